#include "study/fit/likelihood.h"

#include "study/fit/descent.h"

#include <math.h>

enum { MOST_STEPS = 60, MOST_REFINEMENTS = 12 };
#define CLEARLY_BETTER 0.02
#define TOLERANCE 3e-3
/* Steps aim at equal rises of √Δχ², which is linear in u near the optimum. */
#define AIMED_RISE 0.72
#define CLOSE_ENOUGH 2e-3
#define LONGEST_STEP 1.0
#define SHORTEST_STEP_AT_RUNAWAY 0.01
#define SIDESTEP 0.3
/* A share of the rise of χ² that shortens an interval by a few percent. */
#define NOTABLE_SHARE 0.05

typedef struct {
  IntimaWalk *walk;
  const IntimaObjective *objective;
  const IntimaTrial *best;
  const IntimaMonitor *monitor;
  double tangent[INTIMA_MOST_FREE]; /* how each parameter moves with the walking one */
} Walker;

GArray *intima_trials_new(void) {
  GArray *trials = g_array_new(FALSE, FALSE, sizeof(IntimaTrial));
  g_array_set_clear_func(trials, (GDestroyNotify)intima_trial_clear);
  return trials;
}

gboolean intima_trial_is_clearly_better(const IntimaTrial *self, const IntimaTrial *other) {
  return self->chi2 < other->chi2 - CLEARLY_BETTER;
}

static double height_of(const Walker *self, const IntimaTrial *trial) {
  return sqrt(fmax(0, trial->chi2 - self->best->chi2));
}

/* Where the valley leads, or else straight on, or else around a place of runaway. */
static IntimaTrial start_at(const Walker *self, const IntimaTrial *from, double at) {
  const int index = self->walk->index;
  const int count = self->objective->free_count;
  IntimaTrial trial = {.chi2 = INFINITY};
  for (int attempt = 0; attempt < 2 + 2 * count && !trial.frame; attempt++) {
    double u[INTIMA_MOST_FREE] = {0};
    const int aside = attempt / 2 - 1;
    if (aside == index || (attempt == 1 && count == 1))
      continue;
    for (int j = 0; j < count; j++) {
      const double along = self->tangent[j] * (at - from->u[index]);
      u[j] = from->u[j] + (attempt == 0 ? CLAMP(along, -LONGEST_STEP, LONGEST_STEP) : 0) +
             (j == aside) * (attempt % 2 ? SIDESTEP : -SIDESTEP);
    }
    u[index] = at;
    trial = intima_trial_at(self->objective, u, from, self->monitor);
  }
  return trial;
}

static IntimaTrial visit(Walker *self, const IntimaTrial *from, double at) {
  const int index = self->walk->index;
  IntimaTrial trial = start_at(self, from, at);
  if (!trial.frame)
    return trial;
  intima_descend(&(IntimaDescent){self->objective, index, TOLERANCE, self->monitor}, &trial);
  for (int j = 0; j < self->objective->free_count && at != from->u[index]; j++)
    self->tangent[j] = (trial.u[j] - from->u[j]) / (at - from->u[index]);
  const IntimaTrial copy = intima_trial_copy(&trial);
  g_array_append_val(self->walk->trials, copy);
  return trial;
}

/* The rule of false position, kept from creeping. Leaves `inside` at the crossing. */
static void find_crossing(Walker *self, IntimaTrial *inside, IntimaTrial *outside) {
  const int index = self->walk->index;
  const double goal = sqrt(INTIMA_CHI2_RISE);
  for (int i = 0; i <= MOST_REFINEMENTS; i++) {
    const double below = goal - height_of(self, inside);
    const double above = height_of(self, outside) - goal;
    const double share = below / (below + above);
    const double width = outside->u[index] - inside->u[index];
    self->walk->end = inside->u[index] + share * width;
    if (fmin(below, above) < CLOSE_ENOUGH || i == MOST_REFINEMENTS)
      return;
    IntimaTrial trial = visit(self, inside, inside->u[index] + (i % 3 == 2 ? 0.5 : share) * width);
    if (!trial.frame)
      return;
    intima_trial_replace(height_of(self, &trial) < goal ? inside : outside, trial);
  }
}

/* Leaves `last` at the last trial within the threshold. */
static IntimaEnding go_out(Walker *self, IntimaTrial *last, double step) {
  IntimaWalk *walk = self->walk;
  const int index = walk->index;
  const double bound =
      (walk->direction > 0 ? self->objective->upper : self->objective->lower)[index];
  for (int i = 0; i < MOST_STEPS && intima_monitor_report(self->monitor, 0, NULL); i++) {
    const double room = fabs(bound - last->u[index]);
    if (room == 0 || intima_trial_is_clearly_better(last, self->best))
      break;
    step = fmin(fmin(step, LONGEST_STEP), room);
    g_auto(IntimaTrial) next =
        visit(self, last, step == room ? bound : last->u[index] + walk->direction * step);
    if (!next.frame && step < SHORTEST_STEP_AT_RUNAWAY)
      return INTIMA_END_AT_RUNAWAY;
    if (!next.frame) {
      step /= 4;
    } else if (next.chi2 - self->best->chi2 >= INTIMA_CHI2_RISE) {
      find_crossing(self, last, &next);
      return INTIMA_END_BY_DATA;
    } else {
      const double rise = height_of(self, &next) - height_of(self, last);
      step *= rise > AIMED_RISE / 3 ? AIMED_RISE / rise : 3;
      intima_trial_replace(last, intima_trial_copy(&next));
    }
  }
  return last->u[index] == bound ? INTIMA_END_AT_BOUND : INTIMA_END_AT_RUNAWAY;
}

void intima_walk(IntimaWalk *self, const IntimaObjective *objective, const IntimaTrial *best,
                 const IntimaCurvature *curvature, const IntimaTrial *from,
                 const IntimaMonitor *monitor) {
  const double variance = curvature->covariance[self->index][self->index];
  const guint earlier = self->trials->len;
  IntimaObjective own = *objective;
  for (gboolean confirmed = FALSE; !confirmed; own.always_cold = TRUE) {
    Walker walker = {self, &own, best, monitor};
    g_auto(IntimaTrial) last = intima_trial_copy(from);
    for (int j = 0; j < objective->free_count; j++)
      walker.tangent[j] = curvature->covariance[j][self->index] / variance;
    g_array_set_size(self->trials, earlier);
    self->ending = go_out(&walker, &last, fmin(AIMED_RISE * sqrt(variance), LONGEST_STEP / 2));
    if (self->ending != INTIMA_END_BY_DATA)
      self->end = last.u[self->index];
    confirmed = intima_trial_confirm(&last, &own, monitor);
  }
}

static gboolean lies_on_chosen_bound(const IntimaObjective *objective, const IntimaTrial *trial,
                                     int index) {
  const IntimaFree *free = &objective->spec.free.of[index];
  const double value = intima_free_from_u(free, trial->u[index]);
  const gboolean is_a_whole_share = value == 1 && intima_parameter_table[free->id].max == 1;
  return (value == free->lowest || value == free->highest) && value != 0 && !is_a_whole_share;
}

/* The share of the rise of χ², from the optimum to a walk's end, that goes when one parameter loses
 * its bounds. */
static double share_of_bound(const IntimaWalk *walk, const IntimaObjective *objective,
                             const IntimaTrial *best, const IntimaTrial *at, int index,
                             const IntimaMonitor *monitor) {
  const IntimaFree widest = intima_free_of(objective->spec.free.of[index].id);
  IntimaObjective released = *objective;
  released.spec.free.of[index] = widest;
  released.lower[index] = intima_parameter_to_log(widest.id, widest.lowest);
  released.upper[index] = intima_parameter_to_log(widest.id, widest.highest);

  /* Beyond the parameter's whole range nothing can be tried. */
  if (at->u[index] <= released.lower[index] || at->u[index] >= released.upper[index])
    return 1;

  const IntimaDescent descent = {&released, walk->index, TOLERANCE, monitor};
  g_auto(IntimaTrial) start = intima_trial_copy(best);
  g_auto(IntimaTrial) end = intima_trial_copy(at);
  intima_descend(&descent, &start);
  intima_descend(&descent, &end);
  return 1 - (end.chi2 - start.chi2) / (at->chi2 - best->chi2);
}

IntimaBlocker intima_walk_blocker(const IntimaWalk *self, const IntimaObjective *objective,
                                  const IntimaTrial *best, const IntimaMonitor *monitor) {
  IntimaBlocker blocker = {-1, 0};
  if (self->ending != INTIMA_END_BY_DATA)
    return blocker;

  const IntimaTrial *last = NULL;
  for (guint i = 0; i < self->trials->len; i++) {
    const IntimaTrial *trial = &g_array_index(self->trials, IntimaTrial, i);
    if (!last || fabs(trial->u[self->index] - self->end) < fabs(last->u[self->index] - self->end))
      last = trial;
  }
  if (!last)
    return blocker;

  for (int other = 0; other < objective->free_count; other++) {
    if (other == self->index || !lies_on_chosen_bound(objective, last, other))
      continue;
    const double share = share_of_bound(self, objective, best, last, other, monitor);
    if (share > fmax(NOTABLE_SHARE, blocker.share))
      blocker = (IntimaBlocker){other, share};
  }
  return blocker;
}
