/* The latest value of every register that a unit has confirmed, with its extremes and its recent past. */
#pragma once

#include "device/plant.h"

enum { IMAGE_MAX_POINTS = 20000, POINT_PAST = 40, POINT_TEXT_SIZE = 96, POINT_UNIT_SIZE = 32 };

struct point {
    const struct station *station;
    const struct entry *entry; /* NULL for a bare register or coil */
    enum table table;
    uint16_t address;
    struct value value; /* without its words; its text and unit point to the copies here */
    char text[POINT_TEXT_SIZE], unit[POINT_UNIT_SIZE];
    struct decimal least, most;
    double latest, low, high;
    uint64_t readings;       /* that were numbers */
    double past[POINT_PAST]; /* a ring, by `readings` */
    nanos updated, changed;
};

struct image {
    struct point **points; /* by station, table and address */
    size_t count, hint;
    bool is_full;
};

void image_take(struct image *image, const struct decoded *decoded);
void image_clear(struct image *image);

/* The position of a point, which moves as others are added. */
size_t image_position(const struct image *image, const struct point *point);
