#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/util.h"

static atomic_bool stopping, signalled;
static atomic_int holds;

static void on_signal(int number)
{
    if (signalled && !holds && number != SIGHUP)
        _exit(EXIT_FAILURE);
    signalled = true;
    stopping = true;
}

void signals_install(void)
{
    static const int STOPS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    for (size_t i = 0; i < COUNT_OF(STOPS); i++) {
        struct sigaction action = {.sa_handler = on_signal}, before;
        /* Under nohup, a hang-up stays ignored. */
        if (sigaction(STOPS[i], NULL, &before) == 0 && (STOPS[i] != SIGHUP || before.sa_handler != SIG_IGN))
            sigaction(STOPS[i], &action, NULL);
    }
    /* Both come back as errors from write(), where they can be explained. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void stop_request(void)
{
    stopping = true;
}

bool stop_is_requested(void)
{
    return stopping;
}

void signals_hold_exit(int change)
{
    holds += change;
}
