/* Where a branch's folds lie on finer grids. */
#pragma once

#include "solver/refinement.h"
#include "study/tipping/branch.h"

/* Either of its values is NAN if only the other grid has this fold. */
typedef struct {
  const IntimaBranchPoint *point; /* NULL if the branch itself does not have it */
  IntimaGridCheck value;
} IntimaFoldCheck;

/* A GArray of IntimaFoldCheck, for a branch that has been run. It fails only when it is cancelled.
 */
GArray *intima_folds_check(const IntimaBranch *branch, int jobs, const IntimaMonitor *monitor,
                           GError **error);
