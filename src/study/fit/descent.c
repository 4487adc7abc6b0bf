#include "study/fit/descent.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <string.h>

enum { MOST_ROUNDS = 20, MOST_STEPS = 80 };
/* Steady states have nine digits; frames at a finite time about four. */
#define STEADY_NUDGE 1e-4
#define TIMED_NUDGE 5e-3
#define LONGEST_STEP 1.2
/* A parameter whose e-fold change moves the residuals by less has no effect. */
#define LEAST_EFFECT 1e-4

typedef struct {
  const IntimaDescent *descent;
  const IntimaObjective *objective;
  IntimaTrial *best;
  gsl_vector *residuals;
  gsl_matrix *slopes; /* of all free parameters, at `best` if they are fresh */
  gboolean slopes_are_fresh;
  int moving[INTIMA_MOST_FREE], moving_count;
  int steps;
} Search;

IntimaTrial intima_trial_nudged(const IntimaTrial *trial, const IntimaObjective *objective,
                                int index, double *step, const IntimaMonitor *monitor) {
  const double room[] = {objective->upper[index] - trial->u[index],
                         trial->u[index] - objective->lower[index]};
  const double size = isinf(objective->spec.lesion.time) ? STEADY_NUDGE : TIMED_NUDGE;
  IntimaTrial nudged = {.chi2 = INFINITY};
  for (int attempt = 0; attempt < 2 && !nudged.frame; attempt++) {
    const int side = attempt ^ (room[0] < fmin(size, room[1]));
    double u[INTIMA_MOST_FREE];
    memcpy(u, trial->u, sizeof u);
    *step = (side ? -1 : 1) * fmin(size, room[side]);
    u[index] += *step;
    if (*step != 0)
      nudged = intima_trial_at(objective, u, trial, monitor);
  }
  return nudged;
}

void intima_trial_slopes(const IntimaTrial *trial, const IntimaTrial *nudged, double step,
                         const IntimaObjective *objective, double *slopes, size_t stride) {
  g_autofree double *residuals = g_new(double, objective->count);
  intima_trial_residuals(trial, objective, residuals, 1);
  if (nudged->frame)
    intima_trial_residuals(nudged, objective, slopes, stride);
  for (int i = 0; i < objective->count; i++)
    slopes[i * stride] = nudged->frame ? (slopes[i * stride] - residuals[i]) / step : 0;
}

static void refresh_slopes(Search *self) {
  if (self->slopes_are_fresh)
    return;
  intima_trial_residuals(self->best, self->objective, self->residuals->data, 1);
  gsl_matrix_set_zero(self->slopes);
  for (int j = 0; j < self->objective->free_count; j++) {
    double step = 0;
    if (j == self->descent->held)
      continue;
    g_auto(IntimaTrial) nudged =
        intima_trial_nudged(self->best, self->objective, j, &step, self->descent->monitor);
    gsl_vector column = gsl_matrix_column(self->slopes, j).vector;
    intima_trial_slopes(self->best, &nudged, step, self->objective, column.data, column.stride);
  }
  self->slopes_are_fresh = TRUE;
}

/* Says whether they are others than before. */
static gboolean choose_moving(Search *self) {
  const Search before = *self;
  refresh_slopes(self);
  self->moving_count = 0;
  for (int j = 0; j < self->objective->free_count; j++) {
    const gsl_vector column = gsl_matrix_column(self->slopes, j).vector;
    double gradient = 0;
    gsl_blas_ddot(&column, self->residuals, &gradient);
    const gboolean blocked = gradient > 0 ? self->best->u[j] <= self->objective->lower[j]
                                          : self->best->u[j] >= self->objective->upper[j];
    if (!blocked && gsl_blas_dnrm2(&column) > LEAST_EFFECT)
      self->moving[self->moving_count++] = j;
  }
  return self->moving_count != before.moving_count ||
         memcmp(self->moving, before.moving, self->moving_count * sizeof(int)) != 0;
}

/* GSL takes a step exactly when it lowers χ², so its position is always `best`. A step that is too
 * long, or that ends in runaway, is made to look uphill, and GSL tries a shorter one. */
static int evaluate(const gsl_vector *x, void *data, gsl_vector *residuals) {
  Search *self = data;
  double u[INTIMA_MOST_FREE];
  double length = 0;
  memcpy(u, self->best->u, sizeof u);
  for (int i = 0; i < self->moving_count; i++) {
    const int j = self->moving[i];
    u[j] = CLAMP(gsl_vector_get(x, i), self->objective->lower[j], self->objective->upper[j]);
    length = isfinite(u[j]) ? fmax(length, fabs(u[j] - self->best->u[j])) : INFINITY;
  }
  if (length > 0) {
    g_auto(IntimaTrial) trial = {.chi2 = INFINITY};
    if (length <= LONGEST_STEP && intima_monitor_report(self->descent->monitor, 0, NULL))
      trial = intima_trial_at(self->objective, u, self->best, self->descent->monitor);
    if (!(trial.chi2 < self->best->chi2)) {
      gsl_vector_set_all(residuals, 1 + sqrt(self->best->chi2));
      return GSL_SUCCESS;
    }
    intima_trial_replace(self->best, intima_trial_copy(&trial));
    self->slopes_are_fresh = FALSE;
    if (self->descent->on_step)
      self->descent->on_step(self->best, self->descent->data);
  }
  intima_trial_residuals(self->best, self->objective, residuals->data, residuals->stride);
  return GSL_SUCCESS;
}

static int differentiate(const gsl_vector *x, void *data, gsl_matrix *slopes) {
  Search *self = data;
  refresh_slopes(self);
  for (int i = 0; i < self->moving_count; i++) {
    const gsl_vector column = gsl_matrix_column(self->slopes, self->moving[i]).vector;
    gsl_matrix_set_col(slopes, i, &column);
  }
  return GSL_SUCCESS;
}

static gboolean has_left_the_bounds(const Search *self, const gsl_vector *x) {
  for (int i = 0; i < self->moving_count; i++)
    if (gsl_vector_get(x, i) != self->best->u[self->moving[i]])
      return TRUE;
  return FALSE;
}

/* Says whether it has come to rest, and not just to a bound. */
static gboolean move(Search *self) {
  gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
  settings.scale = gsl_multifit_nlinear_scale_levenberg;
  gsl_multifit_nlinear_fdf function = {
      evaluate, differentiate, NULL, self->objective->count, self->moving_count, self};
  gsl_multifit_nlinear_workspace *solver =
      gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, function.n, function.p);
  double start[INTIMA_MOST_FREE];
  for (int i = 0; i < self->moving_count; i++)
    start[i] = self->best->u[self->moving[i]];
  const gsl_vector_view x = gsl_vector_view_array(start, function.p);
  gsl_multifit_nlinear_init(&x.vector, &function, solver);
  gboolean at_bound = FALSE;
  for (int small_steps = 0; small_steps < 2 && !at_bound && self->steps++ < MOST_STEPS;) {
    const double before = self->best->chi2;
    if (gsl_multifit_nlinear_iterate(solver) != GSL_SUCCESS)
      break;
    small_steps = before - self->best->chi2 < self->descent->tolerance ? small_steps + 1 : 0;
    at_bound = has_left_the_bounds(self, gsl_multifit_nlinear_position(solver));
  }
  gsl_multifit_nlinear_free(solver);
  return !at_bound;
}

void intima_descend(const IntimaDescent *descent, IntimaTrial *trial) {
  const IntimaObjective *objective = descent->objective;
  Search search = {descent, objective, trial, gsl_vector_alloc(objective->count),
                   gsl_matrix_alloc(objective->count, objective->free_count)};
  gboolean at_rest = FALSE;
  for (int round = 0; round < MOST_ROUNDS && search.steps < MOST_STEPS; round++) {
    const gboolean changed = choose_moving(&search);
    if (search.moving_count == 0 || (at_rest && !changed))
      break;
    at_rest = move(&search);
  }
  gsl_matrix_free(search.slopes);
  gsl_vector_free(search.residuals);
}
