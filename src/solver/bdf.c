/* Backward differentiation formulas of orders 1 to 5 with fully variable steps, written in divided
 * differences (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, III.5).
 *
 * Each step takes one Newton iteration from the predicted state, with the exact Jacobian there.
 * The equations are nearly quadratic, so what that leaves out is of the order of the correction
 * squared, and the error test keeps the correction near the tolerance. */
#include "base/error.h"
#include "solver/integrator.h"
#include "solver/linear/linear-solver.h"
#include "solver/linear/vector.h"

#include <glib/gi18n.h>
#include <math.h>

enum { MAX_ORDER = 5, HISTORY = MAX_ORDER + 2, MAX_REJECTIONS = 40, MAX_STEPS = 20000 };
enum { MAX_SHRINKING_STEPS = 4, HOLD_STEPS = 12, CAREFUL_STEPS = 6 };
/* What a linear solve leaves over is noise to the next predictions. Where that starts to hold the
 * steps back, the solves are tightened for a while. */
#define LINEAR_GOAL 0.4
#define CAREFUL_LINEAR_GOAL 0.03
#define TRUST_LOST 0.3
#define TRUST_REGAINED 1.05
#define LEAST_TRUST 1e-3
#define SAFETY 0.8
#define TRACE_OF_TOLERANCE 0.01
#define LEAST_ABSOLUTE 1e-15
enum { FIRST_CLASSES = 8 };

typedef struct {
  IntimaIntegrator base;
  IntimaTolerance tolerance;
  IntimaModel
      reached; /* the model as far as cells have filled: half the steps come before they do */
  IntimaLinearSolver *linear;
  double past[HISTORY];        /* ages, the newest first */
  double *difference[HISTORY]; /* y[past 0], y[past 0, past 1], … */
  int known;                   /* how many of these are valid */
  int order, used_order, steps_at_order;
  int shrinking_steps;
  long careful_until;
  double trust;    /* in the linear solver's own estimate of its error; at most 1 */
  long held_until; /* the step before which the order may not rise */
  double *predicted, *residual, *correction;
} Bdf;

/* The Newton basis polynomials on the past ages, and their derivatives. */
static void basis_at(const Bdf *self, double age, int order, double *value, double *slope) {
  value[0] = 1;
  slope[0] = 0;
  for (int j = 0; j < order; j++) {
    slope[j + 1] = slope[j] * (age - self->past[j]) + value[j];
    value[j + 1] = value[j] * (age - self->past[j]);
  }
}

/* The absolute tolerance spares the steps in which everything rises from zero. Later it must give
 * way: over thousands of months, a millionth of the usual cells decides where the lipid ends. */
static IntimaTolerance tolerance_now(const Bdf *self) {
  const double age = self->base.pace.age;
  return (IntimaTolerance){self->tolerance.relative,
                           fmax(LEAST_ABSOLUTE, self->tolerance.absolute / (1 + age * age))};
}

/* Solves for the correction to the prediction, and returns its error ratio. */
static double attempt(Bdf *self, double age, IntimaExtent *allowance) {
  const IntimaModel *model = &self->reached;
  const int order = self->order;
  double value[HISTORY];
  double slope[HISTORY];
  const double *term[HISTORY];
  basis_at(self, age, order, value, slope);
  for (int j = 0; j <= order; j++)
    term[j] = self->difference[j];
  intima_vector_combine(model->size, self->predicted, order + 1, value, term);
  *allowance = intima_allowance(model, self->predicted, tolerance_now(self));
  intima_linear_solver_linearise(self->linear, self->predicted, self->residual);

  double shift = slope[order] / value[order];
  for (int j = 1; j <= order; j++)
    slope[j] = -slope[j];
  slope[0] = 1;
  term[0] = self->residual;
  intima_vector_combine(model->size, self->residual, order + 1, slope, term);
  double goal = self->base.steps < self->careful_until ? CAREFUL_LINEAR_GOAL : LINEAR_GOAL;
  if (!intima_linear_solver_solve(self->linear, shift, self->residual, self->correction, allowance,
                                  goal * self->trust, 1e-4 * self->trust))
    return INFINITY;
  return intima_error_ratio(model, self->correction, allowance) /
         (shift * (age - self->past[order]));
}

/* Takes in more classes if the state has cells in the last quarter of those reached. */
static gboolean widen(Bdf *self, const double *state) {
  const IntimaModel *whole = self->base.model;
  const int classes = self->reached.classes;
  const double trace = TRACE_OF_TOLERANCE * tolerance_now(self).absolute;
  for (const double *m = INTIMA_CLASS_ROW(whole, state, classes - classes / 4);
       classes < whole->classes && m < INTIMA_CLASS_ROW(whole, state, classes); m++) {
    if (fabs(*m) > trace) {
      self->reached = intima_model_narrowed(whole, classes + classes / 2);
      intima_linear_solver_forget(self->linear);
      return TRUE;
    }
  }
  return FALSE;
}

static void accept(Bdf *self, double age) {
  const size_t size = self->reached.size;
  const int wanted = self->order == MAX_ORDER ? MAX_ORDER + 1 : self->order + 3;
  const int known = MIN(self->known + 1, wanted);

  /* Each new difference overwrites the old one of one order less, so the buffers move up one. */
  double *newer = self->predicted;
  for (int j = 0; j < known; j++) {
    double *older = self->difference[j];
    self->difference[j] = newer;
    if (j + 1 < known) {
      double span = age - self->past[j];
      intima_vector_mix(size, older, 1 / span, newer, -1 / span, older);
    }
    newer = older;
  }
  self->predicted = newer;
  for (int j = HISTORY - 1; j > 0; j--)
    self->past[j] = self->past[j - 1];
  self->past[0] = age;
  self->known = known;
  self->used_order = self->order;
  self->steps_at_order++;
  self->base.previous_age = self->base.pace.age;
  self->base.pace.age = age;
  self->base.state = self->difference[0];
  self->base.steps++;
}

static double step_factor(double error_ratio, int order) {
  return SAFETY * pow(fmax(error_ratio, 1e-10), -1.0 / (order + 1));
}

/* The factor that the step just taken would have earned at another order. */
static double factor_at_order(const Bdf *self, int order, const IntimaExtent *allowance) {
  double product = 1;
  double shift = 0;
  for (int j = 1; j <= order; j++) {
    product *= self->past[0] - self->past[j];
    shift += 1 / (self->past[0] - self->past[j]);
  }
  double ratio = intima_error_ratio(&self->reached, self->difference[order + 1], allowance);
  return step_factor(ratio * product / shift, order);
}

static void plan_next_step(Bdf *self, double error_ratio, const IntimaExtent *allowance) {
  /* Higher orders bear less growth from step to step before they turn unstable. */
  static const double max_growth[] = {0, 10, 2.2, 1.6, 1.35, 1.25};
  const int order = self->order;
  double factor = fmin(step_factor(error_ratio, order), max_growth[order]);
  self->shrinking_steps = factor < 1 ? self->shrinking_steps + 1 : 0;
  if (self->shrinking_steps >= MAX_SHRINKING_STEPS && order > 2) {
    /* A lesion slows as it ages, so steps that keep shrinking point to instability: orders above 2
     * can amplify the waves that uptake sends along ℓ. */
    self->order--;
    self->shrinking_steps = self->steps_at_order = 0;
    self->held_until = self->base.steps + HOLD_STEPS;
  } else if (self->steps_at_order > MIN(order, 2)) {
    int highest = self->base.steps < self->held_until ? order : MAX_ORDER;
    for (int other = order - 1; other <= order + 1; other += 2) {
      if (other < 1 || other > highest || other + 2 > self->known)
        continue;
      double earned = fmin(factor_at_order(self, other, allowance), max_growth[other]);
      if (earned > factor) {
        factor = earned;
        self->order = other;
      }
    }
    self->steps_at_order = 0;
  }
  if (factor < 0.9)
    self->careful_until = self->base.steps + CAREFUL_STEPS;
  self->base.pace.step *= factor;
}

static gboolean bdf_step(IntimaIntegrator *base, GError **error) {
  Bdf *self = (Bdf *)base;
  for (int rejections = 0; rejections < MAX_REJECTIONS && base->steps < MAX_STEPS; rejections++) {
    double age = base->pace.age + base->pace.step;
    if (age == base->pace.age)
      break;
    IntimaExtent allowance;
    double error_ratio = attempt(self, age, &allowance);
    if (error_ratio <= 1) {
      intima_vector_mix(self->reached.size, self->predicted, 1, self->predicted, 1,
                        self->correction);
      if (widen(self, self->predicted))
        continue;
      accept(self, age);
      self->trust = fmin(1, self->trust * TRUST_REGAINED);
      plan_next_step(self, error_ratio, &allowance);
      return TRUE;
    }
    self->careful_until = base->steps + CAREFUL_STEPS;
    base->pace.step *= CLAMP(step_factor(error_ratio, self->order), 0.1, 0.7);
    /* An error that a shorter step does not mend was left by the solves before it. */
    if (rejections > 0 && isfinite(error_ratio))
      self->trust = fmax(LEAST_TRUST, self->trust * TRUST_LOST);
    if (rejections > 0 && self->order > 1) {
      self->order--;
      self->steps_at_order = 0;
    }
  }
  if (base->steps >= MAX_STEPS)
    return intima_fail(error, INTIMA_ERROR_SOLVER,
                       _("the lesion oscillates, or changes too fast to be followed that far; ask "
                         "for an earlier time"));
  return intima_fail(
      error, INTIMA_ERROR_SOLVER,
      _("the implicit solver cannot keep its accuracy; try less extreme parameters"));
}

static void bdf_sample(IntimaIntegrator *base, double age, double *state) {
  const Bdf *self = (Bdf *)base;
  double value[HISTORY];
  double slope[HISTORY];
  basis_at(self, age, self->used_order, value, slope);
  intima_vector_combine(base->model->size, state, self->used_order + 1, value,
                        (const double *const *)self->difference);
}

static void bdf_free(IntimaIntegrator *base) {
  Bdf *self = (Bdf *)base;
  intima_linear_solver_free(self->linear);
  for (int j = 0; j < HISTORY; j++)
    intima_block_free(self->difference[j]);
  intima_block_free(self->predicted);
  intima_block_free(self->residual);
  intima_block_free(self->correction);
  g_free(self);
}

IntimaIntegrator *intima_bdf_new(const IntimaModel *model, const double *state,
                                 IntimaTolerance tolerance) {
  static const IntimaIntegratorClass class = {bdf_step, bdf_sample, NULL, bdf_free, FALSE};
  Bdf *self = g_new(Bdf, 1);
  *self = (Bdf){
      .base = {.class = &class, .model = model},
      .tolerance = tolerance,
      .reached = *model,
      .known = 2, /* age 0 counts twice: with the state and with its derivative */
      .order = 1,
      .trust = 1,
      .predicted = intima_state_new(model),
      .residual = intima_state_new(model),
      .correction = intima_state_new(model),
  };
  for (int j = 0; j < HISTORY; j++)
    self->difference[j] = intima_state_new(model);
  self->linear = intima_linear_solver_new(&self->reached);
  if (intima_extent_of(model, state).part[INTIMA_PART_CLASSES] == 0)
    self->reached = intima_model_narrowed(model, FIRST_CLASSES);
  intima_state_copy(model, self->difference[0], state);
  intima_linear_solver_linearise(self->linear, self->difference[0], self->difference[1]);
  IntimaExtent allowance = intima_allowance(model, state, tolerance);
  double allowances_per_time = intima_error_ratio(model, self->difference[1], &allowance);
  self->base.pace.step = fmin(1e-3, 10 / allowances_per_time);
  self->base.state = self->difference[0];
  return &self->base;
}
