/* Wall time as it was at the start, advanced by a clock that never steps. */
#pragma once

#include "base/nanos.h"

nanos clock_now(void);

/* How far the wall clock is now ahead of clock_now(). */
nanos clock_drift(void);

void clock_sleep(nanos duration);
