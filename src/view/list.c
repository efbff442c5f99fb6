#include "view/list.h"

size_t list_fit(struct list *list, size_t count, int height)
{
    list->count = count;
    list->page = (size_t)MAX(height, 1);
    list->cursor = MIN(list->cursor, MAX(count, 1) - 1);
    list->top = MIN(list->top, count - MIN(count, list->page));
    list->top = CLAMP(list->top, list->cursor - MIN(list->cursor, list->page - 1), list->cursor);
    return height > 0 ? MIN(count, list->top + list->page) : list->top;
}

bool list_move(struct list *list, enum action action)
{
    size_t last = MAX(list->count, 1) - 1, step = action == ACTION_UP || action == ACTION_DOWN ? 1 : list->page;
    if (action == ACTION_UP || action == ACTION_PAGE_UP)
        list->cursor -= MIN(list->cursor, step);
    else if (action == ACTION_DOWN || action == ACTION_PAGE_DOWN)
        list->cursor = MIN(list->cursor + step, last);
    else if (action == ACTION_FIRST || action == ACTION_LAST)
        list->cursor = action == ACTION_LAST ? last : 0;
    else
        return false;
    if (action == ACTION_PAGE_UP || action == ACTION_PAGE_DOWN)
        list->top = action == ACTION_PAGE_UP ? list->top - MIN(list->top, step) : list->top + step;
    return true;
}

struct pen list_pen(const struct list *list, size_t item, int top)
{
    return pen_start(top + (int)(item - list->top), item == list->cursor ? STYLE_SELECTED : STYLE_PLAIN);
}
