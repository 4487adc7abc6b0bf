#include "solver/linear/linear-solver.h"

#include "solver/linear/line-solver.h"
#include "solver/linear/moment-solver.h"
#include "solver/linear/vector.h"

#include <math.h>

enum { MAX_BASIS = 30, MAX_RESTARTS = 4, NOT_CONVERGED = -1 };

/* The preconditioner is rebuilt after this many solves, or when the shift has changed by this
 * factor. */
/* A preconditioner serves this many solves. Setting its age to that has it rebuilt at once. */
enum { MAX_AGE = 12, NO_RESTARTS = 0 };
#define MAX_SHIFT_DRIFT 1.5

/* On finer grids an error at a few nodes would vanish in the average. */
#define AVERAGED_NODES 50

struct IntimaLinearSolver {
  const IntimaModel *model;
  IntimaJacobian *jacobian;
  IntimaMomentSolver *moments;
  IntimaLineSolver *lines;
  double *links, *image, *product;
  double *basis[MAX_BASIS + 1]; /* made when first needed */
  int state_rows;
  double shift, prepared_shift;
  int age;              /* solves since the preconditioner was built */
  int fresh_iterations; /* what the first of them took */
  double *weight;       /* of each row, in the inner product */
};

IntimaLinearSolver *intima_linear_solver_new(const IntimaModel *model) {
  g_return_val_if_fail(model != NULL, NULL);

  IntimaLinearSolver *self = g_new(IntimaLinearSolver, 1);
  *self = (IntimaLinearSolver){
      .model = model,
      .jacobian = intima_jacobian_new(model),
      .moments = intima_moment_solver_new(model),
      .lines = intima_line_solver_new(model),
      .links = intima_rows_new(model, INTIMA_N_LINKS),
      .image = intima_state_new(model),
      .product = intima_state_new(model),
      .weight = g_new(double, INTIMA_N_FIELDS + model->classes),
      .state_rows = (int)(model->size / model->stride),
      .age = MAX_AGE,
  };
  return self;
}

void intima_linear_solver_free(IntimaLinearSolver *self) {
  g_return_if_fail(self != NULL);

  intima_jacobian_free(self->jacobian);
  intima_moment_solver_free(self->moments);
  intima_line_solver_free(self->lines);
  intima_block_free(self->links);
  intima_block_free(self->image);
  intima_block_free(self->product);
  for (int j = 0; j <= MAX_BASIS; j++)
    intima_block_free(self->basis[j]);
  g_free(self->weight);
  g_free(self);
}

void intima_linear_solver_linearise(IntimaLinearSolver *self, const double *state, double *rate) {
  intima_equations_rate(self->model, state, rate, self->links);
  intima_jacobian_update(self->jacobian, state, self->links);
}

void intima_linear_solver_reset_preconditioner(IntimaLinearSolver *self) {
  self->age = MAX_AGE;
}

static void precondition(IntimaLinearSolver *self, const double *r, double *z) {
  intima_moment_solver_solve(self->moments, r, z);
  intima_jacobian_apply_to_cells(self->jacobian, self->shift, z, self->image);
  intima_line_solver_improve(self->lines, r, self->image, z);
}

static double inverse_square(double value) {
  return 1 / (value * value);
}

/* In this inner product a vector of length 1 is about one allowance at every node. A class counts
 * by itself and through its sums, where the errors of some √ℓmax neighbouring classes add up. */
static void set_weights(IntimaLinearSolver *self, const IntimaExtent *allowance) {
  const IntimaModel *model = self->model;
  const double average = 1.0 / MIN(model->nodes, AVERAGED_NODES);
  const double single = average * inverse_square(allowance->part[INTIMA_PART_CLASSES]);
  const double load =
      average * inverse_square(allowance->part[INTIMA_PART_LOAD]) * sqrt(model->p.l_max);
  const double room = average * inverse_square(allowance->part[INTIMA_PART_ROOM]);

  for (int field = 0; field < INTIMA_N_FIELDS; field++)
    self->weight[field] = average * inverse_square(allowance->part[field]);
  for (int l = 0; l < model->classes; l++) {
    double f = model->class[l].fill;
    self->weight[INTIMA_N_FIELDS + l] = single + f * f * load + (1 - f) * (1 - f) * room;
  }
}

static double inner(const IntimaLinearSolver *self, const double *x, const double *y) {
  return intima_vector_dot(INTIMA_N_FIELDS + self->model->classes, self->model->stride,
                           self->weight, x, y);
}

static double *basis_vector(IntimaLinearSolver *self, int j) {
  if (!self->basis[j])
    self->basis[j] = intima_rows_new(self->model, self->state_rows);
  return self->basis[j];
}

/* The small least-squares problem of GMRES, kept triangular by Givens rotations. */
typedef struct {
  int size;
  double column[MAX_BASIS][MAX_BASIS + 1];
  double cosine[MAX_BASIS], sine[MAX_BASIS];
  double rhs[MAX_BASIS + 1];
  double length[MAX_BASIS + 1]; /* of each basis vector, which is stored unscaled */
} Krylov;

static void rotate(double cosine, double sine, double *pair) {
  double first = cosine * pair[0] + sine * pair[1];
  pair[1] = cosine * pair[1] - sine * pair[0];
  pair[0] = first;
}

/* One step of Arnoldi's method. It adds a basis vector by modified Gram–Schmidt, and a column to
 * the Hessenberg matrix. */
static void extend_basis(IntimaLinearSolver *self, Krylov *krylov) {
  const int j = krylov->size++;
  double *h = krylov->column[j];
  double *next = basis_vector(self, j + 1);

  intima_jacobian_apply(self->jacobian, self->shift, self->basis[j], self->product);
  precondition(self, self->product, next);

  for (int k = 0; k <= j; k++) {
    double along = inner(self, next, self->basis[k]) / krylov->length[k];
    intima_vector_mix(self->model->size, next, 1, next, -along / krylov->length[k], self->basis[k]);
    h[k] = along / krylov->length[j];
  }

  krylov->length[j + 1] = sqrt(inner(self, next, next));
  h[j + 1] = krylov->length[j + 1] / krylov->length[j];
}

/* Applies the earlier rotations to the newest column, and then one that zeroes its last entry. */
static void triangulate_last_column(Krylov *krylov) {
  const int j = krylov->size - 1;
  double *h = krylov->column[j];

  for (int k = 0; k < j; k++)
    rotate(krylov->cosine[k], krylov->sine[k], h + k);

  double radius = hypot(h[j], h[j + 1]);
  krylov->cosine[j] = h[j] / radius;
  krylov->sine[j] = h[j + 1] / radius;
  h[j] = radius;

  krylov->rhs[j + 1] = 0;
  rotate(krylov->cosine[j], krylov->sine[j], krylov->rhs + j);
}

/* Writes the GMRES solution to x, or with `accumulate` adds it to x.
 *
 * With `polish` the preconditioned residual is added as well. That is one more iteration of the
 * preconditioner, and it costs nothing because the residual lies in the basis. */
static void add_solution(IntimaLinearSolver *self, const Krylov *krylov, gboolean polish,
                         gboolean accumulate, double *x) {
  const int size = krylov->size;
  double y[MAX_BASIS + 1] = {0};
  double residual[MAX_BASIS + 1] = {0};

  /* Back substitution gives y, and undoing the rotations gives the residual. */
  residual[size] = polish ? krylov->rhs[size] : 0;
  for (int j = size - 1; j >= 0; j--) {
    y[j] = krylov->rhs[j];
    for (int k = j + 1; k < size; k++)
      y[j] -= krylov->column[k][j] * y[k];
    y[j] /= krylov->column[j][j];
    rotate(krylov->cosine[j], -krylov->sine[j], residual + j);
  }

  /* The basis vectors are added in batches. After the first, x is itself one of the terms. */
  int j = 0;
  while (j <= size) {
    double weight[INTIMA_MAX_TERMS] = {1};
    const double *term[INTIMA_MAX_TERMS] = {x};
    int count = (accumulate || j > 0) ? 1 : 0;

    while (count < INTIMA_MAX_TERMS && j <= size) {
      weight[count] = krylov->length[j] > 0 ? (y[j] + residual[j]) / krylov->length[j] : 0;
      term[count] = self->basis[j];
      count++;
      j++;
    }
    intima_vector_combine(self->model->size, x, count, weight, term);
  }
}

/* Starts a basis with the preconditioned residual of x. Until a restart, x counts as zero. */
static void start_basis(IntimaLinearSolver *self, Krylov *krylov, const double *b, const double *x,
                        gboolean is_restart) {
  const double *residual = b;
  if (is_restart) {
    intima_jacobian_apply(self->jacobian, self->shift, x, self->product);
    intima_vector_mix(self->model->size, self->product, 1, b, -1, self->product);
    residual = self->product;
  }
  precondition(self, residual, basis_vector(self, 0));

  krylov->size = 0;
  krylov->length[0] = sqrt(inner(self, self->basis[0], self->basis[0]));
  krylov->rhs[0] = krylov->length[0];
}

static double residual_length(const Krylov *krylov) {
  return fabs(krylov->rhs[krylov->size]);
}

/* Restarted GMRES. Returns the number of iterations, or NOT_CONVERGED. */
static int gmres(IntimaLinearSolver *self, const double *b, double *x, double goal,
                 double reduction, int restarts) {
  Krylov krylov;
  int iterations = 0;

  for (int cycle = 0; cycle <= restarts; cycle++) {
    const gboolean is_restart = cycle > 0;
    start_basis(self, &krylov, b, x, is_restart);
    if (!is_restart)
      goal = fmax(goal, reduction * krylov.rhs[0]);

    while (residual_length(&krylov) > goal && krylov.size < MAX_BASIS) {
      extend_basis(self, &krylov);
      triangulate_last_column(&krylov);
    }
    if (!isfinite(residual_length(&krylov)))
      return NOT_CONVERGED;

    const gboolean converged = residual_length(&krylov) <= goal;
    add_solution(self, &krylov, converged, is_restart, x);
    iterations += krylov.size;
    if (converged)
      return iterations;
  }
  return NOT_CONVERGED;
}

static gboolean can_reuse_preconditioner(const IntimaLinearSolver *self) {
  return self->age < MAX_AGE && self->shift < self->prepared_shift * MAX_SHIFT_DRIFT &&
         self->shift > self->prepared_shift / MAX_SHIFT_DRIFT;
}

static void build_preconditioner(IntimaLinearSolver *self) {
  intima_moment_solver_prepare(self->moments, self->jacobian, self->shift);
  intima_line_solver_prepare(self->lines, self->jacobian, self->shift);
  self->prepared_shift = self->shift;
  self->age = 0;
}

gboolean intima_linear_solver_solve(IntimaLinearSolver *self, double shift, const double *b,
                                    double *x, const IntimaExtent *allowance, double goal,
                                    double reduction) {
  self->shift = shift;
  set_weights(self, allowance);

  if (can_reuse_preconditioner(self)) {
    const int iterations = gmres(self, b, x, goal, reduction, NO_RESTARTS);
    const gboolean has_slowed = iterations > MAX(self->fresh_iterations, 1);
    self->age = has_slowed ? MAX_AGE : self->age + 1;
    if (iterations != NOT_CONVERGED)
      return TRUE;
  }

  build_preconditioner(self);
  self->fresh_iterations = gmres(self, b, x, goal, reduction, MAX_RESTARTS);
  return self->fresh_iterations != NOT_CONVERGED;
}
