#pragma once

#include "plot/studies/study-plot.h"

extern const IntimaStudyPlot intima_sections_plot;
