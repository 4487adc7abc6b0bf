#pragma once

#include "plot/kit/painter.h"

#define INTIMA_DIAGRAM_WIDTH 900
#define INTIMA_DIAGRAM_HEIGHT 380

/* The model's processes as boxes and arrows, within the size above. */
void intima_draw_diagram(IntimaPainter *painter);
