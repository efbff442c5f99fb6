/* The main job: from the options to a finished session. */
#pragma once

#include "cli/options.h"

/* False if it could not be done, which has then been said. */
bool job_run(struct options *options, struct library *library);
