/* Builds JSON. Every member starts with its comma, which is dropped where it would follow an opening bracket. */
#pragma once

#include "base/escape.h"

static inline void json_comma(struct text *text)
{
    char last = text->data[text->size - 1];
    if (last != '{' && last != '[')
        text_char(text, ',');
}

static inline void json_key(struct text *text, const char *key)
{
    json_comma(text);
    text_char(text, '"');
    text_add(text, key);
    text_add(text, "\":");
}

/* Starts an object or an array, as a member or, without a key, as an element. */
static inline void json_open(struct text *text, const char *key, char bracket)
{
    if (key)
        json_key(text, key);
    else
        json_comma(text);
    text_char(text, bracket);
}

static inline void json_uint(struct text *text, const char *key, uint64_t number)
{
    json_key(text, key);
    text_uint(text, number);
}

static inline void json_hex(struct text *text, const char *key, const uint8_t *bytes, size_t size)
{
    json_open(text, key, '"');
    text_hex(text, bytes, size);
    text_char(text, '"');
}

/* The rest leave out a member that does not apply. */

static inline void json_string(struct text *text, const char *key, const char *string)
{
    if (string) {
        json_key(text, key);
        escape_json(text, string);
    }
}

static inline void json_flag(struct text *text, const char *key, bool set)
{
    if (set) {
        json_key(text, key);
        text_add(text, "true");
    }
}

static inline void json_seconds(struct text *text, const char *key, nanos time)
{
    if (time != NO_TIME) {
        json_key(text, key);
        text_seconds(text, time);
    }
}
