#include "solver/course.h"

#include <math.h>
#include <string.h>

enum { SAMPLES_PER_DECADE = 25 };
/* The first sample after a change, relative to its time. The gaps then double. */
#define FIRST_GAP 0.004
/* For the search for a figure's greatest value. */
#define FIRST_AGE 0.002
#define AGE_FACTOR 1.35

IntimaCourse *intima_course_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(IntimaSample));
}

IntimaSample intima_sample_of(const IntimaFrame *frame) {
  IntimaSample sample = {.time = frame->time, .summary = frame->summary};
  memcpy(sample.flow, frame->flow, sizeof sample.flow);
  for (int profile = 0; profile < INTIMA_N_PROFILES; profile++)
    sample.largest[profile] = intima_frame_largest(frame, profile);
  return sample;
}

static double next_time(const IntimaCourse *self, const IntimaScenario *scenario) {
  if (self->len == 0)
    return INTIMA_FIRST_TIME;
  double last = intima_course_sample(self, self->len - 1)->time;
  double next = pow(10, (floor(log10(last) * SAMPLES_PER_DECADE + 1e-6) + 1) / SAMPLES_PER_DECADE);
  double previous_change = intima_scenario_last_change(scenario, last);
  double coming_change = intima_scenario_next_change(scenario, last);
  /* The budget jumps at a change, so it is sampled on both sides. */
  double just_before = coming_change * (1 - 1e-9);
  next = fmin(next, just_before > last ? just_before : coming_change);
  return fmin(next, last + fmax(last - previous_change, FIRST_GAP * previous_change));
}

gboolean intima_course_extend(IntimaCourse *self, IntimaTimeline *timeline, double until,
                              const IntimaMonitor *monitor, GError **error) {
  for (;;) {
    double time = next_time(self, intima_timeline_scenario(timeline));
    if (time > until)
      return TRUE;
    IntimaPartMonitor part;
    double done = log1p(time * 1e5) / log1p(until * 1e5);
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
  guint kept = self->len;
  while (kept > 0 && intima_course_sample(self, kept - 1)->time >= time)
    kept--;
  g_array_set_size(self, kept);
}

/* The top of the parabola through three evenly spaced values, if the middle one is the highest. */
static double top_between(const double value[3]) {
  const double bend = value[0] - 2 * value[1] + value[2];
  if (!(value[1] >= value[0] && value[1] >= value[2] && bend < 0))
    return value[2];
  return value[1] - pow(value[2] - value[0], 2) / (8 * bend);
}

double intima_greatest_figure(IntimaTimeline *timeline, IntimaMeasure figure, double from,
                              double enough, const IntimaMonitor *monitor, GError **error) {
  const IntimaScenario *scenario = intima_timeline_scenario(timeline);
  double greatest = 0;

  /* After each change the lesion is looked at at ages that grow by a constant factor. */
  for (double start = from; isfinite(start); start = intima_scenario_next_change(scenario, start)) {
    const double end = fmin(intima_scenario_next_change(scenario, start), start + INTIMA_MAX_TIME);
    double last[3] = {NAN, NAN, NAN};

    for (int look = 0; greatest <= enough; look++) {
      const double time = fmin(end, start + FIRST_AGE * pow(AGE_FACTOR, look));
      g_autoptr(IntimaFrame) frame = intima_timeline_frame(timeline, time, monitor, error);
      if (!frame)
        return NAN;

      last[0] = last[1];
      last[1] = last[2];
      last[2] = frame->summary.value[figure];
      greatest = fmax(greatest, time < end ? top_between(last) : last[2]);
      if (time == end)
        break;
    }
  }
  return greatest;
}

double intima_course_horizon(double time) {
  return time <= 100 ? 100 : pow(10, ceil(log10(time)));
}
