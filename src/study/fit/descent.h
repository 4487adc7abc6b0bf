/* Minimises χ² from one starting point, by GSL's Levenberg–Marquardt method. GSL knows no bounds,
 * so an active-set method is put around it: a parameter that reaches a bound is held there for as
 * long as χ² would fall beyond it. */
#pragma once

#include "base/monitor.h"
#include "study/fit/objective.h"

enum { INTIMA_NONE_HELD = -1 };

typedef struct {
  const IntimaObjective *objective;
  int held;         /* The index of a free parameter that must not move, or INTIMA_NONE_HELD. */
  double tolerance; /* The descent stops when its steps lower χ² by less than this. */
  const IntimaMonitor *monitor;
  void (*on_step)(const IntimaTrial *trial, gpointer data); /* May be NULL. */
  gpointer data;
} IntimaDescent;

/* Moves the trial to a local minimum. It must have a frame to start with. */
void intima_descend(const IntimaDescent *descent, IntimaTrial *trial);

/* Returns the trial with u[index] changed by a small `*step`, for a finite difference. The step
 * stays within the bounds. If the lesion cannot be solved on either side, the result has no frame.
 */
IntimaTrial intima_trial_nudged(const IntimaTrial *trial, const IntimaObjective *objective,
                                int index, double *step, const IntimaMonitor *monitor);
/* Writes the derivatives of the residuals, by one-sided differences, `stride` doubles apart. They
 * are 0 if `nudged` has no frame. */
void intima_trial_slopes(const IntimaTrial *trial, const IntimaTrial *nudged, double step,
                         const IntimaObjective *objective, double *slopes, size_t stride);
