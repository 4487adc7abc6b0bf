/* Draws a sensitivity study: each parameter's relative effect is a bar, the strongest first. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_bars_plot;
