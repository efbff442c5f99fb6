/* Gathers a format's lines, and decides what happens when standard output does not take them. */
#pragma once

#include "output/format.h"
#include "output/outlet.h"

enum printer_mode {
    PRINTER_DIRECT,
    PRINTER_PATIENT,   /* while listening: waits for a stalled reader, as the listener's buffer fills */
    PRINTER_IMPATIENT, /* while recording too: drops lines in the end, so that the recording goes on */
};

struct printer {
    const struct format *format;
    enum printer_mode mode;
    struct outlet *outlet;
    struct text text;
    uint64_t dropped_lines;
    bool has_heading;
};

void printer_open(struct printer *printer, const struct format *format, enum printer_mode mode);
bool printer_close(struct printer *printer, struct error *error);

/* Where the format is to append. It sends what has gathered, once that is a block's worth. */
struct text *printer_text(struct printer *printer);
void printer_flush(struct printer *printer);
