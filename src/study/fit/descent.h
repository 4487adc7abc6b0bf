/* Downhill from one start, by GSL's Levenberg–Marquardt method. GSL knows no bounds, so a parameter
 * that reaches one is held there for as long as χ² would fall beyond it. */
#pragma once

#include "base/monitor.h"
#include "study/fit/objective.h"

typedef struct {
  const IntimaObjective *objective;
  int held;         /* the index of a free parameter that must not move, or −1 */
  double tolerance; /* it stops when steps lower χ² by less */
  const IntimaMonitor *monitor;
  void (*on_step)(const IntimaTrial *trial, gpointer data); /* may be NULL */
  gpointer data;
} IntimaDescent;

/* Moves the trial, which must have a frame. */
void intima_descend(const IntimaDescent *descent, IntimaTrial *trial);

/* The trial with u[index] changed a little, by `*step`: inwards, and away from runaway. It has no
 * frame if neither side has. */
IntimaTrial intima_trial_nudged(const IntimaTrial *trial, const IntimaObjective *objective,
                                int index, double *step, const IntimaMonitor *monitor);
/* The residuals' derivatives from those two, `stride` doubles apart; 0 if `nudged` has no frame. */
void intima_trial_slopes(const IntimaTrial *trial, const IntimaTrial *nudged, double step,
                         const IntimaObjective *objective, double *slopes, size_t stride);
