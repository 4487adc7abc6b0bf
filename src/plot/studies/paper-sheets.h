/* Draws the figures of the paper, with their panels laid out as they are there. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_paper_plot;
