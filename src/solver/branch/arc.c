#include "solver/branch/arc.h"

#include "model/equations.h"
#include "solver/denormals.h"
#include "solver/linear/linear-solver.h"
#include "solver/linear/vector.h"

#include <math.h>

enum { MAX_ITERATIONS = 8 };
/* Below this the lipid's coordinate is linear, so that an empty wall is in reach. */
#define LEAST_LIPID 0.1
/* The step of the finite difference in the parameter's coordinate. */
#define DIFFERENCE_STEP 1e-6
#define SHIFT 1e-10
#define LINEAR_REDUCTION 1e-3

/* These limits on the corrections are shares of each profile's size. */
#define FIRST_REACH 0.25
#define CONTRACTION 0.6
#define LAST_STEP 1e-5

/* With this tolerance, the allowance of each profile is its own largest value. */
static const IntimaTolerance profile_size = {1, 1e-6};

/* With this normal, the corrector holds the parameter fixed. */
static const double fixed_parameter[2] = {1, 0};

typedef struct {
  IntimaParameters p;
  IntimaParameterId id;
  double *state, *slope;       /* the latter per unit of the parameter's coordinate */
  double origin[2], normal[2]; /* the root must lie on this line */
  double rise;                 /* of the lipid's coordinate, along `slope` */
} Corrector;

/* The mean lipid of a state. It is linear, so it serves for changes of the state too. */
static double lipid_of(const IntimaModel *model, const double *state) {
  double lipid = 0;
  for (int field = INTIMA_FIELD_LDL; field <= INTIMA_FIELD_NECROTIC; field++)
    lipid += intima_model_integral(model, INTIMA_ROW(model, state, field));
  for (int l = 0; l < model->classes; l++)
    lipid += (1 + model->p.kappa * model->class[l].fill) *
             intima_model_integral(model, INTIMA_CLASS_ROW(model, state, l));
  return lipid;
}

/* Turns `rate`, the equations at the corrector's parameters, into their derivative with respect to
 * the parameter's coordinate. In the upper half of the range the difference is taken backwards. */
static void differentiate(const Corrector *self, double *rate) {
  const double at = intima_parameter_to_log(self->id, self->p.value[self->id]);
  const double delta = self->p.value[self->id] > intima_parameter_table[self->id].max / 2
                           ? -DIFFERENCE_STEP
                           : DIFFERENCE_STEP;

  IntimaParameters shifted = self->p;
  shifted.value[self->id] = intima_parameter_from_log(self->id, at + delta);
  g_autoptr(IntimaModel) model = intima_model_new(&shifted);

  intima_autorows double *links = intima_rows_new(model, INTIMA_N_LINKS);
  intima_autorows double *moved = intima_state_new(model);
  intima_equations_rate(model, self->state, moved, links);
  intima_vector_mix(model->size, rate, 1 / delta, moved, -1 / delta, rate);
}

/* One step of Newton's method on the bordered system: two solves with one Jacobian. Returns its
 * length, or INFINITY. */
static double correct(Corrector *self) {
  g_autoptr(IntimaModel) model = intima_model_new(&self->p);
  g_autoptr(IntimaLinearSolver) linear = intima_linear_solver_new(model);
  intima_autorows double *rate = intima_state_new(model);
  intima_autorows double *step = intima_state_new(model);
  const IntimaExtent size = intima_allowance(model, self->state, profile_size);

  /* The first solve gives Newton's step at a fixed parameter. */
  intima_linear_solver_linearise(linear, self->state, rate);
  if (!intima_linear_solver_solve(linear, SHIFT, rate, step, &size, LAST_STEP * LINEAR_REDUCTION,
                                  LINEAR_REDUCTION))
    return INFINITY;

  /* The second gives the change of the root with the parameter. */
  differentiate(self, rate);
  if (!intima_linear_solver_solve(linear, SHIFT, rate, self->slope, &size, 0, LINEAR_REDUCTION))
    return INFINITY;

  /* The parameter moves by as much as puts the result on the corrector's line. */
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
  if (!isfinite(move))
    return INFINITY;

  const IntimaExtent reached = intima_allowance(model, self->state, profile_size);
  return fmax(fabs(move), intima_error_ratio(model, step, &reached));
}

static gboolean is_within_limits(const Corrector *self) {
  const IntimaParameter *row = &intima_parameter_table[self->id];
  return self->p.value[self->id] >= row->min && self->p.value[self->id] <= row->max;
}

/* Of the two directions of the tangent, this takes the one nearer to `heading`. */
static IntimaArcPoint *point_of(Corrector *self, const double *heading, int iterations) {
  g_autoptr(IntimaModel) model = intima_model_new(&self->p);
  const double along = copysign(1 / hypot(1, self->rise), heading[0] + heading[1] * self->rise);

  IntimaArcPoint *point = g_new(IntimaArcPoint, 1);
  *point = (IntimaArcPoint){
      .id = self->id,
      .root = intima_frame_new(model, INFINITY, self->state),
      .at = {intima_parameter_to_log(self->id, self->p.value[self->id]),
             log(lipid_of(model, self->state) + LEAST_LIPID)},
      .tangent = {along, along * self->rise},
      .slope = intima_state_new(model),
      .iterations = iterations,
  };
  intima_vector_mix(model->size, point->slope, along, self->slope, 0, self->slope);
  return point;
}

/* Predicts a root `length` along the tangent, with the parameter at `value`, and corrects it on the
 * line through there that has this `normal`. Returns NULL unless the corrections shrink quickly. */
static IntimaArcPoint *predict_and_correct(const IntimaArcPoint *from, double length, double value,
                                           const double *normal, const IntimaMonitor *monitor) {
  INTIMA_FLUSH_DENORMALS;
  g_autoptr(IntimaModel) model = intima_model_new(&from->root->p);
  intima_autorows double *state = intima_state_new(model);
  intima_autorows double *slope = intima_state_new(model);
  Corrector self = {
      .p = from->root->p,
      .id = from->id,
      .state = state,
      .slope = slope,
      .origin = {from->at[0] + length * from->tangent[0], from->at[1] + length * from->tangent[1]},
      .normal = {normal[0], normal[1]},
  };

  /* The first point of a branch has no slope yet, and `slope` is still zero. */
  intima_vector_mix(model->size, state, 1, from->root->state, length,
                    from->slope ? from->slope : slope);
  self.p.value[self.id] = value;

  double reach = FIRST_REACH;
  for (int k = 1; k <= MAX_ITERATIONS; k++) {
    if (!is_within_limits(&self) || !intima_monitor_report(monitor, 0, NULL))
      return NULL;

    const double change = correct(&self);
    if (change <= LAST_STEP)
      return is_within_limits(&self) ? point_of(&self, from->tangent, k) : NULL;

    const gboolean is_converging = change <= reach;
    if (!is_converging)
      return NULL;
    reach = CONTRACTION * change;
  }
  return NULL;
}

IntimaArcPoint *intima_arc_begin(const IntimaFrame *root, IntimaParameterId id, int direction,
                                 const IntimaMonitor *monitor) {
  g_return_val_if_fail(root != NULL, NULL);

  const IntimaArcPoint start = {id, (IntimaFrame *)root, .tangent = {direction, 0}};
  return predict_and_correct(&start, 0, root->p.value[id], fixed_parameter, monitor);
}

IntimaArcPoint *intima_arc_step(const IntimaArcPoint *from, double length,
                                const IntimaMonitor *monitor) {
  const double value = intima_parameter_from_log(from->id, from->at[0] + length * from->tangent[0]);
  return predict_and_correct(from, length, value, from->tangent, monitor);
}

IntimaArcPoint *intima_arc_step_to(const IntimaArcPoint *from, double value,
                                   const IntimaMonitor *monitor) {
  const double length = (intima_parameter_to_log(from->id, value) - from->at[0]) / from->tangent[0];
  return predict_and_correct(from, length, value, fixed_parameter, monitor);
}

void intima_arc_point_free(IntimaArcPoint *self) {
  if (!self)
    return;

  intima_frame_unref(self->root);
  intima_block_free(self->slope);
  g_free(self);
}
