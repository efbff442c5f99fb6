#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const char HEX_DIGITS[] = "0123456789abcdef";

void text_free(struct text *text)
{
    free(text->data);
    *text = (struct text){0};
}

void text_grow(struct text *text, size_t more)
{
    text->capacity = MAX(text->capacity * 2, text->size + more + 64);
    text->data = xrealloc(text->data, text->capacity, 1);
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (size <= 0)
        return;
    va_start(arguments, format);
    vsnprintf(text_reserve(text, (size_t)size), (size_t)size + 1, format, arguments);
    va_end(arguments);
    text->size += (size_t)size;
}

static size_t digit_count(uint64_t number)
{
    size_t count = 1;
    for (; number >= 10000; number /= 10000)
        count += 4;
    return count + (number >= 10) + (number >= 100) + (number >= 1000);
}

void text_padded_uint(struct text *text, uint64_t number, size_t width, char fill)
{
    size_t size = MAX(digit_count(number), width);
    char *start = text_reserve(text, size);
    char *at = start + size;
    do {
        *--at = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    while (at > start)
        *--at = fill;
    text->size += size;
}

void text_uint(struct text *text, uint64_t number)
{
    text_padded_uint(text, number, 0, ' ');
}

void text_hex(struct text *text, const uint8_t *bytes, size_t size)
{
    char *at = text_reserve(text, 2 * size);
    for (size_t i = 0; i < size; i++) {
        at[2 * i] = HEX_DIGITS[bytes[i] >> 4];
        at[2 * i + 1] = HEX_DIGITS[bytes[i] & 15];
    }
    text->size += 2 * size;
}

void text_spaced_hex(struct text *text, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (i)
            text_char(text, ' ');
        text_hex(text, bytes + i, 1);
    }
}

void text_pad_to(struct text *text, size_t size)
{
    while (text->size < size)
        text_char(text, ' ');
}

static void add_fixed(struct text *text, nanos time, uint64_t step, uint64_t steps_per_whole, size_t decimals)
{
    uint64_t steps = ((time < 0 ? -(uint64_t)time : (uint64_t)time) + step / 2) / step;
    if (time < 0 && steps)
        text_char(text, '-');
    text_uint(text, steps / steps_per_whole);
    text_char(text, '.');
    text_padded_uint(text, steps % steps_per_whole, decimals, '0');
}

void text_seconds(struct text *text, nanos time)
{
    add_fixed(text, time, MICROSECOND, 1000000, 6);
}

void text_millis(struct text *text, nanos time)
{
    add_fixed(text, time, 100 * MICROSECOND, 10, 1);
}

void text_wrapped(struct text *text, const char *words, size_t indent, size_t width)
{
    size_t column = 0;
    while (*words) {
        size_t length = strcspn(words, " ");
        if (column && column + 1 + length > width) {
            text_char(text, '\n');
            column = 0;
        }
        size_t spaces = column ? 1 : indent;
        text_pad_to(text, text->size + spaces);
        text_bytes(text, words, length);
        column += spaces + length;
        words += length + strspn(words + length, " ");
    }
    text_char(text, '\n');
}
