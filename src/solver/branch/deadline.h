/* A deadline is the latest month at which a treatment still works. To work means to make the lesion
 * settle, or to keep a summary figure under a ceiling. The search is a bisection, sped up by the
 * secant method. */
#pragma once

#include "base/monitor.h"
#include "model/scenario.h"
#include "model/summary.h"

typedef struct {
  gboolean is_set;
  IntimaMeasure figure;
  double value; /* that the figure must never exceed */
} IntimaUpperLimit;

typedef struct {
  const IntimaScenario *untreated;
  IntimaTreatment treatment; /* it holds from its time on */
  IntimaUpperLimit ceiling;  /* without one, the lesion must settle */
} IntimaDeadlineTask;

typedef struct {
  double month;       /* INFINITY if the latest time of all will do, and NAN if none does */
  gboolean is_smooth; /* a smooth function is zero there, for the secant method */
} IntimaDeadline;

/* The search assumes that a later treatment is never better than an earlier one. */
gboolean intima_deadline_find(const IntimaDeadlineTask *task, IntimaDeadline *deadline,
                              const IntimaMonitor *monitor, GError **error);

/* Finds the same deadline on another grid, to a few parts in a thousand. Starting from the known
 * one, it takes a fraction of the work. */
gboolean intima_deadline_on_grid(const IntimaDeadlineTask *task, IntimaDeadline known, int nodes,
                                 double *month, const IntimaMonitor *monitor, GError **error);
