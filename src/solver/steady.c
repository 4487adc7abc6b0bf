#include "solver/steady.h"

#include "base/error.h"
#include "model/equations.h"
#include "solver/denormals.h"
#include "solver/integrator.h"
#include "solver/newton.h"
#include "solver/relaxation.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  IntimaTolerance tolerance;
  double earliest_runaway; /* the age from which steady growth counts as that */
} Care;

#define EARLIEST_RUNAWAY 1e6
/* The path only has to lead to the right root; Newton's method supplies the digits. */
static const Care new_lesion = {{2e-3, 1e-4}, EARLIEST_RUNAWAY};
/* Near the paper's rates no lesion grows steadily for so long and then stops. */
static const Care moderate_lesion = {{1e-2, 1e-3}, 4e3};
/* A lesion with a history may be on a knife's edge: it takes the very path of its timeline. */
#define WITH_HISTORY ((Care){INTIMA_IMPLICIT_TOLERANCE, EARLIEST_RUNAWAY})

#define WARM_REACH 0.6
#define POLISH_REACH 0.25
/* The lesion is examined at this age, and then whenever its age has doubled. */
#define FIRST_LOOK 8.0
#define LATEST_RUNAWAY 1e9
/* With hardly any cells, necrotic lipid takes this long to find its level. */
#define LAST_LOOK 1e15
/* Powers of time by which the lipid grows. */
#define LINEAR_GROWTH 0.9
#define UNBOUNDED_GROWTH 0.2
#define NO_GROWTH 1e-3
enum { LOOKS_AT_EVIDENT_RUNAWAY = 3 };
/* A lesion that does not oscillate needs some ten steps from look to look, and a few hundred in
 * all. */
enum { CALM_STEPS = 20, RESTLESS_STEPS = 1500, BURST_STEPS = 400, MOST_BURSTS = 6 };
/* An oscillating lesion is filling if it keeps this share of the lipid that enters. */
#define FILLING_SHARE 0.05

/* Beyond these a root may be one that a new lesion never reaches, or circles for ever. The first
 * is a factor on the paper's rates. */
#define FARTHEST_RATES 3.0
#define SLOWEST_RETURN 5e-3
#define ROUGH_RATE 0.3
#define FINE_RATE 1e-3

typedef enum { SETTLED, RAN_AWAY, RESTLESS, UNDECIDED, STOPPED } Ending;

typedef struct {
  const IntimaModel *model;
  IntimaLinearSolver *linear;
  const IntimaMonitor *monitor;
  GError **error;       /* set if it is STOPPED */
  gboolean has_history; /* it may then start beside a root that repels it */
  double *state;        /* where it starts, and afterwards where it got to */
  double months;        /* how long that took */
} Search;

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
         fabs(distance) <= new_lesion.tolerance.relative * lipid;
}

static gboolean take_root_ahead(Search *search, const IntimaFrame *now, double done) {
  IntimaPartMonitor part;
  g_autoptr(IntimaFrame) root = root_near(search->model, search->linear, now->state, POLISH_REACH,
                                          intima_monitor_part(&part, search->monitor, done, done));
  if (!root || !lies_ahead(root, now) ||
      (search->has_history &&
       intima_slowest_growth_rate(search->model, search->linear, root->state, FINE_RATE) > 0))
    return FALSE;
  intima_state_copy(search->model, search->state, root->state);
  return TRUE;
}

static Ending follow(Search *search, Care care, long most_steps) {
  g_autoptr(IntimaIntegrator) path = intima_bdf_new(search->model, search->state, care.tolerance);
  double last_age = FIRST_LOOK / 2;
  double last_lipid = INFINITY;
  double growth = 0;
  long last_steps = 0;
  int linear_looks = 0;
  while (path->pace.age < LAST_LOOK && path->steps < most_steps) {
    double done = log1p(path->pace.age * 1e5) / log1p(LATEST_RUNAWAY * 1e5);
    if (!intima_monitor_report(search->monitor, done, search->error))
      return STOPPED;
    /* A long runaway can outgrow double precision before its time is up. */
    gboolean evident = linear_looks >= LOOKS_AT_EVIDENT_RUNAWAY;
    if (!path->class->step(path, evident ? NULL : search->error))
      return evident ? RAN_AWAY : STOPPED;
    if (path->pace.age < last_age)
      last_steps = path->steps;
    if (path->pace.age < 2 * last_age)
      continue;
    /* An oscillating lesion passes close to a root that it will never reach. */
    const gboolean calm = path->steps - last_steps <= CALM_STEPS;
    last_steps = path->steps;
    g_autoptr(IntimaFrame) now = intima_frame_new(search->model, path->pace.age, path->state);
    double lipid = now->summary.value[INTIMA_MEAN_LIPID];
    growth = log(lipid / last_lipid) / log(now->time / last_age);
    last_age = now->time;
    last_lipid = lipid;
    linear_looks = growth > LINEAR_GROWTH ? linear_looks + 1 : 0;
    if ((now->time > care.earliest_runaway && linear_looks >= LOOKS_AT_EVIDENT_RUNAWAY) ||
        (now->time > LATEST_RUNAWAY && growth > UNBOUNDED_GROWTH))
      return RAN_AWAY;
    if (calm && linear_looks == 0 && take_root_ahead(search, now, done))
      return SETTLED;
  }
  intima_state_copy(search->model, search->state, path->state);
  search->months = path->pace.age;
  if (path->pace.age < EARLIEST_RUNAWAY)
    return RESTLESS;
  /* At rest, where something conserved leaves Newton's method no single root to find. */
  if (fabs(growth) < NO_GROWTH)
    return SETTLED;
  return growth > UNBOUNDED_GROWTH ? RAN_AWAY : UNDECIDED;
}

/* Where dead cells are eaten very fast, cells and debris oscillate: for ever, or for the thousands
 * of cycles in which the necrotic pool fills. So for as long as a few cycles show it filling, the
 * pool is doubled in one leap. */
static Ending outlast_oscillation(Search *search) {
  const IntimaModel *model = search->model;
  for (int burst = 0; burst < MOST_BURSTS; burst++) {
    g_autoptr(IntimaFrame) before = intima_frame_new(model, 0, search->state);
    const Ending ending = follow(search, new_lesion, BURST_STEPS);
    if (ending != RESTLESS)
      return ending;
    g_autoptr(IntimaFrame) after = intima_frame_new(model, search->months, search->state);
    const double kept =
        after->summary.value[INTIMA_MEAN_LIPID] - before->summary.value[INTIMA_MEAN_LIPID];
    const double entered =
        search->months * (after->flow[INTIMA_IN_AS_LDL] + after->flow[INTIMA_IN_WITH_CELLS]);
    for (int i = 0; kept > FILLING_SHARE * entered && i < model->nodes; i++)
      INTIMA_ROW(model, search->state, INTIMA_FIELD_NECROTIC)[i] *= 2;
  }
  return RESTLESS;
}

/* `start` is NULL for an empty wall. */
static IntimaFrame *find_end(const IntimaParameters *parameters, const double *start, Care care,
                             const IntimaMonitor *monitor, GError **error) {
  INTIMA_FLUSH_DENORMALS;
  g_autoptr(IntimaModel) model = intima_model_new(parameters);
  g_autoptr(IntimaLinearSolver) linear = intima_linear_solver_new(model);
  intima_autorows double *state = intima_state_new(model);
  if (start)
    intima_state_copy(model, state, start);
  Search search = {model, linear, monitor, error, start != NULL, state};
  Ending ending = follow(&search, care, RESTLESS_STEPS);
  if (ending == RESTLESS)
    ending = outlast_oscillation(&search);
  if (ending == RAN_AWAY && start)
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY,
                _("runaway: after its last change this lesion grows for ever, so it has no end; "
                  "treat it earlier or more strongly"));
  else if (ending == RAN_AWAY)
    g_set_error(
        error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY,
        _("runaway: lipid enters faster than it can leave and grows for ever, so there is no "
          "steady state; raise H_star, or lower L_star or psi_D"));
  else if (ending == RESTLESS)
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_SOLVER,
                _("the lesion keeps oscillating, and so never settles; follow it in time instead"));
  else if (ending == UNDECIDED)
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_SOLVER,
                _("the lesion neither settles nor runs away; follow it in time instead"));
  return ending == SETTLED ? intima_frame_new(model, INFINITY, state) : NULL;
}

IntimaFrame *intima_steady_state(const IntimaParameters *parameters, const IntimaMonitor *monitor,
                                 GError **error) {
  return find_end(parameters, NULL, new_lesion, monitor, error);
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

static gboolean has_moderate_rates(const IntimaParameters *parameters) {
  const IntimaParameters usual = intima_parameters_default();
  for (IntimaParameterId id = INTIMA_N_SLIDERS; id < INTIMA_PARAM_l_max; id++)
    if (parameters->value[id] > FARTHEST_RATES * usual.value[id] ||
        usual.value[id] > FARTHEST_RATES * parameters->value[id])
      return FALSE;
  return TRUE;
}

static IntimaFrame *firm_root_from(const IntimaParameters *parameters, const double *start,
                                   const IntimaMonitor *monitor) {
  INTIMA_FLUSH_DENORMALS;
  g_autoptr(IntimaModel) model = intima_model_new(parameters);
  g_autoptr(IntimaLinearSolver) linear = intima_linear_solver_new(model);
  intima_autorows double *state = intima_state_new(model);
  intima_state_copy(model, state, start);
  intima_equations_take_over(model, state);
  return intima_relax(model, linear, state, monitor) &&
                 intima_newton(model, linear, state, POLISH_REACH, monitor) &&
                 intima_slowest_growth_rate(model, linear, state, ROUGH_RATE) < -SLOWEST_RETURN
             ? intima_frame_new(model, INFINITY, state)
             : NULL;
}

IntimaFrame *intima_steady_state_near(const IntimaParameters *parameters, const IntimaFrame *near,
                                      const IntimaMonitor *monitor, GError **error) {
  if (!near || !intima_parameters_same_grid(parameters, &near->p) ||
      !has_moderate_rates(parameters))
    return intima_steady_state(parameters, monitor, error);
  IntimaFrame *root = firm_root_from(parameters, near->state, monitor);
  return root ? root : find_end(parameters, NULL, moderate_lesion, monitor, error);
}

IntimaFrame *intima_lesion_end(IntimaTimeline *timeline, double time, const IntimaMonitor *monitor,
                               GError **error) {
  const IntimaScenario *scenario = intima_timeline_scenario(timeline);
  const IntimaParameters last = intima_scenario_at(scenario, time);
  const double change = intima_scenario_last_change(scenario, time);
  if (change == 0)
    return intima_steady_state(&last, monitor, error);
  IntimaPartMonitor part;
  g_autoptr(IntimaFrame) start =
      intima_timeline_frame(timeline, change, intima_monitor_part(&part, monitor, 0, 0.5), error);
  return start ? find_end(&last, start->state, WITH_HISTORY,
                          intima_monitor_part(&part, monitor, 0.5, 1), error)
               : NULL;
}

IntimaFrame *intima_lesion_at(IntimaTimeline *timeline, double time, const IntimaMonitor *monitor,
                              GError **error) {
  return isfinite(time) ? intima_timeline_frame(timeline, time, monitor, error)
                        : intima_lesion_end(timeline, time, monitor, error);
}
