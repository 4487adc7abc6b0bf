#include "model/model.h"

#include "model/terms.h"

#include <math.h>
#include <string.h>

/* A full cell that lives less long than this counts as dying at once. */
#define SHORTEST_LIFE 1e-7

double *intima_rows_new(const IntimaModel *model, int count) {
  return intima_block_new((size_t)count * model->stride);
}

double *intima_state_new(const IntimaModel *model) {
  return intima_rows_new(model, INTIMA_N_FIELDS + model->classes + 1);
}

void intima_state_copy(const IntimaModel *model, double *to, const double *from) {
  memcpy(to, from, model->size * sizeof(double));
}

IntimaModel intima_model_narrowed(const IntimaModel *self, int classes) {
  IntimaModel narrow = *self;
  if (classes < self->classes) {
    narrow.classes = classes;
    narrow.size = (size_t)(INTIMA_N_FIELDS + classes + 1) * self->stride;
    narrow.instant_death = FALSE;
  }
  return narrow;
}

double intima_model_integral(const IntimaModel *self, const double *row) {
  double sum = 0;
  for (int i = 0; i < self->nodes; i++)
    sum += self->weight[i] * row[i];
  return sum;
}

/* Finite volumes, with half cells at the ends. */
static IntimaStencil stencil_new(const IntimaModel *model, double diffusivity, double inner_leak,
                                 double outer_leak) {
  double *rows = intima_rows_new(model, 3);
  IntimaStencil stencil = {diffusivity, rows, INTIMA_ROW(model, rows, 1),
                           INTIMA_ROW(model, rows, 2)};
  int last = model->nodes - 1;
  for (int i = 0; i <= last; i++) {
    double exchange = diffusivity / model->dx / model->weight[i];
    double leak = (i == 0 ? inner_leak : 0) + (i == last ? outer_leak : 0);
    stencil.left[i] = i > 0 ? exchange : 0;
    stencil.right[i] = i < last ? exchange : 0;
    stencil.centre[i] = stencil.left[i] + stencil.right[i] + leak / model->weight[i];
  }
  return stencil;
}

static void fill_classes(IntimaModel *self) {
  const IntimaParameters *p = &self->p;
  int last = self->classes - 1;
  self->instant_death = 1 - p->psi_beta < SHORTEST_LIFE;
  self->class = g_new(IntimaClass, self->classes);
  for (int l = 0; l <= last; l++) {
    double f = (double)l / last;
    /* Nothing enters such a class, so any finite death rate keeps it empty. */
    gboolean unreachable = l == last && self->instant_death;
    self->class[l] = (IntimaClass){
        .fill = f,
        .mobility = intima_mobility(p, f),
        .death = unreachable ? last : intima_death_rate(p, f),
        .free = last - l,
        .held = l,
        .from_below = l == 0 || unreachable ? 0 : last - l + 1,
        .from_above = l == last ? 0 : l + 1,
    };
  }
}

static void fill_signal_weights(IntimaModel *self) {
  const IntimaParameters *p = &self->p;
  self->signal_weight = intima_rows_new(self, 1);
  if (p->mediators == INTIMA_FULL_MEDIATORS) {
    self->signal_source = INTIMA_FIELD_SIGNAL;
    self->signal_weight[0] = 1;
    return;
  }
  self->signal_source = INTIMA_FIELD_RETAINED;
  double s = sqrt(p->D_S / p->delta_S);
  for (int i = 0; i < self->nodes; i++) {
    double x = i * self->dx;
    /* cosh((1 − x)/s) / sinh(1/s), in a form that cannot overflow */
    double kernel = (exp(-x / s) + exp((x - 2) / s)) / -expm1(-2 / s);
    self->signal_weight[i] = p->alpha / p->delta_S / s * kernel * self->weight[i];
  }
}

IntimaModel *intima_model_new(const IntimaParameters *p) {
  IntimaModel *self = g_new(IntimaModel, 1);
  int nodes = (int)p->nodes;
  *self = (IntimaModel){
      .p = *p,
      .nodes = nodes,
      .classes = (int)p->l_max + 1,
      .stride = (nodes + INTIMA_LANES - 1) / INTIMA_LANES * INTIMA_LANES,
      .dx = 1.0 / (nodes - 1),
      .appetite = {p->k_LDL, p->k_r, p->k_ap, p->k_n},
  };
  self->size = (size_t)(INTIMA_N_FIELDS + self->classes + 1) * self->stride;
  self->weight = intima_rows_new(self, 1);
  self->capacity = intima_rows_new(self, 1);
  for (int i = 0; i < nodes; i++) {
    self->weight[i] = i == 0 || i == nodes - 1 ? self->dx / 2 : self->dx;
    self->capacity[i] = intima_retention_capacity(p, i * self->dx);
  }
  self->cells = stencil_new(self, p->D_M, p->gamma, p->gamma);
  self->field[INTIMA_FIELD_LDL] = stencil_new(self, p->D_LDL, p->P_L0, p->P_L1);
  self->field[INTIMA_FIELD_RETAINED] = stencil_new(self, 0, 0, 0);
  self->field[INTIMA_FIELD_APOPTOTIC] = stencil_new(self, p->D_ap, 0, 0);
  self->field[INTIMA_FIELD_NECROTIC] = stencil_new(self, p->D_n, 0, 0);
  self->field[INTIMA_FIELD_HDL] = stencil_new(self, p->D_H, p->P_H0, p->P_H1);
  self->field[INTIMA_FIELD_SIGNAL] = stencil_new(self, p->D_S, p->P_S0, p->P_S1);
  fill_classes(self);
  fill_signal_weights(self);
  return self;
}

void intima_model_free(IntimaModel *self) {
  for (int field = 0; field < INTIMA_N_FIELDS; field++)
    intima_block_free(self->field[field].left);
  intima_block_free(self->cells.left);
  intima_block_free(self->weight);
  intima_block_free(self->capacity);
  intima_block_free(self->signal_weight);
  g_free(self->class);
  g_free(self);
}
