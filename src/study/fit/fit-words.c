#include "study/fit/fit-words.h"

#include "base/number.h"
#include "study/fit/fit-check.h"

#include <glib/gi18n.h>
#include <math.h>

/* Above the threshold by more than the search for a limit could stray. */
#define GAP_RISE (1.1 * INTIMA_CHI2_RISE)

int intima_estimate_digits(const IntimaEstimate *estimate) {
  const double gap =
      fmin(estimate->value - estimate->limit[0], estimate->limit[1] - estimate->value);
  const double digits = floor(log10(estimate->value)) - floor(log10(gap)) + 2;
  return isfinite(digits) ? (int)CLAMP(digits, 2, 7) : 3;
}

char *intima_estimate_describe(const IntimaEstimate *estimate, IntimaWording wording) {
  const IntimaParameterId id = estimate->free.id;
  const char *name = intima_wording_parameter(wording, id);
  const int digits = intima_estimate_digits(estimate);
  const double scale = intima_unit_scale(intima_parameter_table[id].dimension, wording.units);
  g_autofree char *value = intima_wording_value(wording, id, estimate->value, digits);
  g_autofree char *limit = intima_wording_value(
      wording, id, estimate->limit[estimate->verdict == INTIMA_AT_MOST], digits);
  switch (estimate->verdict) {
  case INTIMA_DETERMINED:
    return g_strdup_printf(_("%s is %s (%s to %s)"), name, value,
                           intima_number_rounded(scale * estimate->limit[0], digits).text,
                           intima_number_rounded(scale * estimate->limit[1], digits).text);
  case INTIMA_AT_LEAST:
    return g_strdup_printf(_("%s is at least %s"), name, limit);
  case INTIMA_AT_MOST:
    return g_strdup_printf(_("%s is at most %s"), name, limit);
  default:
    return g_strdup_printf(_("%s is not determined by these data"), name);
  }
}

char *intima_fit_describe(const IntimaFit *fit, IntimaWording wording) {
  GString *text = g_string_new(NULL);
  gboolean poor = FALSE;
  for (int k = 0; k < fit->objective.profiles; k++)
    poor |= fit->band[k].goodness.is_poor;
  if (poor)
    g_string_append_printf(text, "%s ", _("Even the best fit is poor, so do not rely on this:"));
  for (int j = 0; j < fit->objective.free_count; j++) {
    g_autofree char *part = intima_estimate_describe(&fit->estimate[j], wording);
    g_string_append_printf(text, "%s%s", part, j + 1 < fit->objective.free_count ? "; " : ".");
  }
  return g_string_free(text, FALSE);
}

char *intima_fit_describe_moves(const IntimaFit *fit, IntimaWording wording) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (int j = 0; j < fit->objective.free_count; j++) {
    const IntimaEstimate *estimate = &fit->estimate[j];
    const IntimaParameterId id = estimate->free.id;
    if (estimate->on_finer_grids.advised_nodes == 0)
      continue;
    if (isnan(estimate->on_finer_grids.converged))
      return g_strdup(_("On finer grids, the lesion that fits best does not settle."));

    g_autofree char *value = intima_wording_value(wording, id, estimate->on_finer_grids.converged,
                                                  MAX(3, intima_estimate_digits(estimate)));
    g_string_append_printf(list, "%s%s = %s", list->len ? ", " : "",
                           intima_wording_parameter(wording, id), value);
  }
  return g_strdup_printf(_("On finer grids the best fit has %s."), list->str);
}

static void remark_on_profile(const IntimaFit *fit, int profile, const char *name,
                              GPtrArray *sentences) {
  const IntimaFitData *data = &fit->objective.data[profile];
  const IntimaGoodness *goodness = &fit->band[profile].goodness;
  if (goodness->is_poor && goodness->chance < 0.5)
    intima_say(
        sentences, _("Even the best fit to “%s” is poor: it misses by %s times the SD on average."),
        name, intima_number_rounded(sqrt(fit->best.scaling[profile].chi2 / data->count), 2).text);
  else if (goodness->is_poor)
    intima_say(sentences, _("Even the best fit to “%s” is poor: a flat line does as well."), name);
  if (goodness->is_patterned)
    intima_say(
        sentences,
        _("Neighbouring residuals of “%s” are alike (r = %s): the model misses its shape or the "
          "readings are not independent, and the intervals are too narrow."),
        name, intima_number_rounded(goodness->autocorrelation, 2).text);
  if (data->noise_is_estimated)
    intima_say(sentences, _("“%s” has no SDs; %s is estimated from the residuals."), name,
               intima_number_rounded(fit->objective.readings[data->first].sd, 3).text);
  if (data->sds_filled_in > 0)
    intima_say(sentences,
               _("Readings of “%s” without an SD, or with 0, were given the median SD: %d."), name,
               data->sds_filled_in);
}

static gboolean has_gap(const IntimaEstimate *estimate) {
  int ranges = 0;
  gboolean inside = FALSE;
  for (guint i = 0; i < estimate->likelihood->len; i++) {
    const double rise = g_array_index(estimate->likelihood, IntimaLikelihoodPoint, i).rise;
    ranges += !inside && rise < INTIMA_CHI2_RISE;
    inside = rise < (inside ? GAP_RISE : INTIMA_CHI2_RISE);
  }
  return ranges > 1;
}

static void remark_on_bound(const IntimaFit *fit, const IntimaEstimate *estimate, int side,
                            IntimaWording wording, GPtrArray *sentences) {
  const char *name = intima_wording_parameter(wording, estimate->free.id);

  if (estimate->ending[side] == INTIMA_END_AT_BOUND) {
    g_autofree char *bound = intima_wording_value(
        wording, estimate->free.id, side ? estimate->free.highest : estimate->free.lowest, 4);
    intima_say(sentences,
               _("%s fits all the way to its bound of %s, which is no limit set by the data."),
               name, bound);
  }
  if (estimate->blocker[side] >= 0) {
    const IntimaFree *blocker = &fit->estimate[estimate->blocker[side]].free;
    g_autofree char *lowest = intima_wording_value(wording, blocker->id, blocker->lowest, 4);
    g_autofree char *highest = intima_wording_value(wording, blocker->id, blocker->highest, 4);
    intima_say(sentences,
               side
                   ? _("The bounds of %s (%s to %s), and not the data alone, limit %s from above.")
                   : _("The bounds of %s (%s to %s), and not the data alone, limit %s from below."),
               intima_wording_parameter(wording, blocker->id), lowest, highest, name);
  }
}

static void remark_on_parameter(const IntimaFit *fit, int index, IntimaWording wording,
                                GPtrArray *sentences) {
  const IntimaEstimate *estimate = &fit->estimate[index];
  const IntimaParameterId id = estimate->free.id;
  const char *name = intima_wording_parameter(wording, id);
  const IntimaScenario *scenario = fit->objective.scenario;
  gboolean changes = FALSE;
  for (int other = index + 1; other < fit->objective.free_count; other++) {
    const double correlation = fit->correlation[index][other];
    if (fabs(correlation) > INTIMA_CONFOUNDED)
      intima_say(
          sentences,
          _("The data can hardly tell %s from %s (correlation %s): a change in one makes up for "
            "the other."),
          name, intima_wording_parameter(wording, fit->estimate[other].free.id),
          intima_number_rounded(correlation, fabs(correlation) > 0.995 ? 3 : 2).text);
  }
  if (has_gap(estimate))
    intima_say(sentences, _("Separate ranges of %s fit, and its interval spans them all."), name);
  if (estimate->ending[0] == INTIMA_END_AT_BOUND && estimate->ending[1] == INTIMA_END_AT_BOUND) {
    intima_say(sentences, _("%s fits anywhere between its bounds."), name);
  } else {
    remark_on_bound(fit, estimate, 0, wording, sentences);
    remark_on_bound(fit, estimate, 1, wording, sentences);
  }
  if (estimate->ending[0] == INTIMA_END_AT_RUNAWAY || estimate->ending[1] == INTIMA_END_AT_RUNAWAY)
    intima_say(sentences, _("%s fits up to where lesions no longer settle."), name);
  for (guint i = 0; i < scenario->changes->len; i++) {
    const IntimaChange *change = intima_scenario_change(scenario, i);
    changes |=
        change->id == id && change->time > 0 && change->time <= fit->objective.spec.lesion.time;
  }
  if (changes)
    intima_say(sentences,
               isinf(fit->objective.spec.lesion.time)
                   ? _("%s changes with time; its last value is fitted.")
                   : _("%s changes with time; its starting value is fitted."),
               name);
}

void intima_fit_remark(const IntimaFit *fit, const IntimaMeasurements *measured,
                       IntimaWording wording, GPtrArray *sentences) {
  const double time = fit->objective.spec.lesion.time;
  int synthetic = 0;
  for (int k = 0; k < measured->count; k++)
    synthetic += measured->profile[k]->is_synthetic;
  if (synthetic > 0)
    intima_say(sentences, "%s",
               synthetic < measured->count ? _("This fit mixes synthetic profiles with measured "
                                               "ones, and so tells nothing about either.")
                                           : _("The data are synthetic."));

  for (int k = 0; k < measured->count; k++) {
    g_autofree char *name =
        intima_wording_text(wording, intima_measured_name(measured->profile[k]));
    remark_on_profile(fit, k, name, sentences);
  }
  for (int j = 0; j < fit->objective.free_count; j++)
    remark_on_parameter(fit, j, wording, sentences);
  g_autofree char *age =
      isinf(time) ? g_strdup(_("has settled"))
                  : g_strdup_printf(_("is at month %s"), intima_number_rounded(time, 4).text);
  intima_say(sentences,
             _("χ² = %s for %d readings. The 95%% intervals assume that the model and its fixed "
               "parameters are "
               "right, that the lesion %s, and that the errors are independent and Gaussian."),
             intima_number_rounded(fit->best.chi2, 4).text, fit->objective.count, age);
}
