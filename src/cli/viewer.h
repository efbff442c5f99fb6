/* Runs a session on a thread of its own under the view, so that a stalled terminal holds up nothing. */
#pragma once

#include "cli/sources.h"

/* `listener` is NULL for files. The session is finished on return. */
void viewer_run(struct session *session, struct listener *listener, const char *source);
