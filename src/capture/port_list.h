/* The serial ports of this computer. */
#pragma once

#include "base/text.h"

typedef void port_visitor(void *context, const char *path, const char *description);

/* Returns how many there are. */
size_t port_list(port_visitor *visit, void *context);
