#include "study/ensemble/bands.h"

#include "solver/steady.h"
#include "study/kit/runner.h"

#include <math.h>

enum { MOST_MEMBERS = 256, SLICES_PER_DECADE = 12, MOST_CHANGES_RESOLVED = 4 };
/* A lesion answers a change within days at first, and then ever more slowly. */
#define FIRST_GAP 0.125

struct IntimaBandRun {
  IntimaScenario *scenario;
  IntimaPopulation population;
  double horizon;
  int size, nodes, members;
  GArray *times;
  float *values;    /* by member, then by time: the means, L_tot and M */
  guint8 *outcomes; /* likewise */
};

static size_t slice_floats(const IntimaBandRun *self) {
  return INTIMA_N_MEANS + (size_t)2 * self->nodes;
}

static GArray *times_of(const IntimaScenario *scenario, double horizon) {
  GArray *times = g_array_new(FALSE, FALSE, sizeof(double));
  int resolved = 0;
  for (double time = INTIMA_FIRST_TIME; time < horizon;) {
    g_array_append_val(times, time);
    const double last = intima_scenario_last_change(scenario, time);
    const double coming = intima_scenario_next_change(scenario, time);
    double next = time * pow(10, 1.0 / SLICES_PER_DECADE);
    resolved += last == time;
    if (last > 0 && resolved <= MOST_CHANGES_RESOLVED)
      next = fmin(next, time + fmax(FIRST_GAP, time - last));
    time = resolved < MOST_CHANGES_RESOLVED ? fmin(next, coming) : next;
  }
  g_array_append_vals(times, (double[]){horizon, INFINITY}, 2);
  return times;
}

IntimaBandRun *intima_band_run_new(const IntimaScenario *scenario, const IntimaEnsembleSpec *spec,
                                   double horizon) {
  IntimaBandRun *self = g_atomic_rc_box_new0(IntimaBandRun);
  self->scenario = intima_scenario_copy(scenario);
  self->population = intima_population_of(self->scenario, spec, 0);
  self->horizon = horizon;
  self->size = MIN(spec->samples, MOST_MEMBERS);
  self->nodes = MIN((int)scenario->initial.nodes, INTIMA_MOST_BAND_NODES);
  self->times = times_of(scenario, horizon);
  return self;
}

IntimaBandRun *intima_band_run_ref(IntimaBandRun *self) {
  return g_atomic_rc_box_acquire(self);
}

static void run_clear(gpointer data) {
  IntimaBandRun *self = data;
  intima_scenario_free(self->scenario);
  g_array_unref(self->times);
  g_free(self->values);
  g_free(self->outcomes);
}

void intima_band_run_unref(IntimaBandRun *self) {
  g_atomic_rc_box_release_full(self, run_clear);
}

gboolean intima_band_run_is_of(const IntimaBandRun *self, const IntimaScenario *scenario,
                               const IntimaEnsembleSpec *spec, double horizon) {
  const IntimaPopulation other = intima_population_of(scenario, spec, 0);
  gboolean same = horizon == self->horizon && self->size == MIN(spec->samples, MOST_MEMBERS) &&
                  other.seed == self->population.seed &&
                  other.by_factor == self->population.by_factor &&
                  other.drawn.count == self->population.drawn.count;
  for (int j = 0; same && j < other.drawn.count; j++) {
    const IntimaUncertain *own = &self->population.drawn.of[j];
    same = own->id == other.drawn.of[j].id && own->logarithmic == other.drawn.of[j].logarithmic &&
           own->low == other.drawn.of[j].low && own->high == other.drawn.of[j].high;
  }
  return same && isinf(intima_scenario_divergence(scenario, self->scenario));
}

int intima_band_run_size(const IntimaBandRun *self) {
  return self->size;
}

static void keep(IntimaBandRun *self, size_t index, const IntimaFrame *frame, const GError *error) {
  float *values = self->values + index * slice_floats(self);
  self->outcomes[index] = intima_outcome_of(frame ? &frame->summary : NULL, error);
  for (int mean = 0; mean < INTIMA_N_MEANS; mean++)
    *values++ = frame ? (float)frame->summary.value[mean] : NAN;
  for (int i = 0; i < 2 * self->nodes; i++)
    *values++ = frame ? (float)intima_frame_interpolate(
                            frame, i < self->nodes ? INTIMA_PROFILE_L_TOT : INTIMA_PROFILE_M,
                            i % self->nodes / (self->nodes - 1.0))
                      : NAN;
}

static void solve_member(int task, const IntimaMonitor *monitor, gpointer data) {
  IntimaBandRun *self = data;
  const int member = self->members + task;
  double shares[INTIMA_N_PARAMETERS] = {0};
  intima_population_shares(&self->population, member, 0, shares);
  g_autoptr(IntimaScenario) scenario = intima_population_member(&self->population, shares);
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new_rough(scenario);
  g_autoptr(IntimaFrame) frame = NULL;
  g_autoptr(GError) error = NULL;
  for (guint i = 0; i < self->times->len; i++) {
    const double time = g_array_index(self->times, double, i);
    g_autoptr(IntimaFrame) last = g_steal_pointer(&frame);
    if (!error && isfinite(time))
      frame = intima_timeline_frame(timeline, time, monitor, &error);
    else if (!error && scenario->changes->len == 0)
      frame = intima_steady_state_near(&scenario->initial, last, monitor, &error);
    else if (!error)
      frame = intima_lesion_end(timeline, time, monitor, &error);
    keep(self, (size_t)member * self->times->len + i, frame, error);
  }
}

static IntimaBandSlice slice_of(const IntimaBandRun *self, guint index) {
  const size_t stride = self->times->len * slice_floats(self);
  const float *values = self->values + index * slice_floats(self);
  IntimaBandSlice slice = {g_array_index(self->times, double, index),
                           {self->members},
                           .profiles = g_new(double, (size_t)INTIMA_N_QUANTILES * 2 * self->nodes)};
  for (int member = 0; member < self->members; member++)
    slice.tally.count[self->outcomes[member * self->times->len + index]]++;
  for (int mean = 0; mean < INTIMA_N_MEANS; mean++)
    intima_quantiles_of(values++, self->members, stride, slice.mean[mean]);
  for (int i = 0; i < 2 * self->nodes; i++) {
    double quantiles[INTIMA_N_QUANTILES];
    intima_quantiles_of(values++, self->members, stride, quantiles);
    for (int k = 0; k < INTIMA_N_QUANTILES; k++)
      slice.profiles[k * 2 * self->nodes + i] = quantiles[k];
  }
  return slice;
}

IntimaBands *intima_band_run_advance(IntimaBandRun *self, int members, const IntimaMonitor *monitor,
                                     GError **error) {
  members = MIN(members, self->size);
  self->values = g_renew(float, self->values, slice_floats(self) * members * self->times->len);
  self->outcomes = g_renew(guint8, self->outcomes, (size_t)members * self->times->len);
  if (!intima_tasks_run(&(IntimaTasks){members - self->members, solve_member, self}, 0, monitor,
                        error))
    return NULL;
  self->members = members;
  IntimaBands *bands = g_atomic_rc_box_new(IntimaBands);
  *bands = (IntimaBands){members,
                         self->nodes,
                         (int)self->times->len,
                         self->population.by_factor ? self->population.factor : 1,
                         intima_population_ranged(&self->population) != 0,
                         g_new(double, self->nodes),
                         g_new0(IntimaBandSlice, self->times->len)};
  for (int node = 0; node < self->nodes; node++)
    bands->x[node] = node / (self->nodes - 1.0);
  for (guint i = 0; i < self->times->len; i++) {
    if (!intima_monitor_report(monitor, 1, error)) {
      intima_bands_unref(bands);
      return NULL;
    }
    bands->slice[i] = slice_of(self, i);
  }
  return bands;
}

IntimaBands *intima_bands_ref(IntimaBands *self) {
  return self ? g_atomic_rc_box_acquire(self) : NULL;
}

static void bands_clear(gpointer data) {
  IntimaBands *self = data;
  for (int i = 0; i < self->slices; i++)
    g_free(self->slice[i].profiles);
  g_free(self->slice);
  g_free(self->x);
}

void intima_bands_unref(IntimaBands *self) {
  if (self)
    g_atomic_rc_box_release_full(self, bands_clear);
}

/* The first slice from this time on, with the weight that it gets against the one before it. */
static const IntimaBandSlice *slice_after(const IntimaBands *self, double time, double *weight) {
  const IntimaBandSlice *slice = self->slice;
  while (slice->time < time)
    slice++;
  const double before = slice > self->slice ? slice[-1].time : 0;
  *weight = isinf(time) ? 1 : (time - before) / (slice->time - before);
  return isinf(slice->time) && isfinite(time) ? NULL : slice;
}

const IntimaBandSlice *intima_bands_near(const IntimaBands *self, double time) {
  double weight = 0;
  const IntimaBandSlice *slice = slice_after(self, time, &weight);
  return slice && slice > self->slice && weight < 0.5 ? slice - 1 : slice;
}

gboolean intima_bands_profile(const IntimaBands *self, double time, IntimaProfile profile,
                              int quantile, double *values) {
  const int start = (2 * quantile + (profile == INTIMA_PROFILE_M)) * self->nodes;
  double weight = 0;
  const IntimaBandSlice *slice = slice_after(self, time, &weight);
  /* Before the first slice the lesion grows too unevenly to interpolate. */
  if (!slice || (slice == self->slice && weight < 1) || isnan(slice->profiles[start]))
    return FALSE;
  for (int node = 0; node < self->nodes; node++)
    values[node] = weight * slice->profiles[start + node] +
                   (weight < 1 ? (1 - weight) * slice[-1].profiles[start + node] : 0);
  return TRUE;
}
