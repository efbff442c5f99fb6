/* A bare register read in every way, side by side, which is how people work out an unknown device. */
#pragma once

#include "view/draw.h"
#include "view/image.h"

enum { READINGS_HEIGHT = 7 };

void readings_draw(const struct image *image, size_t position, struct area area);
