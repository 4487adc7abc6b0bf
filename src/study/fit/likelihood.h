/* Computes a parameter's profile likelihood (Raue and others, 2009). A walk covers one side of it:
 * the parameter is moved away from the optimum, and the others are fitted anew at each step, until
 * χ² has risen by the threshold. */
#pragma once

#include "study/fit/curvature.h"

/* The 95% point of χ² with one degree of freedom. */
#define INTIMA_CHI2_RISE 3.841

/* Why a walk ended. */
typedef enum {
  INTIMA_END_BY_DATA, /* χ² rose by the threshold. */
  INTIMA_END_AT_BOUND,
  INTIMA_END_AT_RUNAWAY,
  INTIMA_END_AT_OTHER_BOUND, /* χ² rises mostly because another parameter is held at its bound. */
} IntimaEnding;

typedef struct {
  int index;      /* Of the free parameter. */
  int direction;  /* −1 or 1. */
  GArray *trials; /* Every IntimaTrial that it has visited. */
  IntimaEnding ending;
  double end; /* The parameter's coordinate u where it ended. */
} IntimaWalk;

/* Returns an empty array of IntimaTrial, which owns its elements. */
GArray *intima_trials_new(void);
void intima_trials_append_copy(GArray *trials, const IntimaTrial *trial);

/* Goes on from `from`, which lies within the threshold. It stops early at a trial that is clearly
 * better than `best`. */
void intima_walk(IntimaWalk *self, const IntimaObjective *objective, const IntimaTrial *best,
                 const IntimaCurvature *curvature, const IntimaTrial *from,
                 const IntimaMonitor *monitor);

/* Another free parameter whose bound adds to the rise of χ² at the end of a walk. */
typedef struct {
  int index;    /* −1 if there is none. */
  double share; /* The share of the rise that is due to the bound. */
} IntimaBlocker;

/* Finds the parameter with the largest such share. The model's own limits, such as a rate of 0, do
 * not count as bounds. */
IntimaBlocker intima_walk_blocker(const IntimaWalk *self, const IntimaObjective *objective,
                                  const IntimaTrial *best, const IntimaMonitor *monitor);
gboolean intima_trial_is_clearly_better(const IntimaTrial *self, const IntimaTrial *other);
