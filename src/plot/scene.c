#include "plot/scene.h"

#include "plot/ticks.h"

#include <math.h>

#define MARGIN 1.08
#define PLAYING_HEADROOM 5
#define STILL_HEADROOM 1.5
#define TINY_SHARE 0.08
#define LOOSE_SHARE 0.4
#define NOISE 1e-9

static const IntimaProfile profile_of_limit[] = {
    [INTIMA_LIMIT_LIPID] = INTIMA_PROFILE_L_TOT, [INTIMA_LIMIT_CELLS] = INTIMA_PROFILE_M,
    [INTIMA_LIMIT_HDL] = INTIMA_PROFILE_H,       [INTIMA_LIMIT_SIGNAL] = INTIMA_PROFILE_S,
    [INTIMA_LIMIT_CAPACITY] = INTIMA_PROFILE_K,
};

void intima_solution_clear(IntimaSolution *self) {
  intima_frame_unref(self->frame);
  intima_frame_unref(self->steady);
  g_clear_pointer(&self->course, g_array_unref);
  *self = (IntimaSolution){0};
}

static IntimaSolution solution_copy(const IntimaSolution *self) {
  IntimaSolution copy = {.course = self->course ? g_array_ref(self->course) : NULL,
                         .runaway = self->runaway,
                         .fate = self->fate};
  intima_frame_set(&copy.frame, self->frame);
  intima_frame_set(&copy.steady, self->steady);
  return copy;
}

IntimaScene intima_scene_copy(const IntimaScene *self) {
  return (IntimaScene){intima_document_copy(self->document), solution_copy(&self->current),
                       solution_copy(&self->pinned),
                       self->measured ? intima_measured_copy(self->measured) : NULL,
                       self->shared_keys};
}

void intima_scene_clear(IntimaScene *self) {
  g_clear_pointer(&self->document, intima_document_free);
  g_clear_pointer(&self->measured, intima_measured_free);
  intima_solution_clear(&self->current);
  intima_solution_clear(&self->pinned);
}

static void include_sample(double *peak, const IntimaSample *sample) {
  for (size_t limit = 0; limit < G_N_ELEMENTS(profile_of_limit); limit++)
    peak[limit] = fmax(peak[limit], sample->largest[profile_of_limit[limit]]);
  double inflow = sample->flow[INTIMA_IN_AS_LDL] + sample->flow[INTIMA_IN_WITH_CELLS];
  peak[INTIMA_LIMIT_FLOW] =
      fmax(peak[INTIMA_LIMIT_FLOW], fmax(inflow, inflow - sample->flow[INTIMA_NET_GAIN]));
  for (int mean = 0; mean < INTIMA_N_MEANS; mean++)
    peak[INTIMA_LIMIT_MEAN + mean] =
        fmax(peak[INTIMA_LIMIT_MEAN + mean], sample->summary.value[mean]);
}

static void include_frame(double *peak, const IntimaFrame *frame) {
  if (!frame)
    return;
  IntimaSample sample = intima_sample_of(frame);
  include_sample(peak, &sample);
  for (int l = 0; l < frame->classes; l++)
    for (int i = 0; i < frame->nodes; i++)
      peak[INTIMA_LIMIT_CLASSES] = MAX(peak[INTIMA_LIMIT_CLASSES], intima_frame_cells(frame, l, i));
}

/* `now` is what must fit on each axis, and `ever` the most that the run will ask of it. */
static void find_peaks(const IntimaScene *self, double *now, double *ever) {
  for (int side = 0; side < 2; side++) {
    const IntimaSolution *solution = side ? &self->pinned : &self->current;
    include_frame(now, solution->frame);
    for (guint i = 0; solution->course && i < solution->course->len; i++)
      include_sample(ever, intima_course_sample(solution->course, i));
  }
  for (int limit = 0; limit < INTIMA_N_LIMITS; limit++) {
    ever[limit] = fmax(ever[limit], now[limit]);
    if (limit >= INTIMA_LIMIT_FLOW) /* plots against time show the whole run */
      now[limit] = ever[limit];
  }
}

void intima_scene_follow_limits(IntimaScene *self, gboolean playing) {
  const double headroom = playing ? PLAYING_HEADROOM : STILL_HEADROOM;
  IntimaView *view = &self->document->view;
  double now[INTIMA_N_LIMITS] = {0};
  double ever[INTIMA_N_LIMITS] = {0};
  find_peaks(self, now, ever);
  const gboolean whole_run_known =
      self->current.course || (self->current.frame && isinf(self->current.frame->time));
  for (int k = 0; k < INTIMA_N_LIMITS; k++) {
    double limit = view->limit[k];
    /* Until the whole run is known, nothing says that a limit is too high. */
    gboolean too_high =
        whole_run_known && (now[k] < TINY_SHARE * limit || ever[k] < LOOSE_SHARE * limit);
    gboolean fits = now[k] <= limit && !too_high;
    if (now[k] > NOISE && !(limit > 0 && (view->lock_axes || fits)))
      view->limit[k] = intima_round_up(fmin(headroom * now[k], MARGIN * ever[k]));
  }
}

void intima_scene_fit_limits(IntimaScene *self) {
  IntimaView *view = &self->document->view;
  double now[INTIMA_N_LIMITS] = {0};
  double ever[INTIMA_N_LIMITS] = {0};
  find_peaks(self, now, ever);
  for (int k = 0; k < INTIMA_N_LIMITS; k++)
    if (now[k] > NOISE && !(view->lock_axes && view->limit[k] > 0))
      view->limit[k] = fmax(view->limit[k], intima_round_up(MARGIN * now[k]));
}
