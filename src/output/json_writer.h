/* Builds JSON. Every member starts with its comma, which is dropped where it would follow an opening bracket. */
#pragma once

#include "base/escape.h"

/* So that the length of each key is known when compiling. */
#define JSON_INLINE __attribute__((always_inline)) static inline

JSON_INLINE void json_comma(struct text *text)
{
    char last = text->data[text->size - 1];
    if (last != '{' && last != '[')
        text_char(text, ',');
}

JSON_INLINE void json_key(struct text *text, const char *key)
{
    size_t size = strlen(key);
    json_comma(text);
    char *at = text_reserve(text, size + 3);
    *at++ = '"';
    at = mempcpy(at, key, size);
    *at++ = '"';
    *at = ':';
    text->size += size + 3;
}

/* Starts an object or an array, as a member or, without a key, as an element. */
JSON_INLINE void json_open(struct text *text, const char *key, char bracket)
{
    if (key)
        json_key(text, key);
    else
        json_comma(text);
    text_char(text, bracket);
}

JSON_INLINE void json_uint(struct text *text, const char *key, uint64_t number)
{
    json_key(text, key);
    text_uint(text, number);
}

JSON_INLINE void json_hex(struct text *text, const char *key, const uint8_t *bytes, size_t size)
{
    json_open(text, key, '"');
    text_hex(text, bytes, size);
    text_char(text, '"');
}

/* The rest leave out a member that does not apply. */

JSON_INLINE void json_string(struct text *text, const char *key, const char *string)
{
    if (string) {
        json_key(text, key);
        escape_json(text, string);
    }
}

JSON_INLINE void json_flag(struct text *text, const char *key, bool set)
{
    if (set) {
        json_key(text, key);
        text_add(text, "true");
    }
}

JSON_INLINE void json_seconds(struct text *text, const char *key, nanos time)
{
    if (time != NO_TIME) {
        json_key(text, key);
        text_seconds(text, time);
    }
}
