/* Who else has a port. Even opening one raises RTS and DTR for all its users, so this looks before it is touched. */
#pragma once

#include "base/util.h"

enum { HOLDER_NAME_SIZE = 64 };

/* Names a process that has the device open to write, or another mbtap. Without /proc, it finds none. */
bool holder_find(const char *device, char name[HOLDER_NAME_SIZE]);
