/* Draws the key that explains the cells, stains and dots of the wall picture. */
#pragma once

#include "plot/kit/painter.h"

#define INTIMA_WALL_TEXT_ROW 17.0

/* Fills lines from the top of `room` down. The first line is only `first_width` wide. */
void intima_wall_key_draw(IntimaPainter *painter, IntimaRect room, double first_width);
double intima_wall_key_height(IntimaPainter *painter, double width, double first_width);
