/* Draws the bifurcation diagram of a branch, with the lesion's path on it. The profiles of one of
 * its states are shown beside it. */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_branch_plot;
