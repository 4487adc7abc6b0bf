/* Draws the chance of each outcome of an ensemble. The chances are bars above the bands of the
 * profiles, or curves if a parameter is varied. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_chances_plot;
