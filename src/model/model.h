/* The model on a grid: the layout of a state, and the coefficients that follow from one set of
 * parameters. Depth is divided into finite volumes around equally spaced nodes.
 *
 * A state is a block of rows, each `stride` doubles long and zero beyond `nodes`. The fields come
 * first, then one row for each lipid class, and then a row of zeros. So every class has a row on
 * either side, and the loops over classes and nodes need no special case at their ends. */
#pragma once

#include "base/blocks.h"
#include "model/notation.h"

typedef struct {
  IntimaParameters p;
  int nodes, classes, stride;
  size_t size; /* The number of doubles in a state. */
  double dx;
  gboolean instant_death;          /* Cells die on reaching the last class. */
  double appetite[INTIMA_N_FOODS]; /* The weight of each food in the uptake rate. */
  double influx[INTIMA_N_FIELDS];  /* What enters from the blood, whatever the wall holds. */
  double *weight;                  /* Each node's width, which is its trapezoid weight. */
  double *capacity;                /* K(x) */
  double *signal_weight;           /* S(0) is the sum of these times the row `signal_source`. */
  IntimaField signal_source;
  IntimaStencil field[INTIMA_N_FIELDS], cells;
  IntimaClass *class;
} IntimaModel;

IntimaModel *intima_model_new(const IntimaParameters *parameters);
void intima_model_free(IntimaModel *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaModel, intima_model_free)

#define INTIMA_ROW(model, rows, index) ((rows) + (ptrdiff_t)(index) * (model)->stride)
#define INTIMA_CLASS_ROW(model, state, l) INTIMA_ROW(model, state, INTIMA_N_FIELDS + (l))

/* u, the rate at which cells take up lipid at a node. */
INTIMA_INLINE double intima_uptake_at(const IntimaModel *model, const double *state, int node) {
  double u = 0;
  for (int food = 0; food < INTIMA_N_FOODS; food++)
    u += model->appetite[food] * INTIMA_ROW(model, state, food)[node];
  return u;
}

/* These return zeros, aligned for vector loads. Free them with intima_block_free(), or declare them
 * with intima_autorows. */
double *intima_rows_new(const IntimaModel *model, int count);
double *intima_state_new(const IntimaModel *model);
void intima_state_copy(const IntimaModel *model, double *to, const double *from);

static inline void intima_rows_clear(double **rows) {
  intima_block_free(*rows);
}
#define intima_autorows __attribute__((cleanup(intima_rows_clear)))

/* A view of the model with its first `classes` classes only, for states that are zero in the
 * others. It shares the model's tables, and its states are the beginnings of the model's. */
IntimaModel intima_model_narrowed(const IntimaModel *self, int classes);

/* Integrates a row over the wall by the trapezoid rule. */
double intima_model_integral(const IntimaModel *self, const double *row);
