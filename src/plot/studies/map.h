/* Draws a sweep of two parameters as a map. Its colours show the shapes of the profiles, or the
 * value of one summary figure. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_map_plot;

void intima_draw_map(IntimaPainter *painter, IntimaStudyScene scene, const IntimaSweep *sweep,
                     int colouring, const char *title, IntimaRect rect);
