/* Relative effects as ranked bars. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_bars_plot;
