#include "view/prompt.h"

#include <curses.h>

#include "base/charset.h"
#include "view/draw.h"
#include "view/keys.h"
#include "view/terminal.h"

enum { ERROR_LINES = 2 };

void prompt_open(struct prompt *prompt, const char *question, const char *hint, prompt_handler *accept)
{
    *prompt = (struct prompt){.accept = accept, .question = question, .hint = hint};
}

static bool continues_character(char byte)
{
    return (byte & 0xc0) == 0x80;
}

static size_t character_before(const struct prompt *prompt, size_t at)
{
    while (at > 0 && continues_character(prompt->answer[--at]))
        continue;
    return at;
}

static size_t character_after(const struct prompt *prompt, size_t at)
{
    while (prompt->answer[at] && continues_character(prompt->answer[++at]))
        continue;
    return at;
}

static void cut(struct prompt *prompt, size_t from, size_t to)
{
    memmove(prompt->answer + from, prompt->answer + to, strlen(prompt->answer + to) + 1);
    prompt->cursor = from;
}

static void insert(struct prompt *prompt, uint32_t code)
{
    struct text bytes = {0};
    char *at = prompt->answer + prompt->cursor;
    utf8_add(&bytes, code);
    if (strlen(prompt->answer) + bytes.size < sizeof prompt->answer) {
        memmove(at + bytes.size, at, strlen(at) + 1);
        memcpy(at, bytes.data, bytes.size);
        prompt->cursor += bytes.size;
    }
    text_free(&bytes);
}

static void edit(struct prompt *prompt, int32_t key)
{
    if (key == FUNCTION_KEY + KEY_BACKSPACE || key == 0x7f || key == CONTROL('h'))
        cut(prompt, character_before(prompt, prompt->cursor), prompt->cursor);
    else if (key == FUNCTION_KEY + KEY_DC)
        cut(prompt, prompt->cursor, character_after(prompt, prompt->cursor));
    else if (key == CONTROL('u'))
        cut(prompt, 0, strlen(prompt->answer));
    else if (key == FUNCTION_KEY + KEY_LEFT)
        prompt->cursor = character_before(prompt, prompt->cursor);
    else if (key == FUNCTION_KEY + KEY_RIGHT)
        prompt->cursor = character_after(prompt, prompt->cursor);
    else if (key == FUNCTION_KEY + KEY_HOME || key == CONTROL('a'))
        prompt->cursor = 0;
    else if (key == FUNCTION_KEY + KEY_END || key == CONTROL('e'))
        prompt->cursor = strlen(prompt->answer);
    else if (key >= ' ' && key < FUNCTION_KEY)
        insert(prompt, (uint32_t)key);
}

void prompt_take_key(struct prompt *prompt, struct view *view, int32_t key)
{
    *prompt->error.message = '\0';
    if (key == KEY_ESCAPE || key == CONTROL('c')) {
        prompt->accept = NULL;
    } else if (key_action(key) != ACTION_OPEN) {
        edit(prompt, key);
    } else {
        if (!*prompt->answer)
            format_into(prompt->answer, sizeof prompt->answer, "%s", prompt->fallback);
        if (prompt->accept(view, prompt))
            prompt->accept = NULL;
    }
}

void prompt_draw(const struct prompt *prompt, int y)
{
    bool has_error = *prompt->error.message;
    struct area below = {y + 1, 1, COLS};
    if (has_error) {
        below = (struct area){y + 2 - ERROR_LINES, ERROR_LINES, COLS};
        y -= ERROR_LINES;
        move(y, 0);
        clrtobot();
    }
    struct pen pen = pen_start(y, STYLE_PLAIN), pointer = {y + 1, 0, COLS, STYLE_PLAIN};
    pen_printf(&pen, STYLE_KEY, "%s: ", prompt->question);
    size_t start = 0;
    int after_cursor = draw_width(prompt->answer + prompt->cursor);
    while (start < prompt->cursor && draw_width(prompt->answer + start) - after_cursor >= pen_room(&pen) - 1)
        start = character_after(prompt, start);
    int x = pen.x + draw_width(prompt->answer + start) - after_cursor;
    pen_put(&pen, *prompt->answer ? STYLE_PLAIN : STYLE_DIM,
            *prompt->answer ? prompt->answer + start : prompt->fallback);
    pointer.x = x;
    pen_put(&pointer, STYLE_FAULT, has_error && after_cursor ? "^" : "");
    draw_paragraph(&below, has_error ? STYLE_FAULT : STYLE_DIM, has_error ? prompt->error.message : prompt->hint);
    move(y, x);
}
