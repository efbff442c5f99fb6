/* The bytes of a file or a pipe, unpacked if they are gzipped. */
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum { INPUT_BUFFER = 256 * 1024 };

/* Asked before each read, and again and again while a pipe is silent. `done` is 0 to 1, or negative if unknown. */
struct input_watch {
    void *context;
    bool (*proceed)(void *context, double done);
};

struct input;

struct input *input_open(const char *path, struct input_watch watch, struct error *error);
void input_close(struct input *input);

/* Shows the next bytes without using them up: at least `wanted`, unless the input ends or a pipe pauses. */
size_t input_peek(struct input *input, size_t wanted, const uint8_t **bytes);
void input_skip(struct input *input, size_t size);

/* The same bytes for libpcap. Closing the stream leaves the input open. */
FILE *input_stream(struct input *input);

/* The reader of a stream asks this now and then, for the sake of the watch. */
bool input_stream_proceeds(struct input *input, FILE *stream);

const char *input_name(const struct input *input);
bool input_has_ended(const struct input *input);
bool input_is_paused(const struct input *input); /* a pipe has had nothing more for a while */
bool input_was_stopped(const struct input *input);

/* Why the input ended early, or NULL. It is `fatal` if the file could not be read, rather than being cut short. */
const char *input_problem(const struct input *input, bool *fatal);
