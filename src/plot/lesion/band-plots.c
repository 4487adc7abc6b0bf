#include "plot/lesion/band-plots.h"

#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

#define OUTER_ALPHA 0.09
#define INNER_ALPHA 0.12

void intima_keys_add_bands(IntimaKeys *keys, IntimaInk ink, const IntimaTally *tally) {
  intima_keys_add(keys, INTIMA_SWATCH_BOX, (IntimaPen){ink, .faded = 1 - OUTER_ALPHA - INNER_ALPHA},
                  "%s", _("50%"));
  const IntimaPen outer = {ink, .faded = 1 - OUTER_ALPHA};
  const int missing = tally ? tally->count[INTIMA_RAN_AWAY] + tally->count[INTIMA_FAILED] : 0;
  if (missing == 0)
    /* xgettext:no-c-format */
    intima_keys_add(keys, INTIMA_SWATCH_BOX, outer, "%s", _("90% of plausible lesions"));
  else
    intima_keys_add(keys, INTIMA_SWATCH_BOX, outer,
                    tally->count[INTIMA_FAILED] > 0 ? _("90%% of the %d in %d that were solved")
                                                    : _("90%% of the %d in %d that settle"),
                    tally->members - missing, tally->members);
}

void intima_draw_quantiles(IntimaChart *chart, const double *x, const double *const *quantiles,
                           int count, IntimaInk ink) {
  /* On a dark ground a tint needs more strength, unless it is that of the text. */
  const double strength = chart->painter->theme.dark && ink != INTIMA_INK_TEXT ? 1.5 : 1;
  intima_chart_band(chart, x, quantiles[0], quantiles[4], count, ink, strength * OUTER_ALPHA);
  intima_chart_band(chart, x, quantiles[1], quantiles[3], count, ink, strength * INNER_ALPHA);
}

void intima_draw_profile_bands(IntimaChart *chart, const IntimaBands *bands, double time,
                               IntimaProfile profile, IntimaInk ink) {
  double values[INTIMA_N_QUANTILES][INTIMA_MOST_BAND_NODES];
  const double *quantiles[INTIMA_N_QUANTILES];
  for (int k = 0; k < INTIMA_N_QUANTILES; k++) {
    quantiles[k] = values[k];
    if (!intima_bands_profile(bands, time, profile, k, values[k]))
      return;
  }
  intima_draw_quantiles(chart, bands->x, quantiles, bands->nodes, ink);
}

void intima_draw_course_bands(IntimaChart *chart, const IntimaBands *bands, double until,
                              IntimaMeasure mean, IntimaInk ink) {
  g_autofree double *times = g_new(double, (size_t)(1 + INTIMA_N_QUANTILES) * bands->slices);
  double *quantiles[INTIMA_N_QUANTILES];
  int count = 0;
  for (int k = 0; k < INTIMA_N_QUANTILES; k++)
    quantiles[k] = times + (size_t)(1 + k) * bands->slices;
  for (const IntimaBandSlice *slice = bands->slice;
       isfinite(slice->time) && (count == 0 || times[count - 1] < until); slice++) {
    const double weight =
        count > 0 ? fmin(1, (until - times[count - 1]) / (slice->time - times[count - 1])) : 1;
    if (isnan(slice->mean[mean][0]))
      continue;
    for (int k = 0; k < INTIMA_N_QUANTILES; k++)
      quantiles[k][count] =
          weight * slice->mean[mean][k] + (weight < 1 ? (1 - weight) * quantiles[k][count - 1] : 0);
    times[count++] = fmin(slice->time, until);
  }
  intima_draw_quantiles(chart, times, (const double *const *)quantiles, count, ink);
}

static char *in_ten(const IntimaTally *tally, IntimaOutcome outcome, const char *format) {
  const IntimaChance chance = intima_chance_of(tally, outcome);
  return g_strdup_printf(format, (int)lround(10 * chance.share), (int)floor(10 * chance.low),
                         (int)ceil(10 * chance.high));
}

char *intima_bands_verdict(const IntimaBands *bands, double time) {
  const IntimaBandSlice *slice = intima_bands_near(bands, time);
  if (!slice)
    return NULL;
  g_autofree char *human = in_ten(&slice->tally, INTIMA_BOTH_GLOBAL,
                                  _("Human pattern in %d of 10 plausible lesions (%d to %d)."));
  GString *text = g_string_new(human);
  for (IntimaOutcome outcome = INTIMA_RAN_AWAY; outcome <= INTIMA_FAILED; outcome++) {
    g_autofree char *chance = intima_chance_describe(intima_chance_of(&slice->tally, outcome));
    if (slice->tally.count[outcome] > 0)
      g_string_append_printf(g_string_append_c(text, ' '),
                             outcome == INTIMA_FAILED ? _("Not solved, and so in no band: %s.")
                                                      : _("Runaway, and so in no band: %s."),
                             chance);
  }
  return g_string_free(text, FALSE);
}

char *intima_bands_describe(const IntimaBands *bands) {
  if (bands->ranged)
    return g_strdup_printf(
        _("Bands: %d lesions, from the ranges assumed under “How sure is this?”"), bands->members);
  return g_strdup_printf(
      _("Bands: %d lesions, with the fixed parameters assumed uncertain by a factor of %s."),
      bands->members, intima_number_rounded(bands->factor, 4).text);
}
