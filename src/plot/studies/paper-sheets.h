/* The paper's figures, laid out as it has them. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_paper_plot;
