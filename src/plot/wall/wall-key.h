/* The key to the wall's picture. */
#pragma once

#include "plot/kit/painter.h"

#define INTIMA_WALL_TEXT_ROW 17.0

/* From the top of `room` down, with `first_width` for the first line. */
void intima_wall_key_draw(IntimaPainter *painter, IntimaRect room, double first_width);
double intima_wall_key_height(IntimaPainter *painter, double width, double first_width);
