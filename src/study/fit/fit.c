#include "study/fit/fit.h"

#include "base/error.h"
#include "base/number.h"
#include "study/fit/starts.h"
#include "study/kit/runner.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum { MOST_REFITS = 4, MOST_NOISE_ROUNDS = 12, LONGEST_PATH = 40 };
#define ROUGH_TOLERANCE 0.02
#define FINE_TOLERANCE 1e-5
#define SETTLED_NOISE 2e-3
#define SEARCH_SHARE 0.5
/* If another parameter's bound causes this share of a rise of χ², the data set no limit there. */
#define MOSTLY 0.3
/* A rise of χ² that rounding alone could cause. */
#define NO_RISE 1e-5

/* The fit squares each reading over its SD, and that must not overflow. */
static gboolean check_sds(const IntimaObjective *objective, GError **error) {
  for (int i = 0; i < objective->count; i++) {
    const IntimaReading *reading = &objective->readings[i];
    if (reading->sd < fmax(1, fabs(reading->value)) / INTIMA_LARGEST_READING)
      return intima_fail(error, INTIMA_ERROR_INPUT,
                         _("an SD of %s is too small to weigh a reading by; correct it, or rescale "
                           "the profile"),
                         intima_number_rounded(reading->sd, 3).text);
  }
  return TRUE;
}

gboolean intima_fit_init(IntimaFit *self, const IntimaScenario *scenario,
                         const IntimaMeasurements *measured, const IntimaFitSpec *spec,
                         GError **error) {
  *self = (IntimaFit){.path = intima_trials_new()};
  g_mutex_init(&self->lock);
  if (measured->count == 0)
    return intima_fail(
        error, INTIMA_ERROR_INPUT,
        _("there is nothing to fit yet: load or paste a measured profile, or try the example"));
  if (spec->free.count == 0)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("choose at least one parameter to fit"));
  for (int k = 0; k < measured->count; k++)
    if (!intima_measured_check_inside(measured->profile[k], error))
      return FALSE;
  self->objective = intima_objective_new(scenario, measured, spec);
  if (!check_sds(&self->objective, error))
    return FALSE;
  return intima_degrees_of_freedom(&self->objective) > 0 ||
         intima_fail(error, INTIMA_ERROR_INPUT,
                     _("%d readings are too few for these parameters and a scale for each profile; "
                       "free fewer"),
                     self->objective.count);
}

void intima_fit_clear(IntimaFit *self) {
  for (int j = 0; j < INTIMA_MOST_FREE; j++)
    g_clear_pointer(&self->estimate[j].likelihood, g_array_unref);
  for (int k = 0; k < INTIMA_MOST_MEASURED; k++) {
    g_free(self->band[k].low);
    g_free(self->band[k].high);
  }
  intima_trial_clear(&self->best);
  intima_objective_clear(&self->objective);
  if (self->path)
    g_mutex_clear(&self->lock);
  g_clear_pointer(&self->path, g_array_unref);
}

static void extend_path(const IntimaTrial *trial, gpointer data) {
  IntimaFit *self = data;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  const IntimaTrial copy = intima_trial_copy(trial);
  g_array_set_size(self->path, MIN(self->path->len, LONGEST_PATH - 1));
  g_array_append_val(self->path, copy);
}

IntimaTrial intima_fit_path_at(const IntimaFit *self, double share) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new((GMutex *)&self->lock);
  const guint count = self->path->len;
  return count == 0 ? (IntimaTrial){0}
                    : intima_trial_copy(
                          &g_array_index(self->path, IntimaTrial, lround(share * (count - 1))));
}

/* All that profiling has seen, and its walks, two for each parameter. */
typedef struct {
  IntimaFit *fit;
  IntimaCurvature curvature;
  GArray *known;
  IntimaWalk walk[2 * INTIMA_MOST_FREE];
} Survey;

static void survey_forget_walks(Survey *self) {
  intima_curvature_clear(&self->curvature);
  for (size_t i = 0; i < G_N_ELEMENTS(self->walk); i++)
    g_clear_pointer(&self->walk[i].trials, g_array_unref);
}

static void survey_clear(Survey *self) {
  survey_forget_walks(self);
  g_clear_pointer(&self->known, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, survey_clear)

static IntimaTrial *trial_at(const GArray *trials, guint index) {
  return &g_array_index(trials, IntimaTrial, index);
}

/* The earliest wins a tie, so that what the data leave open stays as the user had it. */
static gboolean take_better(IntimaFit *self, const GArray *known) {
  gboolean found = FALSE;
  for (guint i = 0; i < known->len; i++) {
    if (intima_trial_is_clearly_better(trial_at(known, i), &self->best)) {
      intima_trial_replace(&self->best, intima_trial_copy(trial_at(known, i)));
      found = TRUE;
    }
  }
  return found;
}

static void restore_idle_parameters(IntimaFit *self, const IntimaMonitor *monitor) {
  double own[INTIMA_MOST_FREE] = {0};
  intima_starts_own(&self->objective, own);
  for (int j = 0; j < self->objective.free_count; j++) {
    double u[INTIMA_MOST_FREE];
    memcpy(u, self->best.u, sizeof u);
    u[j] = own[j];
    g_auto(IntimaTrial) trial = intima_trial_at(&self->objective, u, NULL, monitor);
    if (trial.chi2 < self->best.chi2 + NO_RISE)
      intima_trial_replace(&self->best, intima_trial_copy(&trial));
  }
}

/* Takes the best to its last digits, with the noise that suits it. */
static void polish(IntimaFit *self, GArray *known, const IntimaMonitor *monitor) {
  for (int round = 0; round < MOST_NOISE_ROUNDS; round++) {
    const double change = intima_noise_estimate(&self->objective, &self->best);
    for (guint i = 0; i < known->len && change > 0; i++)
      intima_trial_score(trial_at(known, i), &self->objective);
    intima_trial_score(&self->best, &self->objective);
    if (round > 0 && change < SETTLED_NOISE)
      break;
    g_auto(IntimaTrial) trial = intima_trial_copy(&self->best);
    intima_descend_confirmed(&(IntimaDescent){&self->objective, -1, FINE_TOLERANCE, monitor},
                             &trial);
    if (trial.frame)
      intima_trial_replace(&self->best, intima_trial_copy(&trial));
  }
  restore_idle_parameters(self, monitor);
}

/* From the optimum at first. Later from the farthest known trial that the data allow, if that lies
 * beyond the walk's end: in another valley, say. */
static void run_walk(int task, const IntimaMonitor *monitor, gpointer data) {
  Survey *survey = data;
  const IntimaFit *fit = survey->fit;
  IntimaWalk *walk = &survey->walk[task];
  const IntimaTrial *from = walk->trials ? NULL : &fit->best;
  for (guint i = 0; walk->trials && walk->ending == INTIMA_END_BY_DATA && i < survey->known->len;
       i++) {
    const IntimaTrial *trial = trial_at(survey->known, i);
    const double reached = from ? from->u[walk->index] : walk->end;
    if (trial->chi2 < fit->best.chi2 + 0.98 * INTIMA_CHI2_RISE &&
        walk->direction * (trial->u[walk->index] - reached) > 0)
      from = trial;
  }
  if (!walk->trials)
    *walk = (IntimaWalk){task / 2, task % 2 ? 1 : -1, intima_trials_new()};
  else if (from && intima_trial_confirm(from, &fit->objective, monitor))
    g_array_append_vals(walk->trials, (IntimaTrial[]){intima_trial_copy(from)}, 1);
  else
    return;
  intima_walk(walk, &fit->objective, &fit->best, &survey->curvature, from, monitor);
}

static gboolean run_walks(Survey *survey, int jobs, const IntimaMonitor *monitor, GError **error) {
  const int count = 2 * survey->fit->objective.free_count;
  if (!intima_tasks_run(&(IntimaTasks){count, run_walk, survey}, jobs, monitor, error))
    return FALSE;
  for (const IntimaWalk *walk = survey->walk; walk < survey->walk + count; walk++)
    for (guint i = 0; i < walk->trials->len; i++)
      g_array_append_vals(survey->known,
                          (IntimaTrial[]){intima_trial_copy(trial_at(walk->trials, i))}, 1);
  return TRUE;
}

static int lower_value_first(gconstpointer a, gconstpointer b) {
  const double difference =
      ((const IntimaLikelihoodPoint *)a)->value - ((const IntimaLikelihoodPoint *)b)->value;
  return (difference > 0) - (difference < 0);
}

static IntimaEstimate estimate_of(const Survey *survey, int index, const IntimaMonitor *monitor) {
  const IntimaFit *fit = survey->fit;
  const IntimaFree *free = &fit->objective.spec.free.of[index];
  IntimaEstimate estimate = {*free, intima_free_from_u(free, fit->best.u[index]),
                             .likelihood =
                                 g_array_new(FALSE, FALSE, sizeof(IntimaLikelihoodPoint))};
  g_array_append_vals(estimate.likelihood, &(IntimaLikelihoodPoint){estimate.value, 0}, 1);
  for (int side = 0; side < 2; side++) {
    const IntimaWalk *walk = &survey->walk[2 * index + side];
    const IntimaBlocker blocker = intima_walk_blocker(walk, &fit->objective, &fit->best, monitor);
    estimate.blocker[side] = blocker.index;
    estimate.ending[side] = blocker.share > MOSTLY ? INTIMA_END_AT_OTHER_BOUND : walk->ending;

    const gboolean closed = estimate.ending[side] == INTIMA_END_BY_DATA;
    estimate.limit[side] = closed ? intima_free_from_u(free, walk->end) : NAN;
    estimate.verdict += closed * (side ? INTIMA_AT_MOST : INTIMA_AT_LEAST);
    for (guint i = 0; i < walk->trials->len; i++) {
      const IntimaTrial *trial = trial_at(walk->trials, i);
      g_array_append_vals(estimate.likelihood,
                          &(IntimaLikelihoodPoint){intima_free_from_u(free, trial->u[index]),
                                                   fmax(0, trial->chi2 - fit->best.chi2)},
                          1);
    }
  }
  g_array_sort(estimate.likelihood, lower_value_first);
  return estimate;
}

/* The linearised band, widened to hold every curve that profiling met within the threshold. */
static IntimaFitBand band_of(const Survey *survey, int profile) {
  const IntimaFit *fit = survey->fit;
  const IntimaObjective *objective = &fit->objective;
  const IntimaFrame *frame = fit->best.frame;
  const IntimaFitBand band = {g_new(double, frame->nodes), g_new(double, frame->nodes),
                              intima_goodness_of(objective, &fit->best, profile)};
  for (int node = 0; node < frame->nodes; node++) {
    const double x = frame->x[node];
    const double curve = intima_trial_curve(&fit->best, objective, profile, x);
    const double reach =
        sqrt(INTIMA_CHI2_RISE *
             intima_curvature_variance(&survey->curvature, &fit->best, objective, profile, x));
    band.low[node] = objective->spec.offset ? curve - reach : fmax(0, curve - reach);
    band.high[node] = curve + reach;
    for (guint i = 0; i < survey->known->len; i++) {
      const IntimaTrial *trial = trial_at(survey->known, i);
      if (trial->chi2 > fit->best.chi2 + INTIMA_CHI2_RISE)
        continue;
      band.low[node] = fmin(band.low[node], intima_trial_curve(trial, objective, profile, x));
      band.high[node] = fmax(band.high[node], intima_trial_curve(trial, objective, profile, x));
    }
  }
  return band;
}

static void conclude(IntimaFit *self, const Survey *survey, const IntimaMonitor *monitor) {
  for (int j = 0; j < self->objective.free_count; j++) {
    self->estimate[j] = estimate_of(survey, j, monitor);
    for (int other = 0; other < self->objective.free_count; other++)
      self->correlation[j][other] = intima_curvature_correlation(&survey->curvature, j, other);
  }
  for (int k = 0; k < self->objective.profiles; k++)
    self->band[k] = band_of(survey, k);
}

gboolean intima_fit_run(IntimaFit *self, int jobs, const IntimaMonitor *monitor, GError **error) {
  IntimaPartMonitor parts[4];
  const IntimaMonitor *searching = intima_monitor_part(&parts[0], monitor, 0, SEARCH_SHARE);
  const IntimaMonitor *polishing =
      intima_monitor_part(&parts[1], monitor, SEARCH_SHARE, SEARCH_SHARE);
  const IntimaMonitor *walking = intima_monitor_part(&parts[2], monitor, SEARCH_SHARE, 0.95);
  const IntimaMonitor *widening = intima_monitor_part(&parts[3], monitor, 0.95, 1);
  g_auto(Survey) survey = {self};
  survey.known = intima_starts_run(
      &(IntimaDescent){&self->objective, -1, ROUGH_TOLERANCE, searching, extend_path, self}, jobs,
      error);
  if (!survey.known)
    return FALSE;
  self->best.chi2 = INFINITY;
  take_better(self, survey.known);
  for (int refit = 0;; refit++) {
    polish(self, survey.known, polishing);
    extend_path(&self->best, self);
    survey_forget_walks(&survey);
    survey.curvature = intima_curvature_at(&self->best, &self->objective, polishing);
    if (!run_walks(&survey, jobs, walking, error) || !run_walks(&survey, jobs, widening, error))
      return FALSE;
    if (refit == MOST_REFITS || !take_better(self, survey.known))
      break;
  }
  conclude(self, &survey, widening);
  return intima_monitor_report(monitor, 1, error);
}
