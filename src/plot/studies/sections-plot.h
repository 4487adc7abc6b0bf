/* Draws the cell counts of virtual sections by depth, above the ages and loads of their cells. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_sections_plot;
