/* The playback clock turns seconds of real time into months of the lesion's life. The months pass
 * ever faster, since an old lesion changes slowly. At the cells' pace they pass evenly instead. */
#pragma once

#include "files/document.h"

typedef struct {
  gboolean playing;
  double unplayed_seconds;
  double horizon; /* The last finite month on the time bar. */
} IntimaClock;

/* Extends the horizon to hold the document's time and changes, and returns TRUE if it grew. It
 * never shrinks here, so that the time bar keeps its scale during a drag. */
gboolean intima_clock_extend_horizon(IntimaClock *self, const IntimaDocument *document);
gboolean intima_clock_has_run_out(const IntimaClock *self, const IntimaView *view);

/* Adds to the unplayed seconds. They are capped, so that a slow frame causes no jump in time. */
void intima_clock_wait(IntimaClock *self, double seconds);
/* Spends those seconds, and returns the time that they lead to. */
double intima_clock_advance(IntimaClock *self, const IntimaDocument *document);

/* Returns the time that the Step button leads to. */
double intima_clock_step(const IntimaDocument *document);

/* Returns the speed of playback, in months per second. */
double intima_clock_pace(const IntimaDocument *document);
