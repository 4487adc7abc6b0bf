/* Draws the uncertainty bands behind a curve, and describes them in words. The pale outer band
 * holds 90% of the plausible lesions, and the darker inner band holds 50%. */
#pragma once

#include "plot/kit/chart.h"
#include "study/ensemble/bands.h"

/* Adds a key for each band. If some lesions ran away or were not solved, it says how many remain.
 * `tally` is NULL while that is unknown. */
void intima_keys_add_bands(IntimaKeys *keys, IntimaInk ink, const IntimaTally *tally);
/* `quantiles` holds INTIMA_N_QUANTILES curves, the lowest first, each with `count` values. */
void intima_draw_quantiles(IntimaChart *chart, const double *x, const double *const *quantiles,
                           int count, IntimaInk ink);
void intima_draw_profile_bands(IntimaChart *chart, const IntimaBands *bands, double time,
                               IntimaProfile profile, IntimaInk ink);
void intima_draw_course_bands(IntimaChart *chart, const IntimaBands *bands, double until,
                              IntimaMeasure mean, IntimaInk ink);
/* "Human pattern in 6 of 10 plausible lesions (5 to 7)." NULL if they do not reach this time. */
char *intima_bands_verdict(const IntimaBands *bands, double time);
/* Says what the bands assume, and from how many lesions they were computed. */
char *intima_bands_describe(const IntimaBands *bands);
