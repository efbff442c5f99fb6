#include "capture/clock.h"

#include <pthread.h>
#include <time.h>

/* Unlike CLOCK_MONOTONIC, it runs on while a laptop sleeps. */
#ifdef CLOCK_BOOTTIME
#define STEADY_CLOCK CLOCK_BOOTTIME
#else
#define STEADY_CLOCK CLOCK_MONOTONIC
#endif

static nanos anchor;

static nanos read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * SECOND + time.tv_nsec;
}

static void set_anchor(void)
{
    anchor = read_clock(CLOCK_REALTIME) - read_clock(STEADY_CLOCK);
}

nanos clock_now(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_anchor);
    return anchor + read_clock(STEADY_CLOCK);
}

nanos clock_drift(void)
{
    nanos now = clock_now();
    return read_clock(CLOCK_REALTIME) - now;
}

void clock_sleep(nanos duration)
{
    nanosleep(&(struct timespec){(time_t)(duration / SECOND), (long)(duration % SECOND)}, NULL);
}
