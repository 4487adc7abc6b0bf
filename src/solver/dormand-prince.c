#include "solver/dormand-prince.h"

#include "base/simd.h"
#include "solver/linear/vector.h"

#include <gsl/gsl_errno.h>
#include <math.h>

enum { STAGES = 7, ORDER = 5 };

static const double node[STAGES] = {0, 2. / 9, 1. / 3, 5. / 9, 2. / 3, 1, 1};

/* The last row gives the solution, so the last stage is the first of the next step. */
static const double tableau[STAGES][STAGES] = {
    {0},
    {2. / 9},
    {1. / 12, 1. / 4},
    {55. / 324, -25. / 108, 50. / 81},
    {83. / 330, -13. / 22, 61. / 66, 9. / 110},
    {-19. / 28, 9. / 4, 1. / 7, -27. / 7, 22. / 7},
    {19. / 200, 0, 3. / 5, -243. / 400, 33. / 40, 7. / 80},
};

/* The weights of the embedded solution, which serves only to estimate the error. */
static const double fourth_order[STAGES] = {431. / 5000, 0,           333. / 500, -7857. / 10000,
                                            957. / 1000, 193. / 2000, -1. / 50};

/* The workspace is the stage's state, then the slopes of the inner stages. */
static void *step_alloc(size_t size) {
  return intima_block_new(size * (STAGES - 1));
}

/* result = start + h Σ weight slope, passing over the zero weights. `start` may be NULL. */
static void advance(size_t size, double *result, const double *start, double h,
                    const double *weight, const double *const *slope) {
  double factor[INTIMA_MAX_TERMS] = {1};
  const double *term[INTIMA_MAX_TERMS] = {start};
  int count = start ? 1 : 0;

  for (int j = 0; j < STAGES; j++) {
    if (weight[j] != 0) {
      factor[count] = h * weight[j];
      term[count++] = slope[j];
    }
  }

  intima_vector_combine(size, result, count, factor, term);
}

static int step_apply(void *state, size_t size, double t, double h, double y[], double y_error[],
                      const double slope_in[], double slope_out[],
                      const gsl_odeiv2_system *system) {
  if (!slope_in || !slope_out)
    return GSL_EFAULT;

  double *workspace = state;
  const double *slope[STAGES] = {slope_in};
  for (int stage = 1; stage < STAGES; stage++) {
    gboolean last = stage == STAGES - 1;
    double *point = last ? y : workspace;
    double *result = last ? slope_out : workspace + stage * size;

    advance(size, point, y, h, tableau[stage], slope);
    int status = GSL_ODEIV_FN_EVAL(system, t + node[stage] * h, point, result);
    if (status != GSL_SUCCESS)
      return status;
    slope[stage] = result;
  }

  double difference[STAGES];
  for (int j = 0; j < STAGES; j++)
    difference[j] = tableau[STAGES - 1][j] - fourth_order[j];
  advance(size, y_error, NULL, h, difference, slope);
  return GSL_SUCCESS;
}

static int ignore_driver(void *state, const gsl_odeiv2_driver *driver) {
  return GSL_SUCCESS;
}

static int step_reset(void *state, size_t size) {
  return GSL_SUCCESS;
}

static unsigned step_order(void *state) {
  return ORDER;
}

static const gsl_odeiv2_step_type step_type = {
    .name = "rk5(4)7s",
    .can_use_dydt_in = 1,
    .gives_exact_dydt_out = 1,
    .alloc = step_alloc,
    .apply = step_apply,
    .set_driver = ignore_driver,
    .reset = step_reset,
    .order = step_order,
    .free = intima_block_free,
};
const gsl_odeiv2_step_type *const intima_step_dormand_prince = &step_type;

typedef struct {
  const IntimaModel *model;
  IntimaTolerance tolerance;
  double *last_error;
} Control;

static void *control_alloc(void) {
  return g_new0(Control, 1);
}

/* The controller aims at this error ratio. Its two gains are divided by the method's order. */
#define TARGET_ERROR 0.3
#define INTEGRAL_GAIN 0.3
#define PROPORTIONAL_GAIN 0.4
#define LEAST_ERROR 1e-6
#define SAFETY 0.85

static int control_adjust(void *state, size_t size, unsigned order, const double y[],
                          const double y_error[], const double slope[], double *h) {
  const Control *self = state;
  IntimaExtent allowance = intima_allowance(self->model, y, self->tolerance);
  double error = fmax(intima_error_ratio(self->model, y_error, &allowance), LEAST_ERROR);
  if (error > 1) {
    *h *= fmax(0.2, SAFETY * pow(error, -1.0 / order));
    return GSL_ODEIV_HADJ_DEC;
  }

  double last = *self->last_error > 0 ? *self->last_error : error;
  double factor = pow(TARGET_ERROR / error, INTEGRAL_GAIN / order) *
                  pow(last / error, PROPORTIONAL_GAIN / order);
  *self->last_error = error;
  *h *= CLAMP(factor, 0.5, 4);

  /* To GSL a decrease means "take this step again", so an accepted step never reports one. */
  return factor > 1 ? GSL_ODEIV_HADJ_INC : GSL_ODEIV_HADJ_NIL;
}

gsl_odeiv2_control *intima_control_new(const IntimaModel *model, IntimaTolerance tolerance,
                                       double *last_error) {
  static const gsl_odeiv2_control_type type = {
      .name = "proportional-integral",
      .alloc = control_alloc,
      .hadjust = control_adjust,
      .set_driver = ignore_driver,
      .free = g_free,
  };

  gsl_odeiv2_control *control = gsl_odeiv2_control_alloc(&type);
  Control *state = control->state;
  state->model = model;
  state->tolerance = tolerance;
  state->last_error = last_error;
  return control;
}
