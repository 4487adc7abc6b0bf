/* Solves the points of a sweep in parallel. */
#pragma once

#include "study/sweep/sweep.h"

/* Fills the grid from coarse to fine, on `jobs` threads, or on all cores if that is 0. The results
 * do not depend on the number of threads. */
gboolean intima_sweep_run(IntimaSweep *self, int jobs, const IntimaMonitor *monitor,
                          GError **error);
