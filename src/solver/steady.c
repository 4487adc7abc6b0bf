#include "solver/steady.h"

#include "model/equations.h"
#include "model/error.h"
#include "solver/denormals.h"
#include "solver/integrator.h"
#include "solver/newton.h"

#include <glib/gi18n.h>
#include <math.h>

/* The path only has to lead to the right root; Newton's method supplies the digits. */
static const IntimaTolerance path_tolerance = {2e-3, 1e-4};

#define WARM_REACH 0.6
#define POLISH_REACH 0.25
/* The lesion is examined at this age, and then whenever its age has doubled. */
#define FIRST_LOOK 8.0
#define EARLIEST_RUNAWAY 1e6
#define LAST_LOOK 1e9
/* Powers of time by which the lipid grows. */
#define LINEAR_GROWTH 0.9
#define UNBOUNDED_GROWTH 0.2
#define NO_GROWTH 1e-6
enum { LOOKS_AT_EVIDENT_RUNAWAY = 3 };

static IntimaFrame *root_near(const IntimaModel *model, IntimaLinearSolver *linear,
                              const double *start, double reach, const IntimaMonitor *monitor) {
  intima_autorows double *state = intima_state_new(model);
  intima_state_copy(model, state, start);
  intima_equations_take_over(model, state);
  return intima_newton(model, linear, state, reach, monitor)
             ? intima_frame_new(model, INFINITY, state)
             : NULL;
}

/* A root that lies behind the lesion is one that it has left, or that repels it. */
static gboolean lies_ahead(const IntimaFrame *root, const IntimaFrame *now) {
  double lipid = now->summary.value[INTIMA_MEAN_LIPID];
  double distance = root->summary.value[INTIMA_MEAN_LIPID] - lipid;
  return distance * now->flow[INTIMA_NET_GAIN] >= 0 ||
         fabs(distance) <= path_tolerance.relative * lipid;
}

static IntimaFrame *follow_lesion(const IntimaModel *model, IntimaLinearSolver *linear,
                                  const IntimaMonitor *monitor, GError **error) {
  intima_autorows double *empty = intima_state_new(model);
  g_autoptr(IntimaIntegrator) path = intima_bdf_new(model, empty, path_tolerance);
  double last_age = FIRST_LOOK / 2;
  double last_lipid = INFINITY;
  double growth = 0;
  int linear_looks = 0;
  while (path->pace.age < LAST_LOOK) {
    double done = log1p(path->pace.age * 1e5) / log1p(LAST_LOOK * 1e5);
    if (!intima_monitor_report(monitor, done, error))
      return NULL;
    /* A long runaway can outgrow double precision before its time is up. */
    gboolean evident = linear_looks >= LOOKS_AT_EVIDENT_RUNAWAY;
    if (!path->class->step(path, evident ? NULL : error)) {
      if (evident)
        break;
      return NULL;
    }
    if (path->pace.age < 2 * last_age)
      continue;
    g_autoptr(IntimaFrame) now = intima_frame_new(model, path->pace.age, path->state);
    double lipid = now->summary.value[INTIMA_MEAN_LIPID];
    growth = log(lipid / last_lipid) / log(now->time / last_age);
    last_age = now->time;
    last_lipid = lipid;
    linear_looks = growth > LINEAR_GROWTH ? linear_looks + 1 : 0;
    if (now->time > EARLIEST_RUNAWAY && linear_looks >= LOOKS_AT_EVIDENT_RUNAWAY)
      break;
    if (now->flow[INTIMA_NET_GAIN] * now->time > LINEAR_GROWTH * lipid)
      continue;
    IntimaPartMonitor part;
    g_autoptr(IntimaFrame) root = root_near(model, linear, path->state, POLISH_REACH,
                                            intima_monitor_part(&part, monitor, done, done));
    if (root && lies_ahead(root, now))
      return g_steal_pointer(&root);
  }
  /* At rest, where something conserved leaves Newton's method no single root to find. */
  if (fabs(growth) < NO_GROWTH)
    return intima_frame_new(model, INFINITY, path->state);
  if (growth > UNBOUNDED_GROWTH)
    g_set_error(
        error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY,
        _("runaway: lipid enters faster than it can leave and grows for ever, so there is no "
          "steady state; raise H_star, or lower L_star or psi_D"));
  else
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_SOLVER,
                _("the lesion neither settles nor runs away; follow it in time instead"));
  return NULL;
}

IntimaFrame *intima_steady_state(const IntimaParameters *parameters, const IntimaMonitor *monitor,
                                 GError **error) {
  INTIMA_FLUSH_DENORMALS;
  g_autoptr(IntimaModel) model = intima_model_new(parameters);
  g_autoptr(IntimaLinearSolver) linear = intima_linear_solver_new(model);
  return follow_lesion(model, linear, monitor, error);
}

IntimaFrame *intima_steady_continue(const IntimaParameters *parameters,
                                    const IntimaFrame *neighbour, const IntimaMonitor *monitor) {
  if (!neighbour || !intima_parameters_same_grid(parameters, &neighbour->p))
    return NULL;
  INTIMA_FLUSH_DENORMALS;
  g_autoptr(IntimaModel) model = intima_model_new(parameters);
  g_autoptr(IntimaLinearSolver) linear = intima_linear_solver_new(model);
  return root_near(model, linear, neighbour->state, WARM_REACH, monitor);
}

IntimaFrame *intima_lesion_at(IntimaTimeline *timeline, double time, const IntimaMonitor *monitor,
                              GError **error) {
  if (isfinite(time))
    return intima_timeline_frame(timeline, time, monitor, error);
  IntimaParameters last = intima_scenario_at(intima_timeline_scenario(timeline), time);
  return intima_steady_state(&last, monitor, error);
}
