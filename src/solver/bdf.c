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

/* The error that a linear solve leaves is noise in the next predictions. When that starts to
 * shorten the steps, the solves are made more exact for a while. */
#define LINEAR_GOAL 0.4
#define CAREFUL_LINEAR_GOAL 0.03
#define LINEAR_REDUCTION 1e-4
#define LINEAR_SCALE_CUT 0.3
#define LINEAR_SCALE_RECOVERY 1.05
#define LEAST_LINEAR_SCALE 1e-3

#define SAFETY 0.8
#define LONGEST_FIRST_STEP 1e-3
#define LEAST_ABSOLUTE 1e-15

/* A class counts as empty below this share of the absolute tolerance. */
#define EMPTY_SHARE 0.01
enum { FIRST_CLASSES = 8 };

typedef struct {
  IntimaIntegrator base;
  IntimaTolerance tolerance;
  /* The model without the classes that no cell has reached yet. About half of all steps are taken
   * before the last class is reached. */
  IntimaModel reached;
  IntimaLinearSolver *linear;

  double past[HISTORY];        /* ages, the newest first */
  double *difference[HISTORY]; /* y[past 0], y[past 0, past 1], … */
  int known;                   /* how many of these are valid */

  int order, used_order, steps_at_order;
  int shrinking_steps;
  long careful_until;  /* Before this step, the linear solves use CAREFUL_LINEAR_GOAL. */
  double linear_scale; /* A factor of at most 1 on the linear solver's tolerances. */
  long held_until;     /* Before this step, the order may not rise. */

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

/* The absolute tolerance saves steps while everything rises from zero. Later it must shrink,
 * because over thousands of months a millionth of the usual cells decides where the lipid ends. */
static IntimaTolerance tolerance_now(const Bdf *self) {
  const double age = self->base.pace.age;
  return (IntimaTolerance){self->tolerance.relative,
                           fmax(LEAST_ABSOLUTE, self->tolerance.absolute / (1 + age * age))};
}

/* Tries a step to `age`. It predicts the state, solves for the correction, and returns the error
 * ratio of the step. */
static double attempt(Bdf *self, double age, IntimaExtent *allowance) {
  const IntimaModel *model = &self->reached;
  const int order = self->order;
  double value[HISTORY];
  double slope[HISTORY];
  const double *term[HISTORY];

  /* The prediction extrapolates the polynomial through the past states. */
  basis_at(self, age, order, value, slope);
  for (int j = 0; j <= order; j++)
    term[j] = self->difference[j];
  intima_vector_combine(model->size, self->predicted, order + 1, value, term);
  *allowance = intima_allowance(model, self->predicted, tolerance_now(self));
  intima_linear_solver_linearise(self->linear, self->predicted, self->residual);

  /* The residual is the rate at the prediction, minus the derivative of that polynomial. */
  double shift = slope[order] / value[order];
  for (int j = 1; j <= order; j++)
    slope[j] = -slope[j];
  slope[0] = 1;
  term[0] = self->residual;
  intima_vector_combine(model->size, self->residual, order + 1, slope, term);

  double goal = self->base.steps < self->careful_until ? CAREFUL_LINEAR_GOAL : LINEAR_GOAL;
  if (!intima_linear_solver_solve(self->linear, shift, self->residual, self->correction, allowance,
                                  goal * self->linear_scale, LINEAR_REDUCTION * self->linear_scale))
    return INFINITY;

  return intima_error_ratio(model, self->correction, allowance) /
         (shift * (age - self->past[order]));
}

/* Takes in more classes if the state has cells in the last quarter of those reached. Returns TRUE
 * if it did, and the step must then be repeated. */
static gboolean widen(Bdf *self, const double *state) {
  const IntimaModel *whole = self->base.model;
  const int classes = self->reached.classes;
  if (classes >= whole->classes)
    return FALSE;

  const double negligible = EMPTY_SHARE * tolerance_now(self).absolute;
  const double *last_quarter = INTIMA_CLASS_ROW(whole, state, classes - classes / 4);
  const double *end = INTIMA_CLASS_ROW(whole, state, classes);

  for (const double *m = last_quarter; m < end; m++) {
    if (fabs(*m) > negligible) {
      self->reached = intima_model_narrowed(whole, classes + classes / 2);
      intima_linear_solver_reset_preconditioner(self->linear);
      return TRUE;
    }
  }
  return FALSE;
}

/* Adds the new state, which is in `predicted`, to the table of divided differences. */
static void extend_history(Bdf *self, double age) {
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
}

static void accept(Bdf *self, double age) {
  extend_history(self, age);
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

/* The step factor that the last step would have given at another order. */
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

/* Higher orders turn unstable at less growth from one step to the next. */
static const double max_growth[MAX_ORDER + 1] = {0, 10, 2.2, 1.6, 1.35, 1.25};

/* Moves to a neighbouring order if that allows a longer step than `factor` does. Returns the step
 * factor of the chosen order. */
static double choose_order(Bdf *self, double factor, const IntimaExtent *allowance) {
  const int order = self->order;
  const int highest = self->base.steps < self->held_until ? order : MAX_ORDER;

  for (int other = order - 1; other <= order + 1; other += 2) {
    const gboolean has_history = other + 2 <= self->known;
    if (other < 1 || other > highest || !has_history)
      continue;

    const double other_factor = fmin(factor_at_order(self, other, allowance), max_growth[other]);
    if (other_factor > factor) {
      factor = other_factor;
      self->order = other;
    }
  }
  return factor;
}

static void plan_next_step(Bdf *self, double error_ratio, const IntimaExtent *allowance) {
  const int order = self->order;
  double factor = fmin(step_factor(error_ratio, order), max_growth[order]);
  self->shrinking_steps = factor < 1 ? self->shrinking_steps + 1 : 0;

  if (self->shrinking_steps >= MAX_SHRINKING_STEPS && order > 2) {
    /* A lesion slows as it ages, so steps that keep shrinking point to instability: orders above 2
     * can amplify the waves that uptake sends along ℓ. */
    self->order--;
    self->shrinking_steps = 0;
    self->steps_at_order = 0;
    self->held_until = self->base.steps + HOLD_STEPS;
  } else if (self->steps_at_order > MIN(order, 2)) {
    factor = choose_order(self, factor, allowance);
    self->steps_at_order = 0;
  }

  if (factor < 0.9)
    self->careful_until = self->base.steps + CAREFUL_STEPS;
  self->base.pace.step *= factor;
}

static void reject(Bdf *self, double error_ratio, gboolean is_first_attempt) {
  self->careful_until = self->base.steps + CAREFUL_STEPS;
  self->base.pace.step *= CLAMP(step_factor(error_ratio, self->order), 0.1, 0.7);
  if (is_first_attempt)
    return;

  /* An error that a shorter step does not remove was left by the earlier linear solves. */
  if (isfinite(error_ratio))
    self->linear_scale = fmax(LEAST_LINEAR_SCALE, self->linear_scale * LINEAR_SCALE_CUT);

  if (self->order > 1) {
    self->order--;
    self->steps_at_order = 0;
  }
}

static gboolean bdf_step(IntimaIntegrator *base, GError **error) {
  Bdf *self = (Bdf *)base;
  if (base->steps >= MAX_STEPS)
    return intima_fail(error, INTIMA_ERROR_SOLVER,
                       _("the lesion oscillates, or changes too fast to be followed that far; ask "
                         "for an earlier time"));

  for (int rejections = 0; rejections < MAX_REJECTIONS; rejections++) {
    const double age = base->pace.age + base->pace.step;
    const gboolean step_underflows = age == base->pace.age;
    if (step_underflows)
      break;

    IntimaExtent allowance;
    const double error_ratio = attempt(self, age, &allowance);
    const gboolean is_accurate = error_ratio <= 1;
    if (!is_accurate) {
      reject(self, error_ratio, rejections == 0);
      continue;
    }

    intima_vector_mix(self->reached.size, self->predicted, 1, self->predicted, 1, self->correction);
    if (widen(self, self->predicted))
      continue;

    accept(self, age);
    self->linear_scale = fmin(1, self->linear_scale * LINEAR_SCALE_RECOVERY);
    plan_next_step(self, error_ratio, &allowance);
    return TRUE;
  }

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
  static const IntimaIntegratorClass class = {
      .step = bdf_step, .sample = bdf_sample, .free = bdf_free};

  Bdf *self = g_new(Bdf, 1);
  *self = (Bdf){
      .base = {.class = &class, .model = model},
      .tolerance = tolerance,
      .reached = *model,
      .known = 2, /* age 0 counts twice: with the state and with its derivative */
      .order = 1,
      .linear_scale = 1,
      .predicted = intima_state_new(model),
      .residual = intima_state_new(model),
      .correction = intima_state_new(model),
  };
  for (int j = 0; j < HISTORY; j++)
    self->difference[j] = intima_state_new(model);

  /* The solver allocates for the whole model, so it must be made before that is narrowed. */
  self->linear = intima_linear_solver_new(&self->reached);
  if (intima_extent_of(model, state).part[INTIMA_PART_CLASSES] == 0)
    self->reached = intima_model_narrowed(model, FIRST_CLASSES);

  intima_state_copy(model, self->difference[0], state);
  intima_linear_solver_linearise(self->linear, self->difference[0], self->difference[1]);

  /* The first step changes the state by at most ten allowances. */
  IntimaExtent allowance = intima_allowance(model, state, tolerance);
  double allowances_per_time = intima_error_ratio(model, self->difference[1], &allowance);
  self->base.pace.step = fmin(LONGEST_FIRST_STEP, 10 / allowances_per_time);
  self->base.state = self->difference[0];
  return &self->base;
}
