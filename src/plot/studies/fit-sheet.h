/* A fit: each profile with its curve, band and residuals, above each parameter's likelihood. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_fit_plot;
