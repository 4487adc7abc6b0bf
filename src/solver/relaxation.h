#pragma once

#include "base/monitor.h"
#include "solver/linear/linear-solver.h"

/* Moves `state` from far off to near a root, by implicit Euler steps of growing length (Kelley and
 * Keyes, 1998). It is no path that a lesion takes. FALSE if it finds none. */
gboolean intima_relax(const IntimaModel *model, IntimaLinearSolver *linear, double *state,
                      const IntimaMonitor *monitor);
