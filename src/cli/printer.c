#include "cli/printer.h"

#include <inttypes.h>

#include "base/message.h"

enum { BLOCK = 64 * 1024, PATIENT_BUFFER = 1024 * 1024, IMPATIENT_BUFFER = 16 * 1024 * 1024 };

void printer_open(struct printer *printer, const struct format *format, enum printer_mode mode)
{
    static const size_t BUFFERS[] = {[PRINTER_PATIENT] = PATIENT_BUFFER, [PRINTER_IMPATIENT] = IMPATIENT_BUFFER};
    *printer = (struct printer){.format = format, .mode = mode, .outlet = outlet_open(BUFFERS[mode])};
}

void printer_flush(struct printer *printer)
{
    struct text *text = &printer->text;
    while (text->size && !outlet_send(printer->outlet, text, printer->mode == PRINTER_IMPATIENT ? 0 : SECOND)) {
        if (printer->mode != PRINTER_IMPATIENT)
            continue;
        for (size_t i = 0; i < text->size; i++)
            printer->dropped_lines += text->data[i] == '\n';
        text->size = 0;
    }
}

struct text *printer_text(struct printer *printer)
{
    if (!printer->has_heading && printer->format->heading)
        text_add(&printer->text, printer->format->heading);
    printer->has_heading = true;
    if (printer->text.size >= BLOCK)
        printer_flush(printer);
    return &printer->text;
}

bool printer_close(struct printer *printer, struct error *error)
{
    printer->mode = PRINTER_PATIENT;
    printer_flush(printer);
    text_free(&printer->text);
    bool fine = outlet_close(printer->outlet, error);
    if (printer->dropped_lines)
        say("warning: %" PRIu64 " lines of output were dropped because nothing read them; the recording is whole",
            printer->dropped_lines);
    return fine;
}
