#include "solver/branch/deadline.h"

#include "base/error.h"
#include "base/number.h"
#include "solver/steady.h"

#include <math.h>

enum { MOST_GUESSES = 10, MOST_RETREATS = 4, DIGITS = 4 };
#define ACCURACY 4e-4
#define USUAL_TIME 30.0
#define SHORTEST_TIME 1e-3
/* Bisection goes on until the ends are within this ratio. */
#define CLOSE_RATIO 6.0
/* By then only the slowest mode is left, so the lipid's gain says which way the lesion goes. */
#define QUIET_MONTHS 150.0

typedef struct {
  IntimaScenario *untreated;
  const IntimaTreatment *treatment;
  IntimaTimeline *timeline;
  double early, late; /* a time that works, and one that does not */
  const IntimaMonitor *monitor;
  GError *error;
} Search;

static void treat_at(Search *self, double time) {
  g_autoptr(IntimaScenario) treated = intima_scenario_copy(self->untreated);
  for (guint i = treated->changes->len; i-- > 0;)
    if (intima_scenario_change(treated, i)->time >= time &&
        self->treatment->sets & INTIMA_PARAMETER_BIT(intima_scenario_change(treated, i)->id))
      g_array_remove_index(treated->changes, i);
  for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS && !self->error; id++)
    if (self->treatment->sets & INTIMA_PARAMETER_BIT(id))
      intima_scenario_schedule(treated, (IntimaChange){time, id, self->treatment->to.value[id]},
                               &self->error);
  intima_timeline_set_scenario(self->timeline, treated);
}

/* Moves the end of the search that this time stands for. */
static gboolean works_at(Search *self, double time) {
  g_autoptr(GError) error = NULL;
  treat_at(self, time);
  g_autoptr(IntimaFrame) end =
      self->error ? NULL : intima_lesion_end(self->timeline, INFINITY, self->monitor, &error);
  if (error && error->code != INTIMA_ERROR_RUNAWAY)
    self->error = g_steal_pointer(&error);
  *(end ? &self->early : &self->late) = time;
  /* A change that changes nothing makes the timeline keep its state here, for all later trials. */
  const IntimaParameterId id = __builtin_ctzll(self->treatment->sets);
  if (end && time > 0)
    intima_scenario_schedule(
        self->untreated,
        (IntimaChange){time, id, intima_scenario_at(self->untreated, time).value[id]}, NULL);
  return end != NULL;
}

static void bisect(Search *self, double ratio) {
  while (!self->error && self->late > fmax(ratio * self->early, SHORTEST_TIME))
    works_at(self, self->early > 0 ? sqrt(self->early * self->late) : self->late / 4);
}

static double late_gain(double log_time, Search *self) {
  treat_at(self, exp(log_time));
  const double quiet =
      intima_scenario_last_change(intima_timeline_scenario(self->timeline), INFINITY) +
      QUIET_MONTHS;
  g_autoptr(IntimaFrame) frame =
      self->error ? NULL
                  : intima_timeline_frame(self->timeline, quiet, self->monitor, &self->error);
  return frame ? frame->flow[INTIMA_NET_GAIN] : 0;
}

/* A lesion treated just in time is still losing lipid long after, and one treated too late gains.
 * That is smooth, and quicker to solve for than fates are. NAN if it finds no such time. */
static double guess(Search *self) {
  double gain[] = {late_gain(log(self->early), self), 0};
  /* One treated very early gains too, on its way up to the steady state. */
  for (int i = 0; i < MOST_RETREATS && gain[0] > 0; i++)
    if (works_at(self, sqrt(self->early * self->late)))
      gain[0] = late_gain(log(self->early), self);
  double at[] = {log(self->early), log(self->late)};
  gain[1] = late_gain(at[1], self);
  for (int i = 0; i < MOST_GUESSES && gain[0] != gain[1]; i++) {
    const double next = at[1] - gain[1] * (at[1] - at[0]) / (gain[1] - gain[0]);
    const double within = CLAMP(next, log(self->early), log(self->late));
    if (fabs(next - at[1]) < 4 * ACCURACY)
      return exp(within);
    at[0] = at[1];
    gain[0] = gain[1];
    at[1] = within;
    gain[1] = late_gain(within, self);
  }
  return NAN;
}

/* Only fates are believed: they are tried ever farther from the guess, until they differ. */
static void close_in(Search *self, double time) {
  if (!(time > self->early && time < self->late))
    return;
  const gboolean works = works_at(self, time);
  for (double reach = 0.99 * ACCURACY; !self->error; reach *= 4) {
    time = works ? time * (1 + reach) : time / (1 + reach);
    if (time <= self->early || time >= self->late || works_at(self, time) != works)
      return;
  }
}

static double search(Search *self) {
  static const double other_chances[] = {1e4, 1000, 100, 10, 1};
  if (works_at(self, INTIMA_MAX_TIME))
    return INFINITY;
  gboolean ever = works_at(self, USUAL_TIME) || works_at(self, 0);
  for (size_t i = 0; i < G_N_ELEMENTS(other_chances) && !ever && self->untreated->changes->len > 0;
       i++) {
    self->late = INTIMA_MAX_TIME;
    ever = works_at(self, other_chances[i]);
  }
  if (!ever)
    return NAN;
  if (self->early == USUAL_TIME && self->late == INTIMA_MAX_TIME)
    works_at(self, USUAL_TIME * USUAL_TIME);
  bisect(self, CLOSE_RATIO);
  if (self->early > 0)
    close_in(self, guess(self));
  bisect(self, 1 + ACCURACY);
  return intima_number_round(sqrt(self->early * self->late), DIGITS);
}

gboolean intima_deadline_find(const IntimaScenario *untreated, const IntimaTreatment *treatment,
                              double *deadline, const IntimaMonitor *monitor, GError **error) {
  g_autoptr(IntimaScenario) scenario = intima_scenario_copy(untreated);
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, untreated);
  IntimaPartMonitor part;
  Search self = {scenario, treatment, timeline,
                 .monitor = intima_monitor_part(&part, monitor, 0, 0)};
  *deadline = search(&self);
  if (self.error)
    g_propagate_error(error, self.error);
  return !self.error;
}
