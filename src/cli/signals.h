/* Ctrl-C, SIGTERM and a hang-up all ask for a clean stop. */
#pragma once

#include <stdbool.h>

void signals_install(void);

void stop_request(void);
bool stop_is_requested(void);

/* A second signal ends the program at once, as when its output is stuck, but not while this is above zero. */
void signals_hold_exit(int change);
