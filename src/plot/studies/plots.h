/* Finds the plot that belongs to each kind of study, and draws a study with it. */
#pragma once

#include "plot/studies/kit/study-plot.h"

const IntimaStudyPlot *intima_plot_of(const IntimaStudyKind *kind);
/* Draws nothing while there is nothing to show. `scene.axes` may be NULL. */
void intima_study_draw(IntimaPainter *painter, IntimaStudyScene scene, IntimaRect rect);
