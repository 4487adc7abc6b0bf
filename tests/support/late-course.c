#include "support/late-course.h"

#include "base/error.h"
#include "solver/timeline.h"

#include <math.h>

Late late_course_of(const IntimaParameters *parameters) {
  enum { LOOKS = 3 };
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  scenario->initial = *parameters;
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  double lipid[LOOKS];
  double cells = 0;
  for (int look = 0; look < LOOKS; look++) {
    g_autoptr(IntimaFrame) frame =
        intima_timeline_frame(timeline, INTIMA_MAX_TIME * (look + 2) / (LOOKS + 1), NULL, NULL);
    if (!frame)
      return (Late){LATE_FAILED, NAN};
    lipid[look] = frame->summary.value[INTIMA_MEAN_LIPID];
    cells = frame->summary.value[INTIMA_MEAN_CELLS];
  }
  const double earlier = lipid[1] - lipid[0];
  const double later = lipid[2] - lipid[1];
  const gboolean linear = later > 0 && fabs(later / earlier - 1) < 0.01;
  /* With hardly any cells, a lesion that looks at rest can creep on for 10¹² months. */
  const gboolean at_rest = fabs(earlier) + fabs(later) <= 1e-4 * lipid[2] + 1e-12;
  if (linear && (!at_rest || cells < 1e-8))
    return (Late){LATE_GROWING, lipid[2]};
  return (Late){at_rest ? LATE_AT_REST : LATE_UNCLEAR, lipid[2]};
}

gboolean late_course_agrees(Late late, const IntimaFrame *root, const GError *error) {
  if (late.course == LATE_GROWING)
    return root ? root->summary.value[INTIMA_MEAN_LIPID] >= 0.998 * late.lipid
                : g_error_matches(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY);
  if (late.course == LATE_AT_REST)
    return root &&
           fabs(root->summary.value[INTIMA_MEAN_LIPID] - late.lipid) <= 2e-3 * late.lipid + 1e-6;
  return TRUE;
}
