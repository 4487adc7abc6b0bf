#include "solver/course.h"

#include <math.h>
#include <string.h>

enum { SAMPLES_PER_DECADE = 25 };
/* The first sample after a change, relative to its time. The gaps then double. */
#define FIRST_GAP 0.004
/* The search for a figure's greatest value samples these ages after each change. */
#define FIRST_AGE 0.002
#define AGE_FACTOR 1.35
/* Progress is counted in the logarithm of time, in these units. */
#define PROGRESS_UNITS_PER_MONTH 1e5

IntimaCourse *intima_course_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(IntimaSample));
}

IntimaSample intima_sample_of(const IntimaFrame *frame) {
  g_return_val_if_fail(frame != NULL, (IntimaSample){0});

  IntimaSample sample = {.time = frame->time, .summary = frame->summary};
  memcpy(sample.flow, frame->flow, sizeof sample.flow);
  for (int profile = 0; profile < INTIMA_N_PROFILES; profile++)
    sample.largest[profile] = intima_frame_largest(frame, profile);
  return sample;
}

static double next_time(const IntimaCourse *self, const IntimaScenario *scenario) {
  if (self->len == 0)
    return INTIMA_FIRST_TIME;

  /* This is the next point of the logarithmic grid. The 1e-6 allows for rounding. */
  const double last = intima_course_sample(self, self->len - 1)->time;
  const double last_index = floor(log10(last) * SAMPLES_PER_DECADE + 1e-6);
  double next = pow(10, (last_index + 1) / SAMPLES_PER_DECADE);

  /* The budget jumps at a change, so it is sampled on both sides. */
  const double coming_change = intima_scenario_next_change(scenario, last);
  const double just_before = coming_change * (1 - 1e-9);
  next = fmin(next, just_before > last ? just_before : coming_change);

  /* The lesion moves fast after a change, so the samples start close together there. */
  const double previous_change = intima_scenario_last_change(scenario, last);
  return fmin(next, last + fmax(last - previous_change, FIRST_GAP * previous_change));
}

gboolean intima_course_extend(IntimaCourse *self, IntimaTimeline *timeline, double until,
                              const IntimaMonitor *monitor, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(timeline != NULL, FALSE);

  for (;;) {
    double time = next_time(self, intima_timeline_scenario(timeline));
    if (time > until)
      return TRUE;

    IntimaPartMonitor part;
    double done = log1p(time * PROGRESS_UNITS_PER_MONTH) / log1p(until * PROGRESS_UNITS_PER_MONTH);
    const IntimaMonitor *share = intima_monitor_part(&part, monitor, self->len ? done : 0, done);
    if (!intima_monitor_report(share, 0, error))
      return FALSE;

    g_autoptr(IntimaFrame) frame = intima_timeline_frame(timeline, time, share, error);
    if (!frame)
      return FALSE;

    IntimaSample sample = intima_sample_of(frame);
    g_array_append_val(self, sample);
  }
}

void intima_course_truncate(IntimaCourse *self, double time) {
  g_return_if_fail(self != NULL);

  guint kept = self->len;
  while (kept > 0 && intima_course_sample(self, kept - 1)->time >= time)
    kept--;
  g_array_set_size(self, kept);
}

/* The top of the parabola through three values, evenly spaced in the logarithm of age, if the
 * middle one is the highest. Otherwise it is the last value. */
static double top_between(const double value[3]) {
  const double bend = value[0] - 2 * value[1] + value[2];
  const gboolean has_peak = value[1] >= value[0] && value[1] >= value[2] && bend < 0;
  if (!has_peak)
    return value[2];

  return value[1] - pow(value[2] - value[0], 2) / (8 * bend);
}

/* Raises `greatest` to the figure's greatest value between two times with no change between them.
 * It stops early once that exceeds `enough`. */
static gboolean scan_interval(IntimaTimeline *timeline, IntimaMeasure figure, double start,
                              double end, double enough, double *greatest,
                              const IntimaMonitor *monitor, GError **error) {
  double last[3] = {NAN, NAN, NAN};

  for (int sample = 0; *greatest <= enough; sample++) {
    const double time = fmin(end, start + FIRST_AGE * pow(AGE_FACTOR, sample));
    g_autoptr(IntimaFrame) frame = intima_timeline_frame(timeline, time, monitor, error);
    if (!frame)
      return FALSE;

    last[0] = last[1];
    last[1] = last[2];
    last[2] = frame->summary.value[figure];
    *greatest = fmax(*greatest, time < end ? top_between(last) : last[2]);
    if (time == end)
      break;
  }
  return TRUE;
}

double intima_greatest_figure(IntimaTimeline *timeline, IntimaMeasure figure, double from,
                              double enough, const IntimaMonitor *monitor, GError **error) {
  g_return_val_if_fail(timeline != NULL, NAN);

  const IntimaScenario *scenario = intima_timeline_scenario(timeline);
  double greatest = 0;
  double start = from;

  while (isfinite(start)) {
    const double next_change = intima_scenario_next_change(scenario, start);
    const double end = fmin(next_change, start + INTIMA_MAX_TIME);
    if (!scan_interval(timeline, figure, start, end, enough, &greatest, monitor, error))
      return NAN;

    start = next_change;
  }
  return greatest;
}

double intima_course_horizon(double time) {
  return time <= 100 ? 100 : pow(10, ceil(log10(time)));
}
