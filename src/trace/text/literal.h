/* Lines that hold their bytes as characters, rather than as numbers. Both append what they find. */
#pragma once

#include "base/text.h"
#include "trace/text/log_line.h"

/* A C, Python or JSON string. */
void literal_read_string(const struct log_line *line, struct text *bytes);

/* Modbus ASCII frames, as they were on the wire: the spaces that people add are left out, and CR LF is put back. */
void literal_read_ascii(const struct log_line *line, struct text *bytes);
