#include "trace/text/direction.h"

#include <string.h>
#include <strings.h>

struct spelling {
    const char *sent, *received;
    enum mark_strength strength;
};

static const struct spelling WORDS[] = {
    {"tx", "rx", MARK_WORD},
    {"txd", "rxd", MARK_WORD},
    {"send", "recv", MARK_WORD},
    {"sent", "received", MARK_WORD},
    {"sending", "receiving", MARK_WORD},
    {"transmit", "receive", MARK_WORD},
    {"snd", "rcv", MARK_WORD},
    {"xmit", "rcvd", MARK_WORD},
    {"request", "response", MARK_WORD},
    {"req", "rsp", MARK_WORD},
    {"query", "reply", MARK_WORD},
    {"question", "answer", MARK_WORD},
    {"rqst", "resp", MARK_WORD},
    {"gesendet", "empfangen", MARK_WORD},
    {"anfrage", "antwort", MARK_WORD},
    {"enviado", "recibido", MARK_WORD},
    {"write", "read", MARK_LOOSE_WORD},
    {"writing", "reading", MARK_LOOSE_WORD},
    {"written", "got", MARK_LOOSE_WORD},
    {"wrote", "res", MARK_LOOSE_WORD},
    {"out", "in", MARK_LOOSE_WORD},
    {"master", "slave", MARK_BRACKET},
};

static const struct spelling SYMBOLS[] = {
    {">>", "<<", MARK_ARROW},
    {"->", "<-", MARK_ARROW},
    {"=>", "<=", MARK_ARROW},
    {"→", "←", MARK_ARROW},
    {"»", "«", MARK_ARROW},
    {"↑", "↓", MARK_ARROW},
    {">", "<", MARK_BRACKET},
    {"[", "<", MARK_BRACKET},
    {"发", "收", MARK_WORD},
    {"發", "收", MARK_WORD},
    {"请求", "响应", MARK_WORD},
    {"送", "受", MARK_WORD},
    {"송신", "수신", MARK_WORD},
    {"тправ", "олуч", MARK_WORD},
    {"апрос", "твет", MARK_WORD},
    {"ередан", "ринят", MARK_WORD},
    /* Chinese in GBK and Russian in Windows-1251, as they look when read as Windows-1252. */
    {"·¢", "ÊÕ", MARK_WORD},
    {"òïðàâ", "îëó÷", MARK_WORD},
    {"àïðîñ", "òâåò", MARK_WORD},
};

static bool is_word(const char *word, size_t size, const char *known)
{
    return (word[0] | 0x20) == known[0] && strncasecmp(word, known, size) == 0 && !known[size];
}

struct direction_mark direction_of_word(const char *word, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (is_word(word, size, WORDS[i].sent))
            return (struct direction_mark){LANE_SENT, WORDS[i].strength};
        if (is_word(word, size, WORDS[i].received))
            return (struct direction_mark){LANE_RECEIVED, WORDS[i].strength};
    }
    return (struct direction_mark){0};
}

static bool starts_with(const char *text, size_t size, const char *symbol)
{
    return *text == *symbol && strlen(symbol) <= size && memcmp(text, symbol, strlen(symbol)) == 0;
}

struct direction_mark direction_in_symbols(const char *text, size_t size)
{
    struct direction_mark best = {0};
    for (size_t at = 0; at < size; at++) {
        /* A square bracket counts only right before the bytes. */
        if ((unsigned char)text[at] < 0xc0 && text[at] != '-' && (text[at] < '<' || text[at] > '>') &&
            (text[at] != '[' || at + 1 < size))
            continue;
        for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++) {
            bool sent = starts_with(text + at, size - at, SYMBOLS[i].sent);
            if (SYMBOLS[i].strength >= best.strength &&
                (sent || starts_with(text + at, size - at, SYMBOLS[i].received)))
                best = (struct direction_mark){sent ? LANE_SENT : LANE_RECEIVED, SYMBOLS[i].strength};
        }
    }
    return best;
}
