/* Draws summary figures of the steady state against one parameter. If a second parameter is swept,
 * each of its values gives one curve of a family. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_curves_plot;

typedef enum { INTIMA_CURVES_ALL, INTIMA_CURVES_MEANS, INTIMA_CURVES_PEAKS } IntimaCurveSet;

typedef struct {
  IntimaCurveSet set;
  const IntimaSweep *sweep;
  const IntimaSweep *control; /* It is drawn dashed, and may be NULL. */
} IntimaCurves;

void intima_draw_curves(IntimaPainter *painter, IntimaStudyScene scene, IntimaCurves curves,
                        IntimaRect rect);
double intima_curves_least_height(IntimaCurveSet set, double width);
