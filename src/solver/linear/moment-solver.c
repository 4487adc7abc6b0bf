#include "solver/linear/moment-solver.h"

#include "solver/linear/block-tridiagonal.h"

#include <math.h>
#include <string.h>

/* The unknowns of a node are the amounts of the two modes, and then the fields. A mode is a way for
 * the cells to change, as a distribution over the classes. The first two indices also number the
 * node's equations for Σ m and Σ f m. */
enum { MORE_CELLS, MORE_LOAD, N_MODES, FIRST_FIELD = N_MODES };
_Static_assert(FIRST_FIELD + INTIMA_N_FIELDS == INTIMA_BLOCK,
               "The implicit solver has room for exactly six fields. See 'Change a term of the "
               "model' in docs/architecture.md.");

/* Sums of a mode over the classes. Each is followed by the same sum with a factor f. */
enum { SUM = 0, MOVING = 2, DYING = 4, N_SUMS = 6 };

/* This keeps the second mode from vanishing where nearly all cells are full. */
#define EVERY_CLASS_SHARE 1e-6
/* Cells are scarce at a node that has less than this share of the fullest node's. */
#define SCARCE_SHARE 0.01
/* This keeps the divisors above zero in an empty wall. */
#define TINY 1e-100

struct IntimaMomentSolver {
  const IntimaModel *model;
  double *mode[N_MODES]; /* shaped like states */
  double *sums[N_MODES];
  double *scratch;
  IntimaBlockRow *rows;
  IntimaBlockVector *solution;
  IntimaBlockVector *recruits; /* the response to S(0), which reaches across all nodes */
};

IntimaMomentSolver *intima_moment_solver_new(const IntimaModel *model) {
  IntimaMomentSolver *self = g_new0(IntimaMomentSolver, 1);
  self->model = model;

  for (int mode = 0; mode < N_MODES; mode++) {
    self->mode[mode] = intima_state_new(model);
    self->sums[mode] = intima_rows_new(model, N_SUMS);
  }

  self->scratch = intima_rows_new(model, N_MODES);
  self->rows = g_new(IntimaBlockRow, model->nodes);
  self->solution = g_new(IntimaBlockVector, model->nodes);
  self->recruits = g_new(IntimaBlockVector, model->nodes);
  return self;
}

void intima_moment_solver_free(IntimaMomentSolver *self) {
  for (int mode = 0; mode < N_MODES; mode++) {
    intima_block_free(self->mode[mode]);
    intima_block_free(self->sums[mode]);
  }

  intima_block_free(self->scratch);
  g_free(self->rows);
  g_free(self->solution);
  g_free(self->recruits);
  g_free(self);
}

/* Where cells are scarce their distribution is mostly the integrator's noise, and modes made of it
 * would feed that noise. There the distribution at the deepest well-filled node stands in. This
 * returns that node, and writes each node's weight to `trust`. */
static int weigh_nodes(const IntimaModel *model, const double *links, double *trust) {
  const double *room = INTIMA_ROW(model, links, INTIMA_LINK_ROOM);
  const double *load = INTIMA_ROW(model, links, INTIMA_LINK_LOAD);

  double scarce = TINY;
  for (int i = 0; i < model->nodes; i++)
    scarce = MAX(scarce, SCARCE_SHARE * (room[i] + load[i]));

  int anchor = 0;
  for (int i = 0; i < model->nodes; i++) {
    trust[i] = fabs(room[i] + load[i]) / scarce;
    if (trust[i] >= 1)
      anchor = i;
  }
  return anchor;
}

INTIMA_VECTORISED
static void build_modes(IntimaMomentSolver *self, const IntimaJacobian *jacobian) {
  const IntimaModel *model = self->model;
  const int stride = model->stride;
  double *scale = INTIMA_ROW(model, self->scratch, 0);
  double *trust = INTIMA_ROW(model, self->scratch, 1);
  const int anchor = weigh_nodes(model, jacobian->links, trust);

  /* The first mode is the present distribution of the cells over the classes. */
  for (int i = 0; i < stride; i++)
    scale[i] = 0;
  for (int l = 0; l < model->classes; l++) {
    const double *m = INTIMA_CLASS_ROW(model, jacobian->state, l);
    const double seed = l == 0 ? TINY : 0; /* an empty wall would fill with empty cells */
    const double stand_in = MAX(m[anchor], 0) / MAX(trust[anchor], 1) + seed;
    double *share = INTIMA_CLASS_ROW(model, self->mode[MORE_CELLS], l);
#pragma omp simd
    for (int i = 0; i < stride; i++) {
      share[i] = trust[i] * (m[i] > 0 ? m[i] : 0) + stand_in;
      scale[i] += share[i];
    }
  }

  /* It is scaled to a sum of 1. The second mode is the change that uptake makes to it. */
  for (int i = 0; i < stride; i++)
    scale[i] = i < model->nodes ? 1 / scale[i] : 0;
  for (int l = 0; l < model->classes; l++) {
    const IntimaClass c = model->class[l];
    const double everywhere = EVERY_CLASS_SHARE * (c.from_below - c.free);
    double *share = INTIMA_CLASS_ROW(model, self->mode[MORE_CELLS], l);
    double *shifted = INTIMA_CLASS_ROW(model, self->mode[MORE_LOAD], l);
#pragma omp simd
    for (int i = 0; i < stride; i++) {
      share[i] *= scale[i];
      shifted[i] = scale[i] > 0 ? intima_term_uptake(&c, stride, share, i) + everywhere : 0;
    }
  }
}

/* A last class that dies far faster than it fills just follows the class below. With two classes
 * the modes are simply those classes. */
static void settle_last_class(IntimaMomentSolver *self, const double *uptake, double shift) {
  const IntimaModel *model = self->model;
  const IntimaClass *last = &model->class[model->classes - 1];

  for (int mode = 0; mode < N_MODES; mode++) {
    double *full = INTIMA_CLASS_ROW(model, self->mode[mode], model->classes - 1);
    double *below = full - model->stride;

    for (int i = 0; i < model->nodes; i++) {
      if (model->classes == N_MODES) {
        below[i] = mode == MORE_CELLS ? 1 : 0;
        full[i] = mode == MORE_LOAD ? 1 : 0;
      } else if (last->death > 2 * last->held + uptake[i] + shift) {
        full[i] = last->from_below * uptake[i] * below[i] / (last->death + shift);
      }
    }
  }
}

INTIMA_VECTORISED
static void sum_mode(const IntimaModel *model, const double *mode, double *sums) {
  for (int first = 0; first < model->stride; first += INTIMA_LANES) {
    double sum[N_SUMS][INTIMA_LANES] = {0};
    for (int l = 0; l < model->classes; l++) {
      const IntimaClass *c = &model->class[l];
      const double *b = INTIMA_CLASS_ROW(model, mode, l) + first;
      INTIMA_ALL_LANES
      for (int k = 0; k < INTIMA_LANES; k++) {
        double filled = c->fill * b[k];
        sum[SUM][k] += b[k];
        sum[SUM + 1][k] += filled;
        sum[MOVING][k] += c->mobility * b[k];
        sum[MOVING + 1][k] += c->mobility * filled;
        sum[DYING][k] += c->death * b[k];
        sum[DYING + 1][k] += c->death * filled;
      }
    }

    for (int kind = 0; kind < N_SUMS; kind++)
      memcpy(INTIMA_ROW(model, sums, kind) + first, sum[kind], sizeof sum[kind]);
  }
}

static double sum_of(const IntimaMomentSolver *self, int mode, int kind, int node) {
  return INTIMA_ROW(self->model, self->sums[mode], kind)[node];
}

static void fill_side(const IntimaMomentSolver *self, IntimaSideBlock *side, double exchange,
                      int neighbour) {
  side->diagonal[MORE_CELLS] = -exchange * sum_of(self, MORE_CELLS, MOVING, neighbour);
  side->first_from_second = -exchange * sum_of(self, MORE_LOAD, MOVING, neighbour);
  side->second_from_first = -exchange * sum_of(self, MORE_CELLS, MOVING + 1, neighbour);
  side->diagonal[MORE_LOAD] = -exchange * sum_of(self, MORE_LOAD, MOVING + 1, neighbour);
}

/* link_slope[link][unknown] is the change of a link for a unit of each unknown of node i. */
static void fill_link_slopes(const IntimaMomentSolver *self, int i, IntimaBlockVector *link_slope) {
  const IntimaModel *model = self->model;
  const double kappa = model->p.kappa;

  for (int mode = 0; mode < N_MODES; mode++) {
    double held = sum_of(self, mode, SUM + 1, i);
    link_slope[INTIMA_LINK_ROOM][mode] = kappa * (sum_of(self, mode, SUM, i) - held);
    link_slope[INTIMA_LINK_LOAD][mode] = kappa * held;
    link_slope[INTIMA_LINK_DEBRIS][mode] =
        sum_of(self, mode, DYING, i) + kappa * sum_of(self, mode, DYING + 1, i);
    link_slope[INTIMA_LINK_BRINK][mode] =
        model->instant_death * INTIMA_CLASS_ROW(model, self->mode[mode], model->classes - 2)[i];
  }

  for (int food = 0; food < INTIMA_N_FOODS; food++)
    link_slope[INTIMA_LINK_UPTAKE][FIRST_FIELD + food] = model->appetite[food];
  link_slope[INTIMA_LINK_EFFLUX][FIRST_FIELD + INTIMA_FIELD_HDL] = model->p.k_H;
}

/* Summed over the classes, uptake and efflux leave
 *   in the equation for Σ m:    − u brink
 *   in the equation for Σ f m:  − u brink + (u room − k_H H load) / κ */
static void fill_cell_equations(IntimaMomentSolver *self, const IntimaJacobian *jacobian,
                                double shift, int i, IntimaBlockVector *link_slope) {
  const IntimaModel *model = self->model;
  IntimaBlockRow *row = &self->rows[i];
  double link[INTIMA_N_LINKS];
  for (int k = 0; k < INTIMA_N_LINKS; k++)
    link[k] = INTIMA_ROW(model, jacobian->links, k)[i];

#define PRODUCT_SLOPE(a, b) (link[a] * link_slope[b][unknown] + link[b] * link_slope[a][unknown])
  /* Uptake and efflux are products of two links, so the product rule gives their slopes. */
  for (int unknown = 0; unknown < INTIMA_BLOCK; unknown++) {
    double spill = PRODUCT_SLOPE(INTIMA_LINK_UPTAKE, INTIMA_LINK_BRINK);
    double gain = PRODUCT_SLOPE(INTIMA_LINK_UPTAKE, INTIMA_LINK_ROOM) -
                  PRODUCT_SLOPE(INTIMA_LINK_EFFLUX, INTIMA_LINK_LOAD);
    row->column[unknown][MORE_CELLS] = spill;
    row->column[unknown][MORE_LOAD] = spill - gain / model->p.kappa;
  }
#undef PRODUCT_SLOPE

  /* The shift, death and diffusion are linear in the cells. */
  for (int mode = 0; mode < N_MODES; mode++)
    for (int moment = 0; moment < N_MODES; moment++)
      row->column[mode][moment] += shift * sum_of(self, mode, SUM + moment, i) +
                                   sum_of(self, mode, DYING + moment, i) +
                                   model->cells.centre[i] * sum_of(self, mode, MOVING + moment, i);

  fill_side(self, &row->left, model->cells.left[i], MAX(i - 1, 0));
  fill_side(self, &row->right, model->cells.right[i], MIN(i + 1, model->nodes - 1));
}

static void fill_field_equations(IntimaMomentSolver *self, const IntimaJacobian *jacobian,
                                 double shift, int i, IntimaBlockVector *link_slope) {
  IntimaBlockRow *row = &self->rows[i];

  /* The shift and diffusion couple each field only to itself. */
  for (int field = 0; field < INTIMA_N_FIELDS; field++) {
    const IntimaStencil *stencil = &self->model->field[field];
    row->column[FIRST_FIELD + field][FIRST_FIELD + field] = shift + stencil->centre[i];
    row->left.diagonal[FIRST_FIELD + field] = -stencil->left[i];
    row->right.diagonal[FIRST_FIELD + field] = -stencil->right[i];
  }

  /* A reaction term depends on a field directly, or on the unknowns through a link. */
  for (const IntimaSlope *s = jacobian->slope; s < jacobian->slope + jacobian->slopes; s++) {
    int equation = FIRST_FIELD + (int)s->field;
    if (s->input < INTIMA_N_FIELDS) {
      row->column[FIRST_FIELD + s->input][equation] -= s->value[i];
    } else {
      for (int unknown = 0; unknown < INTIMA_BLOCK; unknown++)
        row->column[unknown][equation] -=
            s->value[i] * link_slope[s->input - INTIMA_N_FIELDS][unknown];
    }
  }
}

static double signal_of(const IntimaModel *model, IntimaBlockVector *v) {
  double signal = 0;
  for (int i = 0; i < model->nodes; i++)
    signal += model->signal_weight[i] * v[i][FIRST_FIELD + model->signal_source];
  return signal;
}

/* Recruitment adds a term of rank one, which the Sherman–Morrison formula takes care of. */
static void prepare_recruits(IntimaMomentSolver *self, double recruitment_slope) {
  const int nodes = self->model->nodes;

  memset(self->recruits, 0, nodes * sizeof(IntimaBlockVector));
  self->recruits[0][MORE_CELLS] = recruitment_slope;
  intima_blocks_solve(self->rows, nodes, self->recruits);

  double amplification = 1 / (1 - signal_of(self->model, self->recruits));
  for (int i = 0; i < nodes; i++)
    for (int k = 0; k < INTIMA_BLOCK; k++)
      self->recruits[i][k] *= amplification;
}

void intima_moment_solver_prepare(IntimaMomentSolver *self, const IntimaJacobian *jacobian,
                                  double shift) {
  const IntimaModel *model = self->model;

  build_modes(self, jacobian);
  settle_last_class(self, INTIMA_ROW(model, jacobian->links, INTIMA_LINK_UPTAKE), shift);
  for (int mode = 0; mode < N_MODES; mode++)
    sum_mode(model, self->mode[mode], self->sums[mode]);

  memset(self->rows, 0, model->nodes * sizeof(IntimaBlockRow));
  IntimaBlockVector link_slope[INTIMA_N_LINKS] = {0};
  for (int i = 0; i < model->nodes; i++) {
    fill_link_slopes(self, i, link_slope);
    fill_cell_equations(self, jacobian, shift, i, link_slope);
    fill_field_equations(self, jacobian, shift, i, link_slope);
  }

  intima_blocks_factor(self->rows, model->nodes);
  prepare_recruits(self, jacobian->recruitment_slope);
}

/* Restricts r to the kept equations: the fields, and the sums Σ m and Σ f m at each node. */
INTIMA_VECTORISED
static void gather(IntimaMomentSolver *self, const double *r) {
  const IntimaModel *model = self->model;
  for (int first = 0; first < model->stride; first += INTIMA_LANES) {
    double sum[N_MODES][INTIMA_LANES] = {0};
    for (int l = 0; l < model->classes; l++) {
      const double *m = INTIMA_CLASS_ROW(model, r, l) + first;
      const double f = model->class[l].fill;
      INTIMA_ALL_LANES
      for (int k = 0; k < INTIMA_LANES; k++) {
        sum[MORE_CELLS][k] += m[k];
        sum[MORE_LOAD][k] += f * m[k];
      }
    }
    for (int mode = 0; mode < N_MODES; mode++)
      memcpy(INTIMA_ROW(model, self->scratch, mode) + first, sum[mode], sizeof sum[mode]);
  }

  for (int i = 0; i < model->nodes; i++) {
    for (int mode = 0; mode < N_MODES; mode++)
      self->solution[i][mode] = INTIMA_ROW(model, self->scratch, mode)[i];
    for (int field = 0; field < INTIMA_N_FIELDS; field++)
      self->solution[i][FIRST_FIELD + field] = INTIMA_ROW(model, r, field)[i];
  }
}

/* Adds the recruits to the solution, and expands it to a whole state z. */
INTIMA_VECTORISED
static void scatter(IntimaMomentSolver *self, double *z) {
  const IntimaModel *model = self->model;
  const double signal = signal_of(model, self->solution);

  for (int i = 0; i < model->nodes; i++) {
    for (int k = 0; k < INTIMA_BLOCK; k++)
      self->solution[i][k] += signal * self->recruits[i][k];
    for (int mode = 0; mode < N_MODES; mode++)
      INTIMA_ROW(model, self->scratch, mode)[i] = self->solution[i][mode];
    for (int field = 0; field < INTIMA_N_FIELDS; field++)
      INTIMA_ROW(model, z, field)[i] = self->solution[i][FIRST_FIELD + field];
  }

  const double *cells = INTIMA_ROW(model, self->scratch, MORE_CELLS);
  const double *load = INTIMA_ROW(model, self->scratch, MORE_LOAD);
  for (int l = 0; l < model->classes; l++) {
    const double *share = INTIMA_CLASS_ROW(model, self->mode[MORE_CELLS], l);
    const double *shifted = INTIMA_CLASS_ROW(model, self->mode[MORE_LOAD], l);
    double *m = INTIMA_CLASS_ROW(model, z, l);
#pragma omp simd
    for (int i = 0; i < model->stride; i++)
      m[i] = cells[i] * share[i] + load[i] * shifted[i];
  }
}

void intima_moment_solver_solve(IntimaMomentSolver *self, const double *r, double *z) {
  gather(self, r);
  intima_blocks_solve(self->rows, self->model->nodes, self->solution);
  scatter(self, z);
}
