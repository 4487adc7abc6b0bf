#include "solver/smoothing.h"

#include "solver/linear/tridiagonal.h"

#include <math.h>

/* A lag costs accuracy in proportion to how fast the lesion changes, so it may grow with age.
 * Beyond the longest lag, the cells' own diffusion sets the step. */
#define LONGEST_LAG 2.4e-3
#define SHORTEST_LAG 1e-9
#define LAG_PER_AGE 2.5e-5
/* The fields are nearly uniform, and so tolerate a longer lag while the lesion is young. */
#define EARLY_LAG_PER_AGE 4e-4
#define LONGEST_EARLY_LAG 3e-4

enum { FAST_FIELDS = 3 };
static const IntimaField fast_fields[FAST_FIELDS] = {INTIMA_FIELD_LDL, INTIMA_FIELD_HDL,
                                                     INTIMA_FIELD_SIGNAL};

struct IntimaSmoothing {
  const IntimaModel *model;
  double lag;
  double *pivots, *carries;
  double *excess; /* at each node, by what share of itself the fastest uptake is over the cap */
  double *passed; /* for each class and node, the share of its rate that goes on to the next */
  double *work;   /* two rows */
  int first, end; /* the nodes between which there is any excess, in whole registers */
};

IntimaSmoothing *intima_smoothing_new(const IntimaModel *model) {
  IntimaSmoothing *self = g_new0(IntimaSmoothing, 1);
  self->model = model;

  self->excess = intima_rows_new(model, 3);
  self->work = INTIMA_ROW(model, self->excess, 1);
  self->passed = intima_rows_new(model, model->classes);
  self->pivots = intima_rows_new(model, 2 * FAST_FIELDS);
  self->carries = INTIMA_ROW(model, self->pivots, FAST_FIELDS);
  return self;
}

void intima_smoothing_free(IntimaSmoothing *self) {
  intima_block_free(self->excess);
  intima_block_free(self->passed);
  intima_block_free(self->pivots);
  g_free(self);
}

static gboolean adapt_lag(IntimaSmoothing *self, double age) {
  const IntimaModel *model = self->model;
  const double allowed = fmax(LAG_PER_AGE * age, fmin(EARLY_LAG_PER_AGE * age, LONGEST_EARLY_LAG));
  double lag = LONGEST_LAG;
  while (lag > allowed && lag > SHORTEST_LAG)
    lag /= G_SQRT2;
  if (lag == self->lag)
    return FALSE;

  self->lag = lag;

  /* This factors I − lag D ∂²/∂x², with closed ends so that the integral of a rate is kept. */
  for (int k = 0; k < FAST_FIELDS; k++) {
    double *pivot = INTIMA_ROW(model, self->pivots, k);
    double coupling = lag * model->field[fast_fields[k]].diffusivity / model->dx;
    for (int i = 0; i < model->nodes; i++)
      pivot[i] = model->weight[i] * (1 + 2 * coupling / model->dx);
    intima_tridiagonal_factor(model->nodes, coupling, pivot, INTIMA_ROW(model, self->carries, k));
  }
  return TRUE;
}

/* Rounds up to three binary places of the mantissa, that is, in steps of about an eighth. The
 * result should change seldom, since each change costs a column of divisions and an evaluation. */
static double rounded_up(double value) {
  enum { DROPPED_BITS = 52 - 3 };
  union {
    double value;
    guint64 bits;
  } number = {value};

  number.bits = ((number.bits >> DROPPED_BITS) + 1) << DROPPED_BITS;
  return number.value;
}

/* Widens the range of smoothed nodes to hold this node's register. Nodes come in rising order. */
static void include_node(IntimaSmoothing *self, int node) {
  const int first_of_register = node - node % INTIMA_LANES;

  if (self->end == 0)
    self->first = first_of_register;
  self->end = first_of_register + INTIMA_LANES;
}

static gboolean adapt_uptake(IntimaSmoothing *self, double lag, const double *state) {
  const IntimaModel *model = self->model;
  const int steps = model->classes - 1;
  gboolean changed = FALSE;

  self->first = self->end = 0;
  for (int i = 0; i < model->nodes; i++) {
    const double fastest = lag * steps * intima_uptake_at(model, state, i);
    const double excess = fastest > 1 ? rounded_up(fastest) - 1 : 0;
    if (excess > 0)
      include_node(self, i);
    if (excess == self->excess[i])
      continue;

    self->excess[i] = excess;
    for (int l = 0; l < steps; l++)
      INTIMA_ROW(model, self->passed, l)[i] = 1 - 1 / (1 + excess * model->class[l].free / steps);
    changed = TRUE;
  }
  return changed;
}

gboolean intima_smoothing_adapt(IntimaSmoothing *self, double age, const double *state) {
  const gboolean lag_changed = adapt_lag(self, age);
  const double uptake_lag = fmin(self->lag, 2 * LAG_PER_AGE * age);
  const gboolean uptake_changed = adapt_uptake(self, uptake_lag, state);

  return lag_changed || uptake_changed;
}

/* Deep in the wall there is much to eat and hardly a lean cell, yet it is their uptake that would
 * set the step. This solves (I − τ U) v = rate up the classes, with U the part of the uptake that
 * is over the cap. It moves cells to fuller classes, so their lipid is booked to what they ate. */
INTIMA_VECTORISED
static void smooth_uptake(const IntimaSmoothing *self, const double *state, double *rate) {
  const IntimaModel *model = self->model;
  const int last = model->classes - 1;
  const int first = self->first;
  const int end = self->end;
  double *restrict carried = self->work;
  double *restrict moved = carried + model->stride;

  for (int i = first; i < end; i++)
    carried[i] = moved[i] = 0;

  for (int l = 0; l < last; l++) {
    const double *passed = INTIMA_ROW(model, self->passed, l);
    double *row = INTIMA_CLASS_ROW(model, rate, l);
    INTIMA_INDEPENDENT
    for (int i = first; i < end; i++) {
      const double whole = row[i] + carried[i];
      const double onward = passed[i] * whole;
      row[i] = whole - onward;
      carried[i] = onward;
      moved[i] += onward;
    }
  }

  /* What is carried to the end joins the last class, or the apoptotic pool if full cells die. */
  double *full = model->instant_death ? INTIMA_ROW(model, rate, INTIMA_FIELD_APOPTOTIC)
                                      : INTIMA_CLASS_ROW(model, rate, last);
  const double worth = model->instant_death ? 1 + model->p.kappa : 1;
  INTIMA_INDEPENDENT
  for (int i = first; i < end; i++) {
    const double u = intima_uptake_at(model, state, i);
    const double eaten = u > 0 ? model->p.kappa / last * moved[i] / u : 0;
    full[i] += worth * carried[i];
    for (int food = 0; food < INTIMA_N_FOODS; food++) {
      double *food_rate = INTIMA_ROW(model, rate, food);
      food_rate[i] -= eaten * model->appetite[food] * INTIMA_ROW(model, state, food)[i];
    }
  }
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
  const gboolean is_over_cap = held_back > 0;
  if (!is_over_cap)
    return;

  double *full = INTIMA_CLASS_ROW(model, rate, model->classes - 1);
  double *apoptotic = INTIMA_ROW(model, rate, INTIMA_FIELD_APOPTOTIC);
  for (int i = 0; i < model->nodes; i++) {
    apoptotic[i] += (1 + model->p.kappa) * held_back * full[i];
    full[i] *= 1 - held_back;
  }
}

void intima_smoothing_apply(const IntimaSmoothing *self, const double *state, double *rate) {
  if (self->end > 0)
    smooth_uptake(self, state, rate);
  smooth_fields(self, rate);
  smooth_last_class(self, rate);
}
