#include "benchmark/sparse-jacobian.h"

#include "model/terms.h"

static void add(GArray *entries, int row, int column, double value) {
  g_array_append_vals(entries, &(Entry){row, column, value}, 1);
}

static void add_stencil(GArray *entries, const IntimaModel *model, const IntimaStencil *stencil,
                        double factor, int place, int node) {
  add(entries, place, place, -factor * stencil->centre[node]);
  if (node > 0)
    add(entries, place, place - 1, factor * stencil->left[node]);
  if (node < model->nodes - 1)
    add(entries, place, place + 1, factor * stencil->right[node]);
}

static void list_cells(const IntimaJacobian *jacobian, GArray *entries, int node) {
  const IntimaModel *model = jacobian->model;
  const int stride = model->stride;
  const double u = INTIMA_ROW(model, jacobian->links, INTIMA_LINK_UPTAKE)[node];
  const double efflux = INTIMA_ROW(model, jacobian->links, INTIMA_LINK_EFFLUX)[node];
  for (int l = 0; l < model->classes; l++) {
    const IntimaClass *c = &model->class[l];
    const double *m = INTIMA_CLASS_ROW(model, jacobian->state, l);
    const int place = (INTIMA_N_FIELDS + l) * stride + node;
    add_stencil(entries, model, &model->cells, c->mobility, place, node);
    add(entries, place, place, -c->death - u * c->free - efflux * c->held);
    if (l > 0)
      add(entries, place, place - stride, u * c->from_below);
    if (l < model->classes - 1)
      add(entries, place, place + stride, efflux * c->from_above);
    for (int food = 0; food < INTIMA_N_FOODS; food++)
      add(entries, place, food * stride + node,
          model->appetite[food] * intima_term_uptake(c, stride, m, node));
    add(entries, place, INTIMA_FIELD_HDL * stride + node,
        model->p.k_H * intima_term_efflux(c, stride, m, node));
  }
  add(entries, INTIMA_N_FIELDS * stride, (int)model->signal_source * stride + node,
      jacobian->recruitment_slope * model->signal_weight[node]);
}

static void list_fields(const IntimaJacobian *jacobian, GArray *entries, int node) {
  const IntimaModel *model = jacobian->model;
  const double kappa = model->p.kappa;
  for (int field = 0; field < INTIMA_N_FIELDS; field++)
    add_stencil(entries, model, &model->field[field], 1, field * model->stride + node, node);
  for (int k = 0; k < jacobian->slopes; k++) {
    const IntimaSlope *slope = &jacobian->slope[k];
    const int place = (int)slope->field * model->stride + node;
    const int link = slope->input - INTIMA_N_FIELDS;
    if (link < 0)
      add(entries, place, slope->input * model->stride + node, slope->value[node]);
    for (int l = 0; link >= 0 && link <= INTIMA_LINK_DEBRIS && l < model->classes; l++) {
      const IntimaClass *c = &model->class[l];
      const double weights[] = {kappa * (1 - c->fill), kappa * c->fill,
                                c->death * (1 + kappa * c->fill)};
      add(entries, place, (INTIMA_N_FIELDS + l) * model->stride + node,
          slope->value[node] * weights[link]);
    }
  }
}

void list_entries(const IntimaJacobian *jacobian, GArray *entries) {
  g_assert_false(jacobian->model->instant_death);
  g_array_set_size(entries, 0);
  for (int node = 0; node < jacobian->model->nodes; node++) {
    list_cells(jacobian, entries, node);
    list_fields(jacobian, entries, node);
  }
}
