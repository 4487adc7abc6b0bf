/* Turns seconds of playback into months. Time passes logarithmically, as the lesion slows. */
#pragma once

#include "files/document.h"

typedef struct {
  gboolean playing;
  double unplayed_seconds;
  double horizon; /* where the time bar ends, before ∞ */
} IntimaClock;

/* Says whether the horizon had to grow to hold the document's time and changes. It never shrinks by
 * itself, so the time bar holds still under the hand. */
gboolean intima_clock_widen(IntimaClock *self, const IntimaDocument *document);
gboolean intima_clock_has_run_out(const IntimaClock *self, const IntimaView *view);
/* Seconds pile up only so far while a frame is awaited, so the lesion never leaps. */
void intima_clock_wait(IntimaClock *self, double seconds);
/* Spends those seconds, and returns the time that they lead to. */
double intima_clock_advance(IntimaClock *self, const IntimaDocument *document);
/* The time that the Step button leads to. */
double intima_clock_step(const IntimaDocument *document);
/* In months a second. */
double intima_clock_pace(const IntimaDocument *document);
