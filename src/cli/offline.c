#include "cli/sources.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "base/message.h"
#include "capture/clock.h"

#define PROGRESS_AFTER SECOND
#define PROGRESS_EVERY (200 * MILLISECOND)

struct run {
    struct session *session;
    size_t file;
    bool shows_progress, has_progress_line;
    nanos next_progress;
};

bool offline_check(const struct options *options, struct error *error)
{
    for (size_t i = 0; i < options->files.count; i++) {
        const char *path = options->files.items[i];
        if (strcmp(path, "-") != 0 && access(path, R_OK) != 0)
            return FAIL(error, "cannot open %s: %s", path, strerror(errno));
    }
    return true;
}

static void clear_progress(struct run *run)
{
    if (run->has_progress_line)
        fprintf(stderr, "\r%60s\r", "");
    run->has_progress_line = false;
}

static void say_over_progress(void *context, const char *message)
{
    clear_progress(context);
    fprintf(stderr, "mbtap: %s\n", message);
}

static void show_progress(struct run *run, nanos now)
{
    const struct session *session = run->session;
    if (!run->shows_progress || now < run->next_progress)
        return;
    run->next_progress = now + PROGRESS_EVERY;
    run->has_progress_line = true;
    fprintf(stderr, "\rmbtap: %llu pieces (frames or junk) read", (unsigned long long)session->pieces);
    if (session->progress >= 0)
        fprintf(stderr, ", %3.0f%%", 100 * session->progress);
}

static bool proceed(void *context, double done)
{
    struct run *run = context;
    struct session *session = run->session;
    nanos now = clock_now();
    session_flush(session, now);
    gate_enter(session->gate);
    session->progress = done < 0 ? done : ((double)run->file + done) / (double)session->options->files.count;
    bool wants = session_wants_more(session);
    gate_leave(session->gate);
    show_progress(run, now);
    return wants;
}

/* Not where lines of output are scrolling past on the same terminal. */
static bool has_room_for_progress(const struct session *session)
{
    const struct format *format = session->printer.format;
    return !session->model && isatty(STDERR_FILENO) &&
           (!isatty(STDOUT_FILENO) || !(format->piece || format->transaction));
}

void offline_run(struct session *session)
{
    const struct options *options = session->options;
    struct run run = {session, .shows_progress = has_room_for_progress(session),
                      .next_progress = clock_now() + PROGRESS_AFTER};
    struct reader reader = {.options = {options->input_format, session->site->bus.line, options->ports},
                            .sink = session_sink(session),
                            .watch = {&run, proceed}};
    struct error error;
    bool fine = true;
    if (run.shows_progress)
        say_through(say_over_progress, &run);
    for (; fine && run.file < options->files.count && proceed(&run, 0); run.file++)
        fine = reader_read(&reader, options->files.items[run.file], &error);
    reader_finish(&reader);
    if (!fine) {
        gate_enter(session->gate);
        session_fail(session, &error);
        gate_leave(session->gate);
    }
    session_finish(session, NO_TIME);
    clear_progress(&run);
    if (run.shows_progress)
        say_through(NULL, NULL);
}
