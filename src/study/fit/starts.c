#include "study/fit/starts.h"

#include "base/error.h"
#include "study/fit/likelihood.h"
#include "study/kit/runner.h"

#include <glib/gi18n.h>
#include <math.h>

enum { FEWEST_STARTS = 6, USUAL_DRAWS = 6, MOST_DRAWS = 16 };
/* Random starts lie between this share of a parameter's usual range and its top. */
#define LOWEST_SHARE 0.04

typedef struct {
  const IntimaDescent *descent;
  GArray *ends;
} Starts;

void intima_starts_own(const IntimaObjective *objective, double *u) {
  for (int j = 0; j < objective->free_count; j++) {
    const IntimaFree *free = &objective->spec.free.of[j];
    const double value =
        *intima_fitted_value(objective->scenario, objective->spec.lesion.time, free->id);
    u[j] = intima_parameter_to_log(free->id, CLAMP(value, free->lowest, free->highest));
  }
}

/* The first parameter is stratified, so that even few starts cover its range. */
static void draw(const IntimaObjective *objective, GRand *random, double stratum, int strata,
                 gboolean usual, double *u) {
  for (int j = 0; j < objective->free_count; j++) {
    const IntimaFree *free = &objective->spec.free.of[j];
    const double top = intima_parameter_table[free->id].usual_max;
    double from = fmax(objective->lower[j], intima_parameter_to_log(free->id, LOWEST_SHARE * top));
    double to = fmin(objective->upper[j], intima_parameter_to_log(free->id, top));
    if (!usual || from >= to) {
      from = objective->lower[j];
      to = objective->upper[j];
    }
    const double share = g_rand_double(random);
    u[j] = from + (to - from) * (j == 0 && usual ? (stratum + share) / strata : share);
  }
}

void intima_descend_confirmed(const IntimaDescent *descent, IntimaTrial *trial) {
  g_auto(IntimaTrial) start = intima_trial_copy(trial);
  intima_descend(descent, trial);
  if (intima_trial_confirm(trial, descent->objective, descent->monitor))
    return;
  IntimaObjective cold = *descent->objective;
  IntimaDescent again = *descent;
  cold.always_cold = TRUE;
  again.objective = &cold;
  intima_trial_replace(trial, intima_trial_at(&cold, start.u, NULL, descent->monitor));
  if (trial->frame)
    intima_descend(&again, trial);
}

static void run_start(int start, const IntimaMonitor *monitor, gpointer data) {
  const Starts *starts = data;
  IntimaDescent descent = *starts->descent;
  const IntimaObjective *objective = descent.objective;
  IntimaTrial *trial = &g_array_index(starts->ends, IntimaTrial, start);
  g_autoptr(GRand) random = g_rand_new_with_seed_array((guint32[]){objective->spec.seed, start}, 2);
  descent.monitor = monitor;
  descent.on_step = start == 0 ? descent.on_step : NULL;
  for (int attempt = 0; attempt < MOST_DRAWS && !trial->frame; attempt++) {
    double u[INTIMA_MOST_FREE] = {0};
    if (start == 0 && attempt == 0)
      intima_starts_own(objective, u);
    else
      draw(objective, random, MAX(start - 1, 0), (int)starts->ends->len - 1, attempt < USUAL_DRAWS,
           u);
    *trial = intima_trial_at(objective, u, NULL, monitor);
  }
  if (trial->frame && descent.on_step)
    descent.on_step(trial, descent.data);
  if (trial->frame)
    intima_descend_confirmed(&descent, trial);
}

GArray *intima_starts_run(const IntimaDescent *descent, int jobs, GError **error) {
  const int count = MAX(FEWEST_STARTS, 2 * descent->objective->free_count);
  g_autoptr(GArray) ends = intima_trials_new();
  for (int start = 0; start < count; start++)
    g_array_append_vals(ends, &(IntimaTrial){.chi2 = INFINITY}, 1);
  if (!intima_tasks_run(&(IntimaTasks){count, run_start, &(Starts){descent, ends}}, jobs,
                        descent->monitor, error))
    return NULL;
  for (int start = 0; start < count; start++)
    if (g_array_index(ends, IntimaTrial, start).frame)
      return g_steal_pointer(&ends);
  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY,
              _("no lesion within these bounds was found to settle, so there is nothing to fit; "
                "free H_star or L_star too, or fit at a finite time"));
  return NULL;
}
