/* Takes over the terminal, reads its keys, and gives it back on every exit. */
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "base/nanos.h"

/* A key is a character, or ncurses' code for a function key added to this. */
enum { FUNCTION_KEY = 0x200000, NO_KEY = -1, HUNG_UP = -2 };

bool terminal_is_usable(void);
bool terminal_open(struct error *error);
void terminal_close(void);

int32_t terminal_read_key(nanos patience);
