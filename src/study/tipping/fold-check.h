/* Finds a branch's folds again on finer grids, and estimates where they lie in the limit by
 * Richardson's extrapolation (solver/refinement.h). */
#pragma once

#include "solver/refinement.h"
#include "study/tipping/branch.h"

/* `value.own` is NAN if only the finer grids have this fold, and `value.converged` if they lack it.
 */
typedef struct {
  const IntimaBranchPoint *point; /* NULL if the branch itself does not have this fold. */
  IntimaGridCheck value;
} IntimaFoldCheck;

/* Returns a GArray of IntimaFoldCheck, for a branch that has been run. It fails only when it is
 * cancelled. */
GArray *intima_folds_check(const IntimaBranch *branch, int jobs, const IntimaMonitor *monitor,
                           GError **error);
