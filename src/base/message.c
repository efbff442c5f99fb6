#include "base/message.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/escape.h"

static message_handler *current_handler;
static void *current_context;

void say(const char *format, ...)
{
    char message[1024], printable[2 * sizeof message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    escape_printable_into(printable, sizeof printable, message, strlen(message));
    if (current_handler)
        current_handler(current_context, printable);
    else
        fprintf(stderr, "mbtap: %s\n", printable);
}

void say_through(message_handler *handler, void *context)
{
    current_handler = handler;
    current_context = context;
}
