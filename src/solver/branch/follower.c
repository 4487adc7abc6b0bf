#include "solver/branch/follower.h"

#include "solver/steady.h"

#include <math.h>

enum { EASY_ITERATIONS = 3, MOST_REFINEMENTS = 12, POINTS_BETWEEN_PROBES = 10, FEWEST_POINTS = 30 };
#define LONGEST_STEP 0.14
#define SHORTEST_STEP 1e-7
#define SHARPEST_TURN 0.3
#define SKETCH_FACTOR 3.0
/* The least lipid that a start counts as having. */
#define LEAST_START 1.0
/* An oscillation that dies within this many radians is far from a Hopf point. */
#define WATCHED_DAMPING 0.25
/* At ψ_β = 1 the last class vanishes and the equations have no derivative, so the last stretch is
 * crossed in one leap. */
#define ALMOST_ONE 0.999
/* A sketch shows where a branch goes in the end. */
#define SKETCH_LIPID_FACTOR 10.0

typedef struct {
  const IntimaFollower *follower;
  double low, high;
  double *shape; /* of the slow mode */
  int points;
  IntimaEigenvalue oscillation;  /* at the last point, or the last that was probed */
  gboolean stability_is_unknown; /* at some point, which ends the walk */
} Walk;

static gboolean is_watching(const Walk *self) {
  return self->oscillation.growth > -WATCHED_DAMPING * self->oscillation.frequency;
}

static void report(Walk *self, const IntimaFrame *root, IntimaPointKind kind,
                   IntimaEigenvalue oscillation) {
  const IntimaFollower *follower = self->follower;
  IntimaEigenvalue leading =
      follower->sketch ? (IntimaEigenvalue){NAN, 0} : intima_slow_mode(root, self->shape);
  self->stability_is_unknown |= isnan(leading.frequency) || isnan(oscillation.frequency);
  if (self->stability_is_unknown)
    return;

  if (oscillation.growth > leading.growth)
    leading = oscillation;
  follower->found(root, kind, leading, follower->data);
  self->points++;
}

static double turning_of(const IntimaArcPoint *point) {
  return point->tangent[INTIMA_ARC_PARAMETER];
}

static double swelling_of(const IntimaArcPoint *point) {
  return intima_oscillating_mode(point->root).growth;
}

/* The point at which `test` changes sign, within `length` of `from`, by the Illinois rule. */
static IntimaArcPoint *locate(const IntimaArcPoint *from, double length,
                              double (*test)(const IntimaArcPoint *), const double *at_ends,
                              const IntimaMonitor *monitor) {
  double place[] = {0, length};
  double value[] = {at_ends[0], at_ends[1]};
  IntimaArcPoint *found = NULL;
  for (int i = 0; i < MOST_REFINEMENTS; i++) {
    const double next = place[1] - value[1] * (place[1] - place[0]) / (value[1] - value[0]);
    IntimaArcPoint *point = isfinite(next) ? intima_arc_step(from, next, monitor) : NULL;
    if (!point)
      break;
    intima_arc_point_free(found);
    found = point;
    const double now = test(point);
    if (fabs(now) < 1e-4 * fabs(at_ends[1] - at_ends[0]))
      break;
    const gboolean crossed = now * value[1] < 0;
    place[0] = crossed ? place[1] : place[0];
    value[0] = crossed ? value[1] : value[0] / 2;
    place[1] = next;
    value[1] = now;
  }
  return found;
}

static void report_step(Walk *self, const IntimaArcPoint *from, const IntimaArcPoint *to,
                        gboolean is_last) {
  const IntimaFollower *follower = self->follower;
  const IntimaEigenvalue none = {NAN, 0};
  const IntimaEigenvalue before = self->oscillation;
  const double length =
      (to->at[0] - from->at[0]) * from->tangent[0] + (to->at[1] - from->at[1]) * from->tangent[1];
  const gboolean probes = !follower->sketch && (is_watching(self) || is_last ||
                                                self->points % POINTS_BETWEEN_PROBES == 0);
  if (probes)
    self->oscillation = intima_oscillating_mode(to->root);
  if (turning_of(from) * turning_of(to) < 0) {
    g_autoptr(IntimaArcPoint) fold = locate(
        from, length, turning_of, (double[]){turning_of(from), turning_of(to)}, follower->monitor);
    report(self, (fold ? fold : to)->root, INTIMA_FOLD, probes ? self->oscillation : none);
  } else if (before.growth * self->oscillation.growth < 0) {
    g_autoptr(IntimaArcPoint) hopf =
        locate(from, length, swelling_of, (double[]){before.growth, self->oscillation.growth},
               follower->monitor);
    const IntimaFrame *root = (hopf ? hopf : to)->root;
    report(self, root, INTIMA_HOPF, intima_oscillating_mode(root));
  }
  report(self, to->root, INTIMA_ORDINARY_POINT, probes ? self->oscillation : none);
}

/* Short enough to draw the branch on a linear axis as on a logarithmic one. */
static double longest_step(const Walk *self, const IntimaArcPoint *from) {
  const IntimaParameterId id = from->id;
  const double per_unit =
      (intima_parameter_from_log(id, from->at[0] + 1e-3) - intima_arc_value(from)) / 1e-3;
  const double span =
      fmin(intima_parameter_to_log(id, self->high) - intima_parameter_to_log(id, self->low),
           (self->high - self->low) / per_unit);
  return self->follower->sketch ? SKETCH_FACTOR * LONGEST_STEP
                                : fmin(LONGEST_STEP, span / FEWEST_POINTS / fabs(turning_of(from)));
}

/* NULL if the step is too long. */
static IntimaArcPoint *try_step(const Walk *self, const IntimaArcPoint *from, double length) {
  const IntimaMonitor *monitor = self->follower->monitor;
  const double aim =
      intima_parameter_from_log(from->id, from->at[0] + 1.2 * length * turning_of(from));
  g_autoptr(IntimaArcPoint) to =
      aim < self->low || aim > self->high
          ? intima_arc_step_to(from, CLAMP(aim, self->low, self->high), monitor)
          : intima_arc_step(from, length, monitor);
  if (!to || intima_arc_value(to) < self->low || intima_arc_value(to) > self->high)
    return NULL;
  const double turn =
      acos(fmin(1, from->tangent[0] * to->tangent[0] + from->tangent[1] * to->tangent[1]));
  return turn <= SHARPEST_TURN * (self->follower->sketch ? SKETCH_FACTOR : 1) ? g_steal_pointer(&to)
                                                                              : NULL;
}

static IntimaFrame *leap(const IntimaFollower *follower, const IntimaFrame *from, double value) {
  IntimaParameters parameters = from->p;
  parameters.value[follower->id] = value;
  return intima_steady_continue(&parameters, from, follower->monitor);
}

static void leap_to_end(Walk *self, const IntimaFrame *from) {
  g_autoptr(IntimaFrame) end = leap(self->follower, from, self->follower->high);
  if (end)
    report(self, end, INTIMA_ORDINARY_POINT, self->oscillation);
}

static IntimaStop walk_from(Walk *self, const IntimaFrame *start, int direction) {
  const IntimaFollower *follower = self->follower;
  const double usual_limit = INTIMA_LIPID_LIMIT * (follower->sketch ? SKETCH_LIPID_FACTOR : 1) *
                             fmax(LEAST_START, start->summary.value[INTIMA_MEAN_LIPID]);
  const double limit = follower->most_lipid > 0 ? follower->most_lipid : usual_limit;
  g_autoptr(IntimaArcPoint) last =
      intima_arc_begin(start, follower->id, direction, follower->monitor);
  self->oscillation =
      follower->sketch ? (IntimaEigenvalue){NAN, 0} : intima_oscillating_mode(start);
  report(self, start, INTIMA_ORDINARY_POINT, self->oscillation);
  for (double length = LONGEST_STEP;
       last && length > SHORTEST_STEP &&
       intima_monitor_report(follower->monitor, self->points / (self->points + 40.0), NULL);) {
    length = fmin(length, longest_step(self, last));
    IntimaArcPoint *next = try_step(self, last, length);
    length *= !next ? 0.5 : next->iterations <= EASY_ITERATIONS ? 1.5 : 1;
    if (!next)
      continue;
    const gboolean at_end =
        intima_arc_value(next) == self->low || intima_arc_value(next) == self->high;
    const gboolean at_limit = next->root->summary.value[INTIMA_MEAN_LIPID] >= limit;
    report_step(self, last, next, at_end || at_limit);
    intima_arc_point_free(last);
    last = next;
    if (self->stability_is_unknown)
      break;
    if (intima_arc_value(last) == self->high && self->high < follower->high)
      leap_to_end(self, last->root);
    if (at_end || at_limit)
      return at_end ? INTIMA_STOP_AT_RANGE_END : INTIMA_STOP_AT_LIPID_LIMIT;
    if (self->points > INTIMA_MOST_BRANCH_POINTS - 4)
      return INTIMA_STOP_AT_POINT_LIMIT;
  }
  return intima_monitor_report(follower->monitor, 1, NULL) ? INTIMA_STOP_STUCK
                                                           : INTIMA_STOP_CANCELLED;
}

IntimaStop intima_follow(const IntimaFollower *self, const IntimaFrame *start, int direction) {
  g_autoptr(IntimaModel) model = intima_model_new(&start->p);
  intima_autorows double *shape = intima_state_new(model);
  const gboolean leaps = self->id == INTIMA_PARAM_psi_beta && self->low < ALMOST_ONE;
  Walk walk = {self, self->low, leaps ? fmin(self->high, ALMOST_ONE) : self->high, shape};
  g_autoptr(IntimaFrame) moved =
      start->p.value[self->id] > walk.high ? leap(self, start, walk.high) : NULL;
  if (moved)
    report(&walk, start, INTIMA_ORDINARY_POINT, intima_oscillating_mode(start));
  return walk_from(&walk, moved ? moved : start, direction);
}
