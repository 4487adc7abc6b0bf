/* A treatment's deadline against its strength. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_deadline_plot;
