#include "solver/newton.h"

#include "solver/linear/vector.h"

#include <math.h>

enum { MAX_ITERATIONS = 25 };
/* At a fold the steps only halve, and a little must be left for the linear solver. */
#define SLOWEST_CONTRACTION 0.7
#define LAST_STEP 1e-6
#define LINEAR_REDUCTION 1e-3
/* Keeps the system regular when something is conserved, such as lipid that no cell eats. */
#define SHIFT 1e-10

/* With this tolerance, the allowance of each profile is its own largest value. */
static const IntimaTolerance profile_size = {1, 1e-6};

static gboolean is_non_negative(const IntimaModel *model, const double *state,
                                const IntimaExtent *size) {
  for (int row = 0; row < INTIMA_N_FIELDS + model->classes; row++) {
    const double *values = INTIMA_ROW(model, state, row);
    const double lowest = -LAST_STEP * size->part[MIN(row, INTIMA_PART_CLASSES)];

    for (int i = 0; i < model->nodes; i++)
      if (values[i] < lowest)
        return FALSE;
  }
  return TRUE;
}

gboolean intima_newton(const IntimaModel *model, IntimaLinearSolver *linear, double *state,
                       double reach, const IntimaMonitor *monitor) {
  intima_autorows double *rate = intima_state_new(model);
  intima_autorows double *step = intima_state_new(model);
  IntimaExtent size = intima_allowance(model, state, profile_size);

  for (int k = 0; k < MAX_ITERATIONS; k++) {
    if (!intima_monitor_report(monitor, 0, NULL))
      return FALSE;

    /* The state moves most at first, so the first two steps rebuild the preconditioner. */
    intima_linear_solver_linearise(linear, state, rate);
    if (k < 2)
      intima_linear_solver_reset_preconditioner(linear);
    if (!intima_linear_solver_solve(linear, SHIFT, rate, step, &size, LAST_STEP * LINEAR_REDUCTION,
                                    LINEAR_REDUCTION))
      return FALSE;

    intima_vector_mix(model->size, state, 1, state, 1, step);
    size = intima_allowance(model, state, profile_size);

    double length = intima_error_ratio(model, step, &size);
    if (length <= LAST_STEP)
      return is_non_negative(model, state, &size);
    if (length > reach)
      return FALSE;
    reach = SLOWEST_CONTRACTION * length;
  }
  return FALSE;
}

/* This is inverse iteration. It starts from the root itself, which has a large component along the
 * slow modes. */
double intima_slowest_growth_rate(const IntimaModel *model, IntimaLinearSolver *linear,
                                  const double *root, double accuracy) {
  intima_autorows double *mode = intima_state_new(model);
  intima_autorows double *image = intima_state_new(model);
  const IntimaExtent size = intima_allowance(model, root, profile_size);

  intima_linear_solver_linearise(linear, root, image);
  intima_state_copy(model, mode, root);

  double rate = NAN;
  for (int k = 0; k < MAX_ITERATIONS; k++) {
    if (!intima_linear_solver_solve(linear, SHIFT, mode, image, &size, 0, accuracy / 10))
      return NAN;

    double along = 0;
    double square = 0;
    for (size_t i = 0; i < model->size; i++) {
      along += mode[i] * image[i];
      square += image[i] * image[i];
    }

    const double previous = rate;
    rate = SHIFT - along / square;
    if (fabs(rate - previous) <= accuracy * fabs(rate))
      return rate;

    intima_vector_mix(model->size, mode, 1 / sqrt(square), image, 0, image);
  }
  return NAN;
}
