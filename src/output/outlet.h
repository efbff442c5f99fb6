/* Standard output. While listening, a thread of its own writes, so that a reader that stalls holds nothing else up. */
#pragma once

#include "base/error.h"
#include "base/text.h"

struct outlet;

/* Without a buffer, the caller's thread writes. A buffer has at least 256 KiB. */
struct outlet *outlet_open(size_t buffer_size);

/* Writes all that is left. False if writing failed for another reason than that the reader went away. */
bool outlet_close(struct outlet *outlet, struct error *error);

/* Takes the whole lines in `text`, waiting up to `patience` for room. If they do not fit, they stay. */
bool outlet_send(struct outlet *outlet, struct text *text, nanos patience);

bool outlet_is_broken(const struct outlet *outlet);
