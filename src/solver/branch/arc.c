#include "solver/branch/arc.h"

#include "model/equations.h"
#include "solver/denormals.h"
#include "solver/linear/linear-solver.h"
#include "solver/linear/vector.h"

#include <math.h>

enum { MAX_ITERATIONS = 8 };
/* Below this the lipid's coordinate is linear, so that an empty wall is in reach. */
#define LEAST_LIPID 0.1
#define NUDGE 1e-6
#define SHIFT 1e-10
#define LINEAR_REDUCTION 1e-3
/* Corrections, as shares of each profile's size. */
#define FIRST_REACH 0.25
#define CONTRACTION 0.6
#define LAST_STEP 1e-5

typedef struct {
  IntimaParameters p;
  IntimaParameterId id;
  double *state, *slope;       /* the latter per unit of the parameter's coordinate */
  double origin[2], normal[2]; /* the root must lie on this line */
  double rise;                 /* of the lipid's coordinate, along `slope` */
} Corrector;

/* It is linear, so it serves for changes of the state too. */
static double lipid_of(const IntimaModel *model, const double *state) {
  double lipid = 0;
  for (int field = INTIMA_FIELD_LDL; field <= INTIMA_FIELD_NECROTIC; field++)
    lipid += intima_model_integral(model, INTIMA_ROW(model, state, field));
  for (int l = 0; l < model->classes; l++)
    lipid += (1 + model->p.kappa * model->class[l].fill) *
             intima_model_integral(model, INTIMA_CLASS_ROW(model, state, l));
  return lipid;
}

/* Turns `rate`, the equations at the corrector's parameters, into their derivative. */
static void differentiate(const Corrector *self, double *rate) {
  const double at = intima_parameter_to_log(self->id, self->p.value[self->id]);
  const double nudge =
      self->p.value[self->id] > intima_parameter_table[self->id].max / 2 ? -NUDGE : NUDGE;
  IntimaParameters nudged = self->p;
  nudged.value[self->id] = intima_parameter_from_log(self->id, at + nudge);
  g_autoptr(IntimaModel) model = intima_model_new(&nudged);
  intima_autorows double *links = intima_rows_new(model, INTIMA_N_LINKS);
  intima_autorows double *moved = intima_state_new(model);
  intima_equations_rate(model, self->state, moved, links);
  intima_vector_mix(model->size, rate, 1 / nudge, moved, -1 / nudge, rate);
}

/* One step of Newton's method on the bordered system: two solves with one Jacobian. Returns its
 * length, or INFINITY. */
static double correct(Corrector *self) {
  g_autoptr(IntimaModel) model = intima_model_new(&self->p);
  g_autoptr(IntimaLinearSolver) linear = intima_linear_solver_new(model);
  intima_autorows double *rate = intima_state_new(model);
  intima_autorows double *step = intima_state_new(model);
  const IntimaExtent size = intima_allowance(model, self->state, (IntimaTolerance){1, 1e-6});
  intima_linear_solver_linearise(linear, self->state, rate);
  if (!intima_linear_solver_solve(linear, SHIFT, rate, step, &size, LAST_STEP * LINEAR_REDUCTION,
                                  LINEAR_REDUCTION))
    return INFINITY;
  differentiate(self, rate);
  if (!intima_linear_solver_solve(linear, SHIFT, rate, self->slope, &size, 0, LINEAR_REDUCTION))
    return INFINITY;
  const double at = intima_parameter_to_log(self->id, self->p.value[self->id]);
  const double lipid = lipid_of(model, self->state) + LEAST_LIPID;
  const double *normal = self->normal;
  self->rise = lipid_of(model, self->slope) / lipid;
  const double miss = normal[0] * (at - self->origin[0]) +
                      normal[1] * (log(lipid) + lipid_of(model, step) / lipid - self->origin[1]);
  const double move = normal[1] == 0 ? 0 : -miss / (normal[0] + normal[1] * self->rise);
  intima_vector_mix(model->size, step, 1, step, move, self->slope);
  intima_vector_mix(model->size, self->state, 1, self->state, 1, step);
  if (move != 0)
    self->p.value[self->id] = intima_parameter_from_log(self->id, at + move);
  const IntimaExtent reached = intima_allowance(model, self->state, (IntimaTolerance){1, 1e-6});
  return isfinite(move) ? fmax(fabs(move), intima_error_ratio(model, step, &reached)) : INFINITY;
}

static gboolean is_within_limits(const Corrector *self) {
  const IntimaParameter *row = &intima_parameter_table[self->id];
  return self->p.value[self->id] >= row->min && self->p.value[self->id] <= row->max;
}

/* The tangent keeps to the side of `heading`. */
static IntimaArcPoint *point_of(Corrector *self, const double *heading, int iterations) {
  g_autoptr(IntimaModel) model = intima_model_new(&self->p);
  const double along = copysign(1 / hypot(1, self->rise), heading[0] + heading[1] * self->rise);
  IntimaArcPoint *point = g_new(IntimaArcPoint, 1);
  *point = (IntimaArcPoint){self->id,
                            intima_frame_new(model, INFINITY, self->state),
                            {intima_parameter_to_log(self->id, self->p.value[self->id]),
                             log(lipid_of(model, self->state) + LEAST_LIPID)},
                            {along, along * self->rise},
                            intima_state_new(model),
                            iterations};
  intima_vector_mix(model->size, point->slope, along, self->slope, 0, self->slope);
  return point;
}

/* Starts `length` along the tangent, with the parameter at `value`. */
static IntimaArcPoint *find(const IntimaArcPoint *from, double length, double value,
                            const double *normal, const IntimaMonitor *monitor) {
  INTIMA_FLUSH_DENORMALS;
  g_autoptr(IntimaModel) model = intima_model_new(&from->root->p);
  intima_autorows double *state = intima_state_new(model);
  intima_autorows double *slope = intima_state_new(model);
  Corrector self = {
      from->root->p,
      from->id,
      state,
      slope,
      {from->at[0] + length * from->tangent[0], from->at[1] + length * from->tangent[1]},
      {normal[0], normal[1]}};
  intima_vector_mix(model->size, state, 1, from->root->state, length,
                    from->slope ? from->slope : slope);
  self.p.value[self.id] = value;
  double reach = FIRST_REACH;
  for (int k = 1;
       k <= MAX_ITERATIONS && is_within_limits(&self) && intima_monitor_report(monitor, 0, NULL);
       k++) {
    const double change = correct(&self);
    if (change <= LAST_STEP)
      return is_within_limits(&self) ? point_of(&self, from->tangent, k) : NULL;
    if (!(change <= reach))
      return NULL;
    reach = CONTRACTION * change;
  }
  return NULL;
}

IntimaArcPoint *intima_arc_begin(const IntimaFrame *root, IntimaParameterId id, int direction,
                                 const IntimaMonitor *monitor) {
  const IntimaArcPoint start = {id, (IntimaFrame *)root, .tangent = {direction, 0}};
  return find(&start, 0, root->p.value[id], (double[]){1, 0}, monitor);
}

IntimaArcPoint *intima_arc_step(const IntimaArcPoint *from, double length,
                                const IntimaMonitor *monitor) {
  return find(from, length,
              intima_parameter_from_log(from->id, from->at[0] + length * from->tangent[0]),
              from->tangent, monitor);
}

IntimaArcPoint *intima_arc_step_to(const IntimaArcPoint *from, double value,
                                   const IntimaMonitor *monitor) {
  const double length = (intima_parameter_to_log(from->id, value) - from->at[0]) / from->tangent[0];
  return find(from, length, value, (double[]){1, 0}, monitor);
}

void intima_arc_point_free(IntimaArcPoint *self) {
  if (!self)
    return;
  intima_frame_unref(self->root);
  intima_block_free(self->slope);
  g_free(self);
}
