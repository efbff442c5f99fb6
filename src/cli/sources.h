/* Each feeds a session until its source ends or the session has had enough, and then finishes it. */
#pragma once

#include "cli/session.h"
#include "sim/scenario.h"

/* `demo` is the plant to simulate, or NULL for the ports of -i. */
struct listener *live_open(const struct options *options, const struct bus_options *bus, const struct scenario *demo,
                           struct error *error);
void live_run(struct session *session, struct listener *listener);

/* Finds a missing file before any work is done. */
bool offline_check(const struct options *options, struct error *error);
void offline_run(struct session *session);
