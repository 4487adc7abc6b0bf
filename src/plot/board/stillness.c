#include "plot/board/stillness.h"

#include "plot/lesion/profiles.h"

#include <math.h>

/* What goes unseen, as a share of an axis; of time's, which is long; and of a colour scale. */
#define SLACK 8e-4
#define TIME_SLACK 3e-3
#define COLOUR_SLACK 0.04
#define DARKEST_CELLS 1e-5

static gboolean profile_moved(const IntimaFrame *a, const IntimaFrame *b, IntimaProfile profile,
                              IntimaAxis axis) {
  for (int i = 0; i < a->nodes; i++) {
    const double from = fmax(intima_axis_share(&axis, a->profile[profile][i]), 0);
    const double to = fmax(intima_axis_share(&axis, b->profile[profile][i]), 0);
    if (!(fabs(from - to) <= SLACK))
      return TRUE;
  }
  return FALSE;
}

static gboolean cells_moved(const IntimaFrame *a, const IntimaFrame *b) {
  for (int l = 0; l < a->classes; l++)
    for (int i = 0; i < a->nodes; i++)
      if (fabs(intima_frame_cells(a, l, i) - intima_frame_cells(b, l, i)) >
          COLOUR_SLACK * MAX(intima_frame_cells(a, l, i), DARKEST_CELLS))
        return TRUE;
  return profile_moved(a, b, INTIMA_PROFILE_FILL_MEAN, (IntimaAxis){0, 1});
}

static gboolean course_moved(const IntimaFrame *a, const IntimaFrame *b, const double *limit) {
  gboolean moved = !(fabs(a->time - b->time) <= TIME_SLACK * a->time);
  for (int mean = 0; mean < INTIMA_N_MEANS; mean++)
    moved |= fabs(a->summary.value[mean] - b->summary.value[mean]) >
             SLACK * limit[INTIMA_LIMIT_MEAN + mean];
  for (int flow = 0; flow < INTIMA_N_FLOWS; flow++)
    moved |= fabs(a->flow[flow] - b->flow[flow]) > SLACK * limit[INTIMA_LIMIT_FLOW];
  return moved;
}

static gboolean frame_moved(IntimaPanel panel, const IntimaScene *scene, const IntimaFrame *a,
                            const IntimaFrame *b) {
  if (a == b || !a || !b || !intima_parameters_equal(&a->p, &b->p))
    return a != b;
  if (panel == INTIMA_PANEL_DISTRIBUTION)
    return cells_moved(a, b);
  if (panel == INTIMA_PANEL_COURSE || panel == INTIMA_PANEL_BUDGET)
    return course_moved(a, b, scene->document->view.limit);
  const IntimaProfile main = intima_panel_profile(panel);
  gboolean moved =
      a->summary.cell_shape != b->summary.cell_shape ||
      fabs(a->summary.value[INTIMA_CELL_PEAK_X] - b->summary.value[INTIMA_CELL_PEAK_X]) > 0;
  for (IntimaProfile profile = panel == INTIMA_PANEL_LIPIDS ? 0 : main; profile <= main; profile++)
    moved = moved || profile_moved(a, b, profile, intima_panel_axis(panel, scene));
  return moved;
}

static gboolean solution_moved(IntimaPanel panel, const IntimaScene *scene, const IntimaSolution *a,
                               const IntimaSolution *b) {
  return a->course != b->course || a->steady != b->steady || a->runaway != b->runaway ||
         a->bands != b->bands || frame_moved(panel, scene, a->frame, b->frame);
}

static gboolean has_story(const IntimaScene *scene) {
  return scene->current.crowd && scene->current.crowd->story.path;
}

gboolean intima_panel_has_moved(IntimaPanel panel, const IntimaScene *now,
                                const IntimaScene *drawn) {
  if (!drawn->document || panel == INTIMA_PANEL_WALL ||
      (panel == INTIMA_PANEL_DISTRIBUTION && (has_story(now) || has_story(drawn))))
    return TRUE;
  for (int k = 0; k < INTIMA_N_LIMITS; k++)
    if (now->document->view.limit[k] != drawn->document->view.limit[k] ||
        (now->stretched[k] > 0) != (drawn->stretched[k] > 0))
      return TRUE;
  return solution_moved(panel, now, &now->current, &drawn->current) ||
         solution_moved(panel, now, &now->pinned, &drawn->pinned);
}
