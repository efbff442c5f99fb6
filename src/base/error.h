/* Why something failed, in words for the user. */
#pragma once

#include "base/util.h"

struct error {
    char message[768];
};

void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts a place, such as "file:12: ", before the message. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sets the message and is false, for `return FAIL(error, ...)`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
