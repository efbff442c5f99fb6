/* The masters and units of a scenario, putting characters on the wire. */
#pragma once

#include "sim/scenario.h"
#include "sim/uart.h"

struct traffic {
    const struct scenario *scenario;
    uint64_t random;
    nanos start, next_cycle, next_rival;
    uint64_t cycles;
    struct symbols sent; /* not in order, and not yet received */
};

/* A number from 0 to `limit`, by the seed in `random`. */
nanos traffic_draw(struct traffic *traffic, nanos limit);

/* Adds one polling cycle, and moves `next_cycle` on. */
void traffic_run_cycle(struct traffic *traffic);
