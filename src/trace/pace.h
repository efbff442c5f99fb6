/* Holds back the first reads of another sniffer's capture, to learn from their times what the file does not say. */
#pragma once

#include "base/text.h"
#include "modbus/piece.h"

enum { PACE_READS = 128 };

struct pace_sample {
    struct chunk reads[PACE_READS]; /* without their bytes, which follow one another in `bytes` */
    size_t count;
    struct text bytes;
};

/* Returns whether there is room for more. */
bool pace_add(struct pace_sample *sample, const struct chunk *chunk);

/* Whether the records all bear the time 0, as when a tool had none to give. */
bool pace_is_untimed(const struct pace_sample *sample);

/* The line that single bytes at these intervals imply; its baud rate is 0 if they imply none. */
struct line pace_estimate(const struct pace_sample *sample);
