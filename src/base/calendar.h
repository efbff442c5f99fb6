/* Times as people read them, in the local time zone. */
#pragma once

#include "base/text.h"

enum { CALENDAR_TEXT_SIZE = 32 };

/* "2024-05-01 07:24:05.814" or only its time of day. A time that is no date appears as seconds, and NO_TIME as "-". */
void calendar_add(struct text *text, nanos time, bool with_date);
const char *calendar_describe(nanos time, char buffer[CALENDAR_TEXT_SIZE]);

/* "12.5 ms", "3.0 s", "5 min", "2.5 h" */
const char *duration_describe(nanos duration, char buffer[CALENDAR_TEXT_SIZE]);

/* "0s", "119s", "5m", "3h", or "-" if either is NO_TIME. */
void calendar_add_age(struct text *text, nanos then, nanos now);

nanos calendar_time_of_day(nanos time);
