/* The search for the optimum: from the scenario's own values, and from seeded random ones. */
#pragma once

#include "study/fit/descent.h"

/* An IntimaTrial for each start, where it ended; the first is that of the scenario's values. Only
 * that one calls `on_step`. NULL if cancelled, or if no start has a lesion. */
GArray *intima_starts_run(const IntimaDescent *descent, int jobs, GError **error);
/* Descends, and does so again without continued roots unless an empty wall confirms the end. */
void intima_descend_confirmed(const IntimaDescent *descent, IntimaTrial *trial);
/* The scenario's own values. */
void intima_starts_own(const IntimaObjective *objective, double *u);
