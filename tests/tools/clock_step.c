/* Preloaded, it steps the wall clock back an hour once the file named by CLOCK_STEP_FILE exists. */
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's names are reserved */
int clock_gettime(clockid_t clock, struct timespec *now)
{
    const char *path = getenv("CLOCK_STEP_FILE");
    int result = (int)syscall(SYS_clock_gettime, clock, now);
    if (clock == CLOCK_REALTIME && path && access(path, F_OK) == 0)
        now->tv_sec -= 3600;
    return result;
}
