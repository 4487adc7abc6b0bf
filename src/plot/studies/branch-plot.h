/* The diagram of a branch, with the lesion's path on it, beside the profiles of one of its states.
 */
#pragma once

#include "plot/studies/kit/study-plot.h"

extern const IntimaStudyPlot intima_branch_plot;
