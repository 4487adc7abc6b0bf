/* Pseudo-transient continuation brings a state close enough to a root for Newton's method. */
#pragma once

#include "base/monitor.h"
#include "solver/linear/linear-solver.h"

/* Moves `state` from far off to near a root, by implicit Euler steps of growing length (Kelley and
 * Keyes, 1998). The states on the way are not those of a real lesion. Returns FALSE if it finds no
 * root. */
gboolean intima_relax(const IntimaModel *model, IntimaLinearSolver *linear, double *state,
                      const IntimaMonitor *monitor);
