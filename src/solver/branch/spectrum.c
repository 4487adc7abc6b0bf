#include "solver/branch/spectrum.h"

#include "solver/denormals.h"
#include "solver/linear/linear-solver.h"
#include "solver/linear/vector.h"

#include <complex.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <math.h>

enum { LARGEST_BASIS = 36, FEWEST_SLOW_STEPS = 3, MOST_SLOW_STEPS = 24 };
/* A little above zero, so that a fold leaves the solves regular. */
#define SLOW_SHIFT 0.02
#define FAST_SHIFT 8.0
#define SLOW_ACCURACY 1e-5
#define FAST_ACCURACY 1e-4
/* Residuals, relative to their Ritz values. */
#define CONVERGED 2e-4
#define TRUSTED 3e-3
#define FRESH_SHARE 0.02

typedef struct {
  IntimaModel *model;
  IntimaLinearSolver *linear;
  IntimaExtent size;
  double shift, accuracy;
  double *weight; /* of each row */
  double *basis[LARGEST_BASIS + 1];
  double hessenberg[LARGEST_BASIS + 1][LARGEST_BASIS];
  int steps;
} Arnoldi;

static void arnoldi_clear(Arnoldi *self) {
  for (int j = 0; j <= LARGEST_BASIS; j++)
    intima_block_free(self->basis[j]);
  g_free(self->weight);
  intima_linear_solver_free(self->linear);
  intima_model_free(self->model);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arnoldi, arnoldi_clear)

static double inner(const Arnoldi *self, const double *x, const double *y) {
  return intima_vector_dot(INTIMA_N_FIELDS + self->model->classes, self->model->stride,
                           self->weight, x, y);
}

static double normalise(const Arnoldi *self, double *x) {
  const double length = sqrt(inner(self, x, x));
  if (length > 0)
    intima_vector_mix(self->model->size, x, 1 / length, x, 0, x);
  return length;
}

/* It starts from the root, roughened: that is rich in the modes that matter, and zero where the
 * state has no unknown. */
static void begin(Arnoldi *self, const IntimaFrame *root) {
  const IntimaModel *model = self->model = intima_model_new(&root->p);
  self->linear = intima_linear_solver_new(model);
  self->size = intima_allowance(model, root->state, (IntimaTolerance){1, 1e-6});
  self->weight = g_new(double, INTIMA_N_FIELDS + model->classes);
  self->basis[0] = intima_state_new(model);
  intima_linear_solver_linearise(self->linear, root->state, self->basis[0]);
  for (int row = 0; row < INTIMA_N_FIELDS + model->classes; row++) {
    const gboolean is_field = row < INTIMA_N_FIELDS;
    self->weight[row] = pow(self->size.part[MIN(row, INTIMA_PART_CLASSES)], -2);
    for (int i = 0; i < model->nodes; i++) {
      const double value = INTIMA_ROW(model, root->state, row)[i];
      const gboolean exists = row != INTIMA_FIELD_SIGNAL && is_field;
      INTIMA_ROW(model, self->basis[0], row)
      [i] = (value + exists * 1e-6) * (1 + 0.7 * sin(row + 5.0 * i / model->nodes));
    }
  }
  normalise(self, self->basis[0]);
}

/* FALSE once it can go no further. */
static gboolean extend(Arnoldi *self) {
  const int j = self->steps;
  double *next = self->basis[j + 1] = intima_state_new(self->model);
  if (!intima_linear_solver_solve(self->linear, self->shift, self->basis[j], next, &self->size, 0,
                                  self->accuracy))
    return FALSE;
  for (int k = 0; k <= j; k++) {
    self->hessenberg[k][j] = inner(self, next, self->basis[k]);
    intima_vector_mix(self->model->size, next, 1, next, -self->hessenberg[k][j], self->basis[k]);
  }
  self->hessenberg[j + 1][j] = normalise(self, next);
  self->steps += isfinite(self->hessenberg[j + 1][j]);
  return self->steps > j && self->hessenberg[j + 1][j] > 1e-9 * fabs(self->hessenberg[0][0]);
}

typedef struct {
  double complex value; /* of J */
  double residual;
  double mix[LARGEST_BASIS]; /* of the basis, for its shape */
} Ritz;

/* GSL's type is C's own with some compilers, and a pair of doubles with others. */
static double complex native(gsl_complex z) {
  return GSL_REAL(z) + I * GSL_IMAG(z);
}

/* The pair nearest the shift comes first. Returns FALSE if GSL's iteration did not converge. */
static gboolean find_ritz_pairs(const Arnoldi *self, Ritz *pairs) {
  const size_t size = self->steps;
  gsl_matrix *matrix = gsl_matrix_alloc(size, size);
  gsl_vector_complex *values = gsl_vector_complex_alloc(size);
  gsl_matrix_complex *vectors = gsl_matrix_complex_alloc(size, size);
  gsl_eigen_nonsymmv_workspace *workspace = gsl_eigen_nonsymmv_alloc(size);
  for (size_t i = 0; i < size * size; i++)
    gsl_matrix_set(matrix, i / size, i % size, self->hessenberg[i / size][i % size]);
  const gboolean converged =
      gsl_eigen_nonsymmv(matrix, values, vectors, workspace) == GSL_SUCCESS &&
      gsl_eigen_nonsymmv_sort(values, vectors, GSL_EIGEN_SORT_ABS_DESC) == GSL_SUCCESS;
  const size_t found = converged ? size : 0;
  for (size_t k = 0; k < found; k++) {
    const double complex last = native(gsl_matrix_complex_get(vectors, size - 1, k));
    const double complex image = native(gsl_vector_complex_get(values, k));
    pairs[k].value = self->shift - 1 / image;
    pairs[k].residual = self->hessenberg[size][size - 1] * cabs(last) / cabs(image);
    for (size_t j = 0; j < size; j++)
      pairs[k].mix[j] = creal(native(gsl_matrix_complex_get(vectors, j, k)));
  }
  gsl_eigen_nonsymmv_free(workspace);
  gsl_matrix_complex_free(vectors);
  gsl_vector_complex_free(values);
  gsl_matrix_free(matrix);
  return converged;
}

static IntimaEigenvalue eigenvalue_of(const Ritz *pair) {
  return pair ? (IntimaEigenvalue){creal(pair->value), fabs(cimag(pair->value))}
              : (IntimaEigenvalue){NAN, 0};
}

IntimaEigenvalue intima_slow_mode(const IntimaFrame *root, double *shape) {
  INTIMA_FLUSH_DENORMALS;
  g_auto(Arnoldi) self = {.shift = SLOW_SHIFT, .accuracy = SLOW_ACCURACY};
  Ritz pairs[MOST_SLOW_STEPS] = {0};
  const Ritz *best = NULL;
  begin(&self, root);
  normalise(&self, shape);
  intima_vector_mix(self.model->size, self.basis[0], FRESH_SHARE, self.basis[0], 1, shape);
  normalise(&self, self.basis[0]);
  for (gboolean more = TRUE;
       more && self.steps < MOST_SLOW_STEPS && !(best && best->residual < CONVERGED);) {
    more = extend(&self);
    if (self.steps == 0 || (more && self.steps < FEWEST_SLOW_STEPS))
      continue;
    if (!find_ritz_pairs(&self, pairs))
      return INTIMA_UNKNOWN_EIGENVALUE;
    best = pairs;
    for (const Ritz *pair = pairs; pair < pairs + self.steps; pair++)
      best = pair->residual < TRUSTED && creal(pair->value) > creal(best->value) ? pair : best;
  }
  for (int j = 0; best && j < self.steps; j++)
    intima_vector_mix(self.model->size, shape, j > 0, shape, best->mix[j], self.basis[j]);
  return best ? eigenvalue_of(best) : INTIMA_UNKNOWN_EIGENVALUE;
}

/* The shift maps the imaginary axis to a circle, and Arnoldi finds first what lies near its rim. */
IntimaEigenvalue intima_oscillating_mode(const IntimaFrame *root) {
  INTIMA_FLUSH_DENORMALS;
  g_auto(Arnoldi) self = {.shift = FAST_SHIFT, .accuracy = FAST_ACCURACY};
  Ritz pairs[LARGEST_BASIS] = {0};
  const Ritz *best = NULL;
  begin(&self, root);
  while (self.steps < LARGEST_BASIS && extend(&self))
    continue;
  if (self.steps > 0 && !find_ritz_pairs(&self, pairs))
    return INTIMA_UNKNOWN_EIGENVALUE;
  for (const Ritz *pair = pairs; pair < pairs + self.steps; pair++)
    if (pair->residual < TRUSTED && cimag(pair->value) > 0 &&
        (!best || carg(pair->value) < carg(best->value)))
      best = pair;
  return eigenvalue_of(best);
}
