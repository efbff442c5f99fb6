#include "trace/text/literal.h"

#include <ctype.h>

#include "base/charset.h"
#include "base/parse.h"

enum { SHORTEST_ASCII = 6 };

static const char *read_digits(const char *at, int base, size_t most, struct text *bytes)
{
    int value = 0;
    for (; most && hex_value(*at) >= 0 && hex_value(*at) < base; most--)
        value = value * base + hex_value(*at++);
    text_char(bytes, (char)value);
    return at;
}

static const char *read_escape(const char *at, struct text *bytes)
{
    static const char LETTERS[] = "abefnrtv", CODES[] = "\a\b\x1b\f\n\r\t\v";
    if (*at == 'x' || *at == 'u')
        return read_digits(at + 1, 16, *at == 'x' ? 2 : 4, bytes);
    if (*at >= '0' && *at <= '7')
        return read_digits(at, 8, 3, bytes);
    const char *letter = strchr(LETTERS, *at);
    text_bytes(bytes, letter ? &CODES[letter - LETTERS] : at, 1);
    return at + 1;
}

/* A short read may be all printable, and so have no escape to show where it is. */
static const char *find_plain_string(const struct log_line *line)
{
    const char *quote = strpbrk(line->text, "'\"");
    return quote && line->mark.strength >= MARK_LOOSE_WORD && strchr(quote + 1, *quote) ? quote : NULL;
}

void literal_read_string(const struct log_line *line, struct text *bytes)
{
    const char *end = line->text + line->size;
    const char *at = line->string_at < line->size ? line->text + line->string_at : find_plain_string(line);
    if (!at)
        return;
    int close = *at == '\\' ? ' ' : *at++;
    while (at < end && *at != close) {
        uint32_t code = '?';
        if (*at == '\\' && at[1]) {
            at = read_escape(at + 1, bytes);
            continue;
        }
        /* Python prints the bytes from A1 up as Latin-1 characters. */
        size_t size = utf8_decode(at, (size_t)(end - at), &code);
        at += MAX(size, 1);
        text_char(bytes, (char)code);
    }
}

static bool is_hex_word(const char *at)
{
    while (isxdigit((unsigned char)*at))
        at++;
    return !isalnum((unsigned char)*at);
}

void literal_read_ascii(const struct log_line *line, struct text *bytes)
{
    for (const char *at = line->text; (at = strpbrk(at, ":>")) != NULL;) {
        size_t start = bytes->size;
        /* "Tx:01 03" is a label before hex bytes. */
        bool ends_label = at > line->text && isalnum((unsigned char)at[-1]) && at[-1] != 'n' && strcspn(at, " ") <= 3;
        bool stands_alone = *at == ':' && at[1] == ' ' && (at == line->text || at[-1] == ' ');
        text_char(bytes, *at);
        at += 1 + stands_alone;
        while (isxdigit((unsigned char)*at) && is_hex_word(at)) {
            while (isxdigit((unsigned char)*at))
                text_char(bytes, *at++);
            at += strspn(at, " ");
        }
        if (ends_label || bytes->size - start <= SHORTEST_ASCII)
            bytes->size = start;
        else
            text_add(bytes, "\r\n");
    }
}
