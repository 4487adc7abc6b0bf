#include "model/jacobian.h"

IntimaJacobian *intima_jacobian_new(const IntimaModel *model) {
  IntimaJacobian *self = g_new0(IntimaJacobian, 1);
  self->model = model;
  self->storage = intima_rows_new(model, INTIMA_MAX_SLOPES);
  self->perturbed_links = intima_rows_new(model, INTIMA_N_LINKS);
  return self;
}

void intima_jacobian_free(IntimaJacobian *self) {
  g_aligned_free(self->storage);
  g_aligned_free(self->perturbed_links);
  g_free(self);
}

/* Records the slope constant + factor × row, and returns it for further terms. */
static double *add_slope(IntimaJacobian *self, IntimaField field, int input, double constant,
                         double factor, const double *row) {
  g_assert(self->slopes < INTIMA_MAX_SLOPES);
  double *value = INTIMA_ROW(self->model, self->storage, self->slopes);
#pragma omp simd
  for (int i = 0; i < self->model->nodes; i++)
    value[i] = constant + factor * row[i];
  self->slope[self->slopes++] = (IntimaSlope){field, input, value};
  return value;
}

static void add_binding_slopes(IntimaJacobian *self) {
  const IntimaModel *model = self->model;
  const IntimaParameters *p = &model->p;
  const double *L_LDL = INTIMA_ROW(model, self->state, INTIMA_FIELD_LDL);
  const double *L_r = INTIMA_ROW(model, self->state, INTIMA_FIELD_RETAINED);
  double *on = add_slope(self, INTIMA_FIELD_RETAINED, INTIMA_FIELD_LDL, 0, -p->k_b, L_r);
  for (int i = 0; i < model->nodes; i++)
    on[i] += p->k_b * model->capacity[i];
  double *off = add_slope(self, INTIMA_FIELD_LDL, INTIMA_FIELD_RETAINED, p->k_unb, p->k_b, L_LDL);
  add_slope(self, INTIMA_FIELD_LDL, INTIMA_FIELD_LDL, 0, -1, on);
  add_slope(self, INTIMA_FIELD_RETAINED, INTIMA_FIELD_RETAINED, 0, -1, off);
}

void intima_jacobian_update(IntimaJacobian *self, const double *state, const double *links) {
  const IntimaModel *model = self->model;
  const IntimaParameters *p = &model->p;
  const double *room = INTIMA_ROW(model, links, INTIMA_LINK_ROOM);
  double signal = intima_equations_signal(model, state);
  self->state = state;
  self->links = links;
  self->recruitment_slope = 1 / ((1 + signal) * (1 + signal)) / model->weight[0];
  self->slopes = 0;

  add_binding_slopes(self);
  for (IntimaField food = 0; food < INTIMA_N_FOODS; food++) {
    double necrosis = food == INTIMA_FIELD_APOPTOTIC ? p->nu : 0;
    add_slope(self, food, food, -necrosis, -model->appetite[food], room);
    add_slope(self, food, INTIMA_LINK_INPUT(INTIMA_LINK_ROOM), 0, -model->appetite[food],
              INTIMA_ROW(model, state, food));
  }
  add_slope(self, INTIMA_FIELD_APOPTOTIC, INTIMA_LINK_INPUT(INTIMA_LINK_DEBRIS), 1, 0, room);
  add_slope(self, INTIMA_FIELD_NECROTIC, INTIMA_FIELD_APOPTOTIC, p->nu, 0, room);
  add_slope(self, INTIMA_FIELD_HDL, INTIMA_FIELD_HDL, 0, -p->k_H,
            INTIMA_ROW(model, links, INTIMA_LINK_LOAD));
  add_slope(self, INTIMA_FIELD_HDL, INTIMA_LINK_INPUT(INTIMA_LINK_LOAD), 0, -p->k_H,
            INTIMA_ROW(model, state, INTIMA_FIELD_HDL));
  add_slope(self, INTIMA_FIELD_SIGNAL, INTIMA_FIELD_SIGNAL, -p->delta_S, 0, room);
  if (p->mediators == INTIMA_FULL_MEDIATORS)
    add_slope(self, INTIMA_FIELD_SIGNAL, INTIMA_FIELD_RETAINED, p->alpha, 0, room);
  if (model->instant_death) {
    add_slope(self, INTIMA_FIELD_APOPTOTIC, INTIMA_LINK_INPUT(INTIMA_LINK_BRINK), 0, 1 + p->kappa,
              INTIMA_ROW(model, links, INTIMA_LINK_UPTAKE));
    add_slope(self, INTIMA_FIELD_APOPTOTIC, INTIMA_LINK_INPUT(INTIMA_LINK_UPTAKE), 0, 1 + p->kappa,
              INTIMA_ROW(model, links, INTIMA_LINK_BRINK));
  }
}

INTIMA_VECTORISED
static void apply_to_cells(IntimaJacobian *self, double shift, const double *v, double *result) {
  const IntimaModel *model = self->model;
  const int stride = model->stride;
  const IntimaStencil stencil = model->cells;
  const double *u = INTIMA_ROW(model, self->links, INTIMA_LINK_UPTAKE);
  const double *efflux = INTIMA_ROW(model, self->links, INTIMA_LINK_EFFLUX);
  double *du = INTIMA_ROW(model, self->perturbed_links, INTIMA_LINK_UPTAKE);
  double *defflux = INTIMA_ROW(model, self->perturbed_links, INTIMA_LINK_EFFLUX);
#pragma omp simd
  for (int i = 0; i < stride; i++) {
    du[i] = 0;
    for (int food = 0; food < INTIMA_N_FOODS; food++)
      du[i] += model->appetite[food] * v[food * stride + i];
    defflux[i] = model->p.k_H * v[INTIMA_FIELD_HDL * stride + i];
  }
  for (int l = 0; l < model->classes; l++) {
    const IntimaClass c = model->class[l];
    const double *m = INTIMA_CLASS_ROW(model, self->state, l);
    const double *dm = INTIMA_CLASS_ROW(model, v, l);
    double *out = INTIMA_CLASS_ROW(model, result, l);
#pragma omp simd
    for (int i = 0; i < stride; i++)
      out[i] = (shift + c.death) * dm[i] - intima_term_motion(&c, &stencil, dm, i) -
               u[i] * intima_term_uptake(&c, stride, dm, i) -
               efflux[i] * intima_term_efflux(&c, stride, dm, i) -
               du[i] * intima_term_uptake(&c, stride, m, i) -
               defflux[i] * intima_term_efflux(&c, stride, m, i);
  }
  INTIMA_CLASS_ROW(model, result, 0)
  [0] -= self->recruitment_slope * intima_equations_signal(model, v);
}

INTIMA_VECTORISED
static void apply_to_fields(IntimaJacobian *self, double shift, const double *v, double *result) {
  const IntimaModel *model = self->model;
  const int stride = model->stride;
  intima_equations_links(model, v, self->perturbed_links);
  for (int i = 0; i < INTIMA_N_FIELDS * stride; i++)
    result[i] = -shift * v[i];
  for (IntimaField field = 0; field < INTIMA_N_FIELDS; field++)
    intima_equations_diffuse(model, field, INTIMA_ROW(model, v, field),
                             INTIMA_ROW(model, result, field));
  for (const IntimaSlope *slope = self->slope; slope < self->slope + self->slopes; slope++) {
    const double *input =
        slope->input < INTIMA_N_FIELDS
            ? INTIMA_ROW(model, v, slope->input)
            : INTIMA_ROW(model, self->perturbed_links, slope->input - INTIMA_N_FIELDS);
    const double *value = slope->value;
    double *out = INTIMA_ROW(model, result, slope->field);
#pragma omp simd
    for (int i = 0; i < stride; i++)
      out[i] += value[i] * input[i];
  }
  for (int i = 0; i < INTIMA_N_FIELDS * stride; i++)
    result[i] = -result[i];
}

void intima_jacobian_apply_to_cells(IntimaJacobian *self, double shift, const double *v,
                                    double *result) {
  apply_to_cells(self, shift, v, result);
}

void intima_jacobian_apply(IntimaJacobian *self, double shift, const double *v, double *result) {
  apply_to_cells(self, shift, v, result);
  apply_to_fields(self, shift, v, result);
}
