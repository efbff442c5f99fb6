#include "base/util.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *or_exit(void *block)
{
    if (!block) {
        fputs("mbtap: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return block;
}

void *xcalloc(size_t count, size_t size)
{
    return or_exit(calloc(MAX(count, 1), size));
}

void *xrealloc(void *block, size_t count, size_t size)
{
    return or_exit(count > SIZE_MAX / size ? NULL : realloc(block, MAX(count, 1) * size));
}

char *xstrdup(const char *string)
{
    return or_exit(strdup(string));
}

void *grow_by_one(void *array, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0; /* capacities are powers of two */
    return full ? xrealloc(array, MAX(count * 2, 1), size) : array;
}

void format_into(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer, size, format, arguments);
    va_end(arguments);
}
