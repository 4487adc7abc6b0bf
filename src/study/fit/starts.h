/* The multistart search for the optimum. One descent starts from the scenario's own values, and the
 * others from seeded random ones. */
#pragma once

#include "study/fit/descent.h"

/* Returns the IntimaTrial at which each descent ended. The first started from the scenario's
 * values, and only that one calls `on_step`. Returns NULL if cancelled, or if no start has a
 * lesion. */
GArray *intima_starts_run(const IntimaDescent *descent, int jobs, GError **error);
/* Descends with warm starts. If a lesion that grows from an empty wall does not reach the steady
 * state at the end, the descent is repeated without them. */
void intima_descend_confirmed(const IntimaDescent *descent, IntimaTrial *trial);
/* Sets `u` to the scenario's own values, brought within the bounds. */
void intima_starts_own(const IntimaObjective *objective, double *u);
