/* A cursor in a list that scrolls. */
#pragma once

#include <stdbool.h>

#include "view/draw.h"
#include "view/keys.h"

struct list {
    size_t cursor, top, count, page;
};

/* Keeps the cursor within `count` items, and in sight on a page of `height`. Returns the end of the visible items. */
size_t list_fit(struct list *list, size_t count, int height);

/* False if the action is no movement. */
bool list_move(struct list *list, enum action action);

/* Starts the line of a visible item. */
struct pen list_pen(const struct list *list, size_t item, int top);
