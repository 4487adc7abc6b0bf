#include "model/model.h"

#include "model/terms.h"

#include <math.h>
#include <string.h>

/* A full cell that lives for fewer months than this counts as dying at once. */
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

/* Each node exchanges with its neighbours. The nodes at the faces are half as wide as the others,
 * and also lose what passes the face. */
static IntimaStencil stencil_new(const IntimaModel *model, IntimaTransport transport) {
  double *rows = intima_rows_new(model, 3);
  IntimaStencil stencil = {transport.diffusivity, rows, INTIMA_ROW(model, rows, 1),
                           INTIMA_ROW(model, rows, 2)};

  const int last = model->nodes - 1;
  for (int i = 0; i <= last; i++) {
    const double exchange = transport.diffusivity / model->dx / model->weight[i];
    const double leak = (i == 0 ? transport.P_0 : 0) + (i == last ? transport.P_1 : 0);
    stencil.left[i] = i > 0 ? exchange : 0;
    stencil.right[i] = i < last ? exchange : 0;
    stencil.centre[i] = stencil.left[i] + stencil.right[i] + leak / model->weight[i];
  }
  return stencil;
}

static void fill_classes(IntimaModel *self) {
  const IntimaParameters *p = &self->p;
  const int last = self->classes - 1;
  self->instant_death = intima_death_rate(p, 1) > 1 / SHORTEST_LIFE;
  self->class = g_new(IntimaClass, self->classes);

  for (int l = 0; l <= last; l++) {
    const double f = (double)l / last;

    /* With instant death nothing enters the last class, so any finite death rate keeps it empty. */
    const gboolean is_unreachable = l == last && self->instant_death;
    self->class[l] = (IntimaClass){
        .fill = f,
        .mobility = intima_mobility(p, f),
        .death = is_unreachable ? last : intima_death_rate(p, f),
        .free = last - l,
        .held = l,
        .from_below = l == 0 || is_unreachable ? 0 : last - l + 1,
        .from_above = l == last ? 0 : l + 1,
    };
  }
}

static void fill_signal_weights(IntimaModel *self) {
  self->signal_weight = intima_rows_new(self, 1);
  if (self->p.mediators == INTIMA_FULL_MEDIATORS) {
    self->signal_source = INTIMA_FIELD_SIGNAL;
    self->signal_weight[0] = 1;
    return;
  }

  self->signal_source = INTIMA_FIELD_RETAINED;
  for (int i = 0; i < self->nodes; i++)
    self->signal_weight[i] = intima_signal_kernel(&self->p, i * self->dx) * self->weight[i];
}

IntimaModel *intima_model_new(const IntimaParameters *parameters) {
  g_return_val_if_fail(parameters != NULL, NULL);

  const int nodes = (int)parameters->nodes;
  IntimaModel *self = g_new(IntimaModel, 1);
  *self = (IntimaModel){
      .p = *parameters,
      .nodes = nodes,
      .classes = (int)parameters->l_max + 1,
      .stride = (nodes + INTIMA_LANES - 1) / INTIMA_LANES * INTIMA_LANES,
      .dx = 1.0 / (nodes - 1),
  };
  self->size = (size_t)(INTIMA_N_FIELDS + self->classes + 1) * self->stride;

  self->weight = intima_rows_new(self, 1);
  self->capacity = intima_rows_new(self, 1);
  for (int i = 0; i < nodes; i++) {
    const gboolean is_at_face = i == 0 || i == nodes - 1;
    self->weight[i] = is_at_face ? self->dx / 2 : self->dx;
    self->capacity[i] = intima_retention_capacity(parameters, i * self->dx);
  }

  self->cells = stencil_new(self, intima_cell_transport(parameters));
  for (IntimaField field = 0; field < INTIMA_N_FIELDS; field++) {
    const IntimaTransport transport = intima_field_transport(parameters, field);
    self->field[field] = stencil_new(self, transport);
    self->influx[field] = transport.P_0 * transport.in_blood;
  }
  for (IntimaField food = 0; food < INTIMA_N_FOODS; food++)
    self->appetite[food] = intima_appetite(parameters, food);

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
