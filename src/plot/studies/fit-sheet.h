/* Draws the result of a fit. Each measured profile is shown with its fitted curve, confidence band
 * and residuals, above the profile likelihood of each free parameter. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_fit_plot;
