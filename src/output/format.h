/* The output formats. Each appends to a text, and leaves out the operations that it has no use for. */
#pragma once

#include "analysis/analysis.h"

struct format {
    const char *name;
    const char *heading;
    void (*piece)(struct text *text, const struct piece *piece);
    void (*transaction)(struct text *text, const struct decoded *decoded);
    void (*stray)(struct text *text, const struct piece *piece);
    void (*note)(struct text *text, const struct note *note);
    void (*report)(struct text *text, struct analysis *analysis, const char *source);
};

extern const struct format TEXT_FORMAT, JSON_FORMAT, CSV_FORMAT, FRAMES_FORMAT, REPORT_FORMAT, REPORT_JSON_FORMAT,
    NO_FORMAT;

/* NULL if there is none of that name. */
const struct format *format_find(const char *name);
