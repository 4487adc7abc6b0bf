/* Counts cells in equal bands of depth, and gives the Poisson statistics of those counts. */
#pragma once

#include "study/cells/census.h"

/* Returns a cell's band. The cell may lie anywhere in the layer of wall that its node stands for.
 */
int intima_band_of(const IntimaCellRecord *cell, int nodes, int bands);
/* Returns ∫M over one band, taking M as constant in each node's layer. */
double intima_band_density(const IntimaFrame *frame, int band, int bands);
/* Returns the least count that a Poisson count does not exceed with this chance. */
int intima_poisson_quantile(double mean, double chance);

/* Returns how many sections must be pooled until, 9 times in 10, the fullest band is that of the
 * peak or next to it, and at neither end. Returns 0 if the expected counts peak at an end, and −1
 * beyond 10,000. */
int intima_sections_to_see_peak(const double *expected, int bands);
