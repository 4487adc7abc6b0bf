#include "solver/smoothing.h"

#include "solver/linear/tridiagonal.h"

#include <math.h>

#define LONGEST_LAG 3e-4
#define SHORTEST_LAG 1e-9
#define LAG_PER_AGE 4e-4

enum { FAST_FIELDS = 3 };
static const IntimaField fast_fields[FAST_FIELDS] = {INTIMA_FIELD_LDL, INTIMA_FIELD_HDL,
                                                     INTIMA_FIELD_SIGNAL};

struct IntimaSmoothing {
  const IntimaModel *model;

  double lag;
  double *pivots, *carries;
};

IntimaSmoothing *intima_smoothing_new(const IntimaModel *model) {
  IntimaSmoothing *self = g_new0(IntimaSmoothing, 1);
  self->model = model;

  self->pivots = intima_rows_new(model, 2 * FAST_FIELDS);
  self->carries = INTIMA_ROW(model, self->pivots, FAST_FIELDS);
  return self;
}

void intima_smoothing_free(IntimaSmoothing *self) {
  intima_block_free(self->pivots);
  g_free(self);
}

gboolean intima_smoothing_adapt(IntimaSmoothing *self, double age) {
  const IntimaModel *model = self->model;
  double lag = LONGEST_LAG;
  while (lag > LAG_PER_AGE * age && lag > SHORTEST_LAG)
    lag /= G_SQRT2;
  if (lag == self->lag)
    return FALSE;
  self->lag = lag;
  /* I − lag D ∂²/∂x², with closed ends so that the integral of a rate is kept. */
  for (int k = 0; k < FAST_FIELDS; k++) {
    double *pivot = INTIMA_ROW(model, self->pivots, k);
    double coupling = lag * model->field[fast_fields[k]].diffusivity / model->dx;
    for (int i = 0; i < model->nodes; i++)
      pivot[i] = model->weight[i] * (1 + 2 * coupling / model->dx);
    intima_tridiagonal_factor(model->nodes, coupling, pivot, INTIMA_ROW(model, self->carries, k));
  }
  return TRUE;
}

INTIMA_VECTORISED
static void smooth_fields(const IntimaSmoothing *self, double *rate) {
  const IntimaModel *model = self->model;
  for (int k = 0; k < FAST_FIELDS; k++) {
    double *row = INTIMA_ROW(model, rate, fast_fields[k]);
    for (int i = 0; i < model->stride; i++)
      row[i] *= model->weight[i] * INTIMA_ROW(model, self->pivots, k)[i];
    intima_tridiagonal_solve(model->nodes, INTIMA_ROW(model, self->carries, k), row);
  }
}

/* Near ψ_β = 1 the last class dies at a rate without bound. The lipid that slowing it holds back is
 * booked to the apoptotic pool, where it was going. */
static void smooth_last_class(const IntimaSmoothing *self, double *rate) {
  const IntimaModel *model = self->model;
  double held_back = 1 - 1 / (self->lag * model->class[model->classes - 1].death);
  double *full = INTIMA_CLASS_ROW(model, rate, model->classes - 1);
  for (int i = 0; held_back > 0 && i < model->nodes; i++) {
    INTIMA_ROW(model, rate, INTIMA_FIELD_APOPTOTIC)
    [i] += (1 + model->p.kappa) * held_back * full[i];
    full[i] *= 1 - held_back;
  }
}

void intima_smoothing_apply(const IntimaSmoothing *self, double *rate) {
  smooth_fields(self, rate);
  smooth_last_class(self, rate);
}
