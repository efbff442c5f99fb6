/* Strict parsers for the small values that people type. */
#pragma once

#include <stdint.h>

#include "base/nanos.h"
#include "base/util.h"

/* Decimal, or hex after 0x; at most `most`. */
bool parse_uint(const char *string, uint64_t most, uint64_t *number);

/* "0.5", "50ms", "2h": a number in `plain_unit`, or with one of us, ms, s, m, min, h, d. */
bool parse_duration(const char *string, nanos plain_unit, nanos *duration);

/* "4096", "100k", "10M", "2GiB", in powers of 1024. */
bool parse_size(const char *string, uint64_t *size);

/* Cuts white space off both ends, in place. */
char *trim(char *string);

/* The position of `name` in `names` whatever its case, or -1. Entries may be NULL. */
int name_index(const char *name, const char *const *names, size_t count);

/* 0 to 15, or -1. */
static inline int hex_value(int character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    character |= 0x20;
    return character >= 'a' && character <= 'f' ? character - 'a' + 10 : -1;
}
