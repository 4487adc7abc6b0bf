/* The study "When is it too late?". It finds the last month in which a treatment can start and
 * still work, for one treatment or for a range of its strengths. */
#pragma once

#include "solver/refinement.h"
#include "study/tipping/deadline-spec.h"

/* One strength of the treatment. */
typedef struct {
  IntimaDeadline deadline;
  int done; /* Atomic. `deadline` may be read once this is set. */
  double on_check_grid[INTIMA_N_CHECK_GRIDS];
  IntimaGridCheck check;
  GError *errors[INTIMA_N_CHECK_GRIDS];
} IntimaStrength;

typedef struct {
  IntimaStudy study;
  IntimaDeadlineSpec spec;
  IntimaScenario *untreated;
  int count;
  double *values; /* The varied parameter at each strength. */
  IntimaStrength *strengths;
} IntimaDeadlines;

extern const IntimaStudyKind intima_deadline_kind;

/* Returns the deadline of one strength. Unless it has been checked on finer grids, `converged` is
 * the same as `own`. */
IntimaGridCheck intima_deadlines_get(const IntimaDeadlines *self, int index);
/* Returns "works until month 140", "works at any time" or "never works". The result on the study's
 * own grid is added if that grid is too coarse. */
char *intima_deadline_describe(IntimaGridCheck deadline);
