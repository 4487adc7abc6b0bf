/* Uncertainty bands behind a curve: pale for 90% of plausible lesions, deeper for 50%. */
#pragma once

#include "plot/kit/chart.h"
#include "study/ensemble/bands.h"

/* The key says of how many lesions the bands are. `tally` is NULL while that is unknown. */
void intima_keys_add_bands(IntimaKeys *keys, IntimaInk ink, const IntimaTally *tally);
/* `quantiles` are the five, each with `count` values. */
void intima_draw_quantiles(IntimaChart *chart, const double *x, const double *const *quantiles,
                           int count, IntimaInk ink);
void intima_draw_profile_bands(IntimaChart *chart, const IntimaBands *bands, double time,
                               IntimaProfile profile, IntimaInk ink);
void intima_draw_course_bands(IntimaChart *chart, const IntimaBands *bands, double until,
                              IntimaMeasure mean, IntimaInk ink);
/* "Human pattern in 6 of 10 plausible lesions (5 to 7)." NULL if they do not reach this time. */
char *intima_bands_verdict(const IntimaBands *bands, double time);
/* What they assume, and how many members they rest on. */
char *intima_bands_describe(const IntimaBands *bands);
