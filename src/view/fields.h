/* A row's frames taken apart: each field and value, with the bytes that hold it. */
#pragma once

#include "base/text.h"
#include "view/history.h"

struct field_line {
    enum row_piece piece;
    size_t offset, size;
    unsigned depth;    /* 0 for a whole frame, 1 for a field, 2 for a value */
    size_t name, text; /* offsets into the strings */
    bool is_fault;
};

struct fields {
    struct field_line *lines;
    size_t count;
    struct text strings;
};

/* The row must have been decoded. */
struct fields fields_of(const struct row *row);
void fields_free(struct fields *fields);

/* "Request", "Echo", "Response", "Bad frame" or "Junk" */
const char *fields_piece_name(const struct row *row, enum row_piece piece);
