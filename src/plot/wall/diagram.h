/* Draws the model as a diagram. Boxes stand for its quantities, and arrows for its processes. */
#pragma once

#include "plot/kit/painter.h"

#define INTIMA_DIAGRAM_WIDTH 900
#define INTIMA_DIAGRAM_HEIGHT 380

/* Draws from the origin, at the size above. */
void intima_draw_diagram(IntimaPainter *painter);
