#include "analysis/histogram.h"

#include "base/util.h"

/* Like a float: each doubling has HISTOGRAM_STEPS buckets. The first are 8 us wide, and the last ends at 18 min. */
enum { FINEST_SHIFT = 13, STEP_BITS = 4, CENTRE_STEPS = 256, CENTRE_MEMORY = 8 };

static size_t bucket_of(nanos duration)
{
    uint64_t ticks = (uint64_t)duration >> FINEST_SHIFT;
    int doublings = ticks < HISTOGRAM_STEPS ? 0 : 63 - __builtin_clzll(ticks) - STEP_BITS;
    return MIN((size_t)doublings * HISTOGRAM_STEPS + (size_t)(ticks >> doublings), HISTOGRAM_BUCKETS - 1);
}

static nanos start_of(size_t bucket)
{
    size_t doublings = bucket < HISTOGRAM_STEPS ? 0 : bucket / HISTOGRAM_STEPS - 1;
    return (nanos)(bucket - doublings * HISTOGRAM_STEPS) << (doublings + FINEST_SHIFT);
}

static nanos step_of(size_t bucket)
{
    return (start_of(bucket + 1) - start_of(bucket)) / CENTRE_STEPS;
}

void histogram_add(struct histogram *histogram, nanos duration)
{
    if (duration < 0)
        return;
    histogram->least = histogram->count ? MIN(histogram->least, duration) : duration;
    histogram->most = MAX(histogram->most, duration);
    size_t bucket = bucket_of(duration);
    if (histogram->buckets[bucket] == UINT32_MAX)
        return;
    histogram->count++;
    histogram->buckets[bucket]++;
    int place = (int)MIN((duration - start_of(bucket)) / step_of(bucket), CENTRE_STEPS - 1);
    int centre = histogram->centres[bucket];
    histogram->centres[bucket] =
        (uint8_t)(centre + (place - centre) / (int)MIN(histogram->buckets[bucket], CENTRE_MEMORY));
}

nanos histogram_percentile(const struct histogram *histogram, unsigned percent)
{
    if (!histogram->count)
        return NO_TIME;
    uint64_t rank = MAX((histogram->count * percent + 99) / 100, 1);
    if (rank == histogram->count)
        return histogram->most;
    size_t bucket = 0;
    for (; rank > histogram->buckets[bucket]; bucket++)
        rank -= histogram->buckets[bucket];
    nanos centre = start_of(bucket) + step_of(bucket) * histogram->centres[bucket] + step_of(bucket) / 2;
    return CLAMP(centre, histogram->least, histogram->most);
}
