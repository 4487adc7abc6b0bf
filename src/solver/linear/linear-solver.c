#include "solver/linear/linear-solver.h"

#include "solver/linear/line-solver.h"
#include "solver/linear/moment-solver.h"
#include "solver/linear/vector.h"

#include <math.h>

enum { MAX_BASIS = 30, MAX_RESTARTS = 4, MAX_AGE = 12 };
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

void intima_linear_solver_forget(IntimaLinearSolver *self) {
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

static void extend(IntimaLinearSolver *self, Krylov *krylov) {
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

  for (int k = 0; k < j; k++)
    rotate(krylov->cosine[k], krylov->sine[k], h + k);
  double radius = hypot(h[j], h[j + 1]);
  krylov->cosine[j] = h[j] / radius;
  krylov->sine[j] = h[j + 1] / radius;
  h[j] = radius;
  krylov->rhs[j + 1] = 0;
  rotate(krylov->cosine[j], krylov->sine[j], krylov->rhs + j);
}

/* Adds the GMRES solution to x, and with `polish` its preconditioned residual as well: a further
 * iteration of the preconditioner that costs nothing, since the residual lies in the basis. */
static void add_solution(IntimaLinearSolver *self, const Krylov *krylov, gboolean polish,
                         gboolean keep, double *x) {
  const int size = krylov->size;
  double y[MAX_BASIS + 1] = {0};
  double residual[MAX_BASIS + 1] = {0};
  residual[size] = polish ? krylov->rhs[size] : 0;
  for (int j = size - 1; j >= 0; j--) {
    y[j] = krylov->rhs[j];
    for (int k = j + 1; k < size; k++)
      y[j] -= krylov->column[k][j] * y[k];
    y[j] /= krylov->column[j][j];
    rotate(krylov->cosine[j], -krylov->sine[j], residual + j);
  }
  for (int j = 0; j <= size;) {
    double weight[INTIMA_MAX_TERMS] = {1};
    const double *term[INTIMA_MAX_TERMS] = {x};
    int count = keep || j > 0;
    for (; count < INTIMA_MAX_TERMS && j <= size; count++, j++) {
      weight[count] = krylov->length[j] > 0 ? (y[j] + residual[j]) / krylov->length[j] : 0;
      term[count] = self->basis[j];
    }
    intima_vector_combine(self->model->size, x, count, weight, term);
  }
}

/* Returns the number of iterations, or -1 if they did not converge. */
static int gmres(IntimaLinearSolver *self, const double *b, double *x, double goal,
                 double reduction, int restarts) {
  Krylov krylov;
  int iterations = 0;
  for (int cycle = 0; cycle <= restarts; cycle++) {
    if (cycle > 0) {
      intima_jacobian_apply(self->jacobian, self->shift, x, self->product);
      intima_vector_mix(self->model->size, self->product, 1, b, -1, self->product);
    }
    precondition(self, cycle > 0 ? self->product : b, basis_vector(self, 0));
    krylov.size = 0;
    krylov.rhs[0] = krylov.length[0] = sqrt(inner(self, self->basis[0], self->basis[0]));
    if (cycle == 0)
      goal = fmax(goal, reduction * krylov.rhs[0]);
    while (fabs(krylov.rhs[krylov.size]) > goal && krylov.size < MAX_BASIS)
      extend(self, &krylov);
    if (!isfinite(krylov.rhs[krylov.size]))
      return -1;
    gboolean converged = fabs(krylov.rhs[krylov.size]) <= goal;
    add_solution(self, &krylov, converged, cycle > 0, x);
    iterations += krylov.size;
    if (converged)
      return iterations;
  }
  return -1;
}

gboolean intima_linear_solver_solve(IntimaLinearSolver *self, double shift, const double *b,
                                    double *x, const IntimaExtent *allowance, double goal,
                                    double reduction) {
  self->shift = shift;
  set_weights(self, allowance);
  if (self->age < MAX_AGE && shift < self->prepared_shift * MAX_SHIFT_DRIFT &&
      shift > self->prepared_shift / MAX_SHIFT_DRIFT) {
    int iterations = gmres(self, b, x, goal, reduction, 0);
    self->age = iterations > MAX(self->fresh_iterations, 1) ? MAX_AGE : self->age + 1;
    if (iterations >= 0)
      return TRUE;
  }
  intima_moment_solver_prepare(self->moments, self->jacobian, shift);
  intima_line_solver_prepare(self->lines, self->jacobian, shift);
  self->prepared_shift = shift;
  self->age = 0;
  self->fresh_iterations = gmres(self, b, x, goal, reduction, MAX_RESTARTS);
  return self->fresh_iterations >= 0;
}
