#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_sections_plot;
