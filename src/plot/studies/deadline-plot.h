/* Draws a treatment's deadline against its strength, and shades the months that are in time and
 * those that are too late. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_deadline_plot;
