/* Residual smoothing slows the few processes that are far faster than the lesion, so that an
 * explicit method can take long steps. Rates are capped at about 1/lag. Steady states and the lipid
 * budget stay exactly as they were. */
#pragma once

#include "model/model.h"

typedef struct IntimaSmoothing IntimaSmoothing;

IntimaSmoothing *intima_smoothing_new(const IntimaModel *model);
void intima_smoothing_free(IntimaSmoothing *self);

/* Fits the lag to the time since the parameters last changed: short while the fast fields are still
 * responding. What it sets depends on its arguments alone. Returns TRUE if anything changed. */
gboolean intima_smoothing_adapt(IntimaSmoothing *self, double age, const double *state);

/* Smooths `rate`, which holds dy/dt at `state`, in place. */
void intima_smoothing_apply(const IntimaSmoothing *self, const double *state, double *rate);
