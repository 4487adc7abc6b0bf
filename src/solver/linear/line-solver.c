#include "solver/linear/line-solver.h"

#include "solver/linear/tridiagonal.h"

struct IntimaLineSolver {
  const IntimaModel *model;
  double *pivots, *carries; /* The factored tridiagonal matrix of each class. */
  double *uptake, *efflux;  /* times the trapezoid weights */
  double *line;             /* One row of work space. */
};

IntimaLineSolver *intima_line_solver_new(const IntimaModel *model) {
  IntimaLineSolver *self = g_new(IntimaLineSolver, 1);

  /* All arrays share one block, which starts with the pivots. */
  double *rows = intima_rows_new(model, 2 * model->classes + 3);
  *self = (IntimaLineSolver){
      .model = model,
      .pivots = rows,
      .carries = INTIMA_ROW(model, rows, model->classes + 3),
      .uptake = INTIMA_ROW(model, rows, model->classes),
      .efflux = INTIMA_ROW(model, rows, model->classes + 1),
      .line = INTIMA_ROW(model, rows, model->classes + 2),
  };
  return self;
}

void intima_line_solver_free(IntimaLineSolver *self) {
  intima_block_free(self->pivots);
  g_free(self);
}

INTIMA_VECTORISED
static void factor_lines(IntimaLineSolver *self, double shift) {
  const IntimaModel *model = self->model;
  const double *weight = model->weight;
  const double *centre = model->cells.centre;
  const double *uptake = self->uptake;
  const double *efflux = self->efflux;
  double *rising = self->line; /* the share of the class below that comes back up */

  for (int i = 0; i < model->stride; i++)
    rising[i] = 0;

  for (int l = 0; l < model->classes; l++) {
    const IntimaClass c = model->class[l];
    double *pivot = INTIMA_ROW(model, self->pivots, l);
    double *carry = INTIMA_ROW(model, self->carries, l);

#pragma omp simd
    for (int i = 0; i < model->stride; i++) {
      pivot[i] = weight[i] * (shift + c.death + c.mobility * centre[i]) + c.free * uptake[i] +
                 c.held * efflux[i] * (1 - c.from_below * rising[i]);
    }
    intima_tridiagonal_factor(model->nodes, c.mobility * model->cells.diffusivity / model->dx,
                              pivot, carry);

#pragma omp simd
    for (int i = 0; i < model->stride; i++)
      rising[i] = pivot[i] * uptake[i];
    intima_tridiagonal_solve(model->nodes, carry, rising);
  }
}

void intima_line_solver_prepare(IntimaLineSolver *self, const IntimaJacobian *jacobian,
                                double shift) {
  const IntimaModel *model = self->model;
  const double *uptake = INTIMA_ROW(model, jacobian->links, INTIMA_LINK_UPTAKE);
  const double *efflux = INTIMA_ROW(model, jacobian->links, INTIMA_LINK_EFFLUX);

  for (int i = 0; i < model->nodes; i++) {
    self->uptake[i] = model->weight[i] * MAX(uptake[i], 0);
    self->efflux[i] = model->weight[i] * MAX(efflux[i], 0);
  }

  factor_lines(self, shift);
}

INTIMA_VECTORISED
static void sweep(IntimaLineSolver *self, const double *target, double *image, double *z) {
  const IntimaModel *model = self->model;
  const int stride = model->stride;
  const double *weight = model->weight;
  const double *uptake = self->uptake;
  const double *efflux = self->efflux;
  double *line = self->line;

  /* Forward elimination goes up the classes, and leaves its result in `image`. */
  for (int i = 0; i < stride; i++)
    INTIMA_CLASS_ROW(model, image, -1)[i] = 0;
  for (int l = 0; l < model->classes; l++) {
    const double from_below = model->class[l].from_below;
    const double *wanted = INTIMA_CLASS_ROW(model, target, l);
    const double *pivot = INTIMA_ROW(model, self->pivots, l);
    double *v = INTIMA_CLASS_ROW(model, image, l);
#pragma omp simd
    for (int i = 0; i < stride; i++)
      v[i] = pivot[i] * (weight[i] * (wanted[i] - v[i]) + from_below * uptake[i] * v[i - stride]);
    intima_tridiagonal_solve(model->nodes, INTIMA_ROW(model, self->carries, l), v);
  }

  /* Back substitution goes down the classes, and adds the correction to z. */
  for (int i = 0; i < stride; i++)
    line[i] = 0;
  for (int l = model->classes - 1; l >= 0; l--) {
    const double held = model->class[l].held;
    const double *v = INTIMA_CLASS_ROW(model, image, l);
    const double *pivot_below = INTIMA_ROW(model, self->pivots, MAX(l - 1, 0));
    double *out = INTIMA_CLASS_ROW(model, z, l);

    intima_tridiagonal_solve(model->nodes, INTIMA_ROW(model, self->carries, l), line);
#pragma omp simd
    for (int i = 0; i < stride; i++) {
      double correction = v[i] + line[i];
      out[i] += correction;
      line[i] = pivot_below[i] * held * efflux[i] * correction;
    }
  }
}

void intima_line_solver_improve(IntimaLineSolver *self, const double *target, double *image,
                                double *z) {
  sweep(self, target, image, z);
}
