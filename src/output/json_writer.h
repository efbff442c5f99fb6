/* Builds JSON. Every member starts with a comma, and the first one's becomes the opening bracket at the close. */
#pragma once

#include "base/escape.h"

/* So that the length of each key is known when compiling. */
#define JSON_INLINE __attribute__((always_inline)) static inline

/* Without a key, it starts an element of an array. */
JSON_INLINE void json_key(struct text *text, const char *key)
{
    if (!key) {
        text_char(text, ',');
        return;
    }
    size_t size = strlen(key);
    char *at = text_reserve(text, size + 4);
    *at++ = ',';
    *at++ = '"';
    at = mempcpy(at, key, size);
    *at++ = '"';
    *at = ':';
    text->size += size + 4;
}

/* Starts an object or an array. Returns where it starts, for json_close(). */
JSON_INLINE size_t json_open(struct text *text, const char *key)
{
    json_key(text, key);
    return text->size;
}

/* `brackets` is "{}" or "[]". */
JSON_INLINE void json_close(struct text *text, size_t start, const char *brackets)
{
    if (text->size == start)
        text_char(text, brackets[0]);
    text->data[start] = brackets[0];
    text_char(text, brackets[1]);
}

JSON_INLINE void json_uint(struct text *text, const char *key, uint64_t number)
{
    json_key(text, key);
    text_uint(text, number);
}

JSON_INLINE void json_hex(struct text *text, const char *key, const uint8_t *bytes, size_t size)
{
    json_key(text, key);
    text_char(text, '"');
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
