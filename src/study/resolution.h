/* Whether the depth grid resolves a lesion. One whose peak spans only a few nodes is solved again
 * on finer grids. */
#pragma once

#include "base/monitor.h"
#include "model/frame.h"
#include "model/scenario.h"
#include "solver/refinement.h"

/* All zero says nothing against a lesion. */
typedef struct {
  int nodes_in_peak;
  IntimaMeasure figure;  /* the one that finer grids move most */
  IntimaGridCheck check; /* its converged value is INFINITY if the lesion runs away on them */
} IntimaResolution;

gboolean intima_frame_has_narrow_peak(const IntimaFrame *frame);
/* Whether a command checks the lesion. A grid coarser than the default was chosen for speed, which
 * a check would cost. */
static inline gboolean intima_checks_unasked(const IntimaScenario *scenario) {
  return scenario->initial.nodes >= intima_parameter_table[INTIMA_PARAM_nodes].initial;
}
/* `frame` is the scenario's own lesion. It fails only when it is cancelled. */
gboolean intima_resolution_find(IntimaResolution *self, const IntimaScenario *scenario,
                                const IntimaFrame *frame, const IntimaMonitor *monitor,
                                GError **error);
/* Plain sentences, or NULL if the grid is fine enough. */
char *intima_resolution_describe(const IntimaResolution *self, IntimaUnits units);
