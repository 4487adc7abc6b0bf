/* A time course holds the summary figures and the lipid budget against time. It is sampled evenly
 * on a logarithmic axis, and more densely after each change. */
#pragma once

#include "solver/timeline.h"

#define INTIMA_FIRST_TIME 0.01

typedef struct {
  double time;
  IntimaSummary summary;
  double flow[INTIMA_N_FLOWS];
  double largest[INTIMA_N_PROFILES];
} IntimaSample;

/* A GArray of IntimaSample, by time. */
typedef GArray IntimaCourse;

IntimaCourse *intima_course_new(void);
static inline const IntimaSample *intima_course_sample(const IntimaCourse *self, guint index) {
  return &g_array_index(self, IntimaSample, index);
}

IntimaSample intima_sample_of(const IntimaFrame *frame);

/* Adds the samples that are missing up to `until`. */
gboolean intima_course_extend(IntimaCourse *self, IntimaTimeline *timeline, double until,
                              const IntimaMonitor *monitor, GError **error);
/* Drops the samples from this time on. */
void intima_course_truncate(IntimaCourse *self, double time);

/* Estimates, from samples, the greatest value that a measure such as the mean lipid takes. It looks
 * from the time `from` until a million months after the last change, and stops at the first value
 * above `enough`. The result is never below 0, and is NAN after an error. */
double intima_greatest_figure(IntimaTimeline *timeline, IntimaMeasure figure, double from,
                              double enough, const IntimaMonitor *monitor, GError **error);

/* Where a time axis that shows `time` ends: at 100, or at the next power of ten. */
double intima_course_horizon(double time);
