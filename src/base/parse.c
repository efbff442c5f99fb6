#include "base/parse.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/decimal.h"

bool parse_uint(const char *string, uint64_t most, uint64_t *number)
{
    struct decimal parsed;
    if (!isdigit((unsigned char)*string) || !decimal_parse(string, &parsed) || parsed.exponent || parsed.digits > most)
        return false;
    *number = parsed.digits;
    return true;
}

/* Reads the plain decimal number at the start, and returns what follows it, or NULL. */
static const char *split_quantity(const char *string, double *number)
{
    size_t length = strspn(string, "0123456789.");
    char *end;
    *number = strtod(string, &end);
    return length && end == string + length ? end + strspn(end, " ") : NULL;
}

bool parse_duration(const char *string, nanos plain_unit, nanos *duration)
{
    static const char *const NAMES[] = {"", "us", "ms", "s", "m", "min", "h", "d"};
    const nanos units[] = {plain_unit, MICROSECOND, MILLISECOND, SECOND, 60 * SECOND, 60 * SECOND, 3600 * SECOND, DAY};
    double number;
    const char *suffix = split_quantity(string, &number);
    int unit = suffix ? name_index(suffix, NAMES, COUNT_OF(NAMES)) : -1;
    if (unit < 0 || number * (double)units[unit] > (double)LATEST_TIME)
        return false;
    nanos whole = (nanos)number;
    *duration = whole * units[unit] + (nanos)((number - (double)whole) * (double)units[unit] + 0.5);
    return true;
}

bool parse_size(const char *string, uint64_t *size)
{
    static const char *const NAMES[] = {"", "b", NULL, "k", "kb", "kib", "m", "mb", "mib", "g", "gb", "gib"};
    double number;
    const char *suffix = split_quantity(string, &number);
    int unit = suffix ? name_index(suffix, NAMES, COUNT_OF(NAMES)) : -1;
    if (unit < 0)
        return false;
    number *= (double)(1U << (10 * (unit / 3)));
    if (number > 1e18)
        return false;
    *size = (uint64_t)number;
    return true;
}

char *trim(char *string)
{
    while (isspace((unsigned char)*string))
        string++;
    size_t length = strlen(string);
    while (length && isspace((unsigned char)string[length - 1]))
        length--;
    string[length] = '\0';
    return string;
}

int name_index(const char *name, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (names[i] && strcasecmp(name, names[i]) == 0)
            return (int)i;
    return -1;
}
