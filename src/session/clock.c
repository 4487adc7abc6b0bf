#include "session/clock.h"

#include "base/number.h"

#include <math.h>

/* At normal speed the lesion grows ten times older in this many seconds. */
#define SECONDS_PER_DECADE 4.0
/* No tick plays more seconds than this. */
#define LONGEST_TICK 0.1
/* The Step button plays this many seconds. */
#define STEP_SECONDS 0.2
/* After a change the clock slows as if the lesion were this young, so that the response is seen. */
#define AGE_AFTER_CHANGE 2.0

gboolean intima_clock_extend_horizon(IntimaClock *self, const IntimaDocument *document) {
  const double latest = fmax(isinf(document->view.time) ? 0 : document->view.time,
                             intima_scenario_last_change(document->scenario, INFINITY));

  const double before = self->horizon;
  self->horizon = fmax(before, intima_course_horizon(latest));
  return self->horizon > before;
}

static double end_time(const IntimaClock *self, const IntimaView *view) {
  return view->mode == INTIMA_MODE_LIVE || view->cell_pace ? INTIMA_MAX_TIME : self->horizon;
}

gboolean intima_clock_has_run_out(const IntimaClock *self, const IntimaView *view) {
  /* A lesion at its end stays as it is, but its cells live on. */
  if (isinf(view->time) && view->cell_pace)
    return FALSE;

  return view->time >= end_time(self, view);
}

static double time_after(const IntimaDocument *document, double seconds) {
  const double now = document->view.time;
  if (now < INTIMA_FIRST_TIME)
    return INTIMA_FIRST_TIME;

  if (document->view.cell_pace)
    return now + seconds * INTIMA_DAY;

  /* The age grows exponentially with the seconds played. */
  double age =
      fmin(now, now - intima_scenario_last_change(document->scenario, now) + AGE_AFTER_CHANGE);
  return now + age * expm1(G_LN10 * seconds / SECONDS_PER_DECADE);
}

double intima_clock_pace(const IntimaDocument *document) {
  if (isinf(document->view.time))
    return document->view.speed * INTIMA_DAY;

  const double now = fmax(document->view.time, INTIMA_FIRST_TIME);
  return (time_after(document, LONGEST_TICK * document->view.speed) - now) / LONGEST_TICK;
}

void intima_clock_wait(IntimaClock *self, double seconds) {
  self->unplayed_seconds = fmin(self->unplayed_seconds + seconds, LONGEST_TICK);
}

double intima_clock_advance(IntimaClock *self, const IntimaDocument *document) {
  const double next = time_after(document, self->unplayed_seconds * document->view.speed);
  self->unplayed_seconds = 0;

  return fmin(next, end_time(self, &document->view));
}

double intima_clock_step(const IntimaDocument *document) {
  const int digits = document->view.cell_pace ? 10 : 7;
  return fmin(INTIMA_MAX_TIME, intima_number_round(time_after(document, STEP_SECONDS), digits));
}
