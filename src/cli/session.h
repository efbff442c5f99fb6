/* The one place where the stages are wired together. Live capture and saved traces both run through it. */
#pragma once

#include "base/gate.h"
#include "cli/options.h"
#include "cli/printer.h"
#include "cli/recording.h"
#include "cli/site.h"
#include "modbus/framer.h"
#include "modbus/pairing.h"
#include "view/model.h"

enum { SESSION_HELD_NOTES = 64 };

struct session {
    const struct options *options;
    const struct site *site; /* what the user said, which outranks what a recording says */
    struct library *library;
    struct framer *framer;
    struct pairing *pairing;
    struct plant *plant;
    struct analysis *analysis; /* NULL when nothing needs it */
    struct printer printer;
    struct recording recording;
    struct model *model; /* both NULL without the view */
    struct gate *gate;
    struct note settings;
    struct note held[SESSION_HELD_NOTES]; /* until the framer has handed on the bytes before them */
    size_t held_count;
    bool is_chosen[MODBUS_UNITS]; /* its device, by the user */
    uint64_t pieces, matches;
    nanos start, clock;
    double progress; /* through the files, 0 to 1, or negative */
    bool has_too_many_units;
    bool decodes, carves, has_settings, has_ended, is_discarding, is_full, is_past_duration, has_failed;
    struct error error;
};

/* `format` is NULL for the view. */
struct session *session_new(const struct options *options, const struct site *site, struct library *library,
                            const struct format *format);

/* Prints the report and all that is left. False if anything failed, which has then been said. */
bool session_close(struct session *session, const char *source);

/* These take the gate themselves. */
struct sink session_sink(struct session *session);
void session_finish(struct session *session, nanos now); /* NO_TIME at the end of files */
void session_flush(struct session *session, nanos now);

/* Says that nothing has come up to `now`, and flushes. Returns when to call again at the latest, or NO_TIME. */
nanos session_tick(struct session *session, nanos now);

/* These need the gate to be held. */
bool session_wants_more(const struct session *session);
void session_fail(struct session *session, const struct error *error);
void session_note(struct session *session, const struct note *note);
void session_bind(struct session *session, uint8_t unit, const struct binding *binding);
bool session_start_recording(struct session *session, const struct recorder_options *options, struct error *error);
