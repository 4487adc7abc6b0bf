/* The chance of each outcome: as bars beside the profiles' bands, or against one parameter. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_chances_plot;
