/* Draws each parameter's first-order and total Sobol index as a pair of bars, the strongest first.
 */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_sobol_plot;
