/* When is it too late? A treatment's deadline, perhaps against its strength. */
#pragma once

#include "solver/refinement.h"
#include "study/tipping/deadline-spec.h"

/* One strength of the treatment. */
typedef struct {
  IntimaDeadline deadline;
  int done; /* atomic */
  double on_check_grid[INTIMA_N_CHECK_GRIDS];
  IntimaGridCheck check;
  GError *errors[INTIMA_N_CHECK_GRIDS];
} IntimaStrength;

typedef struct {
  IntimaStudy study;
  IntimaDeadlineSpec spec;
  IntimaScenario *untreated;
  int count;
  double *values;
  IntimaStrength *strengths;
} IntimaDeadlines;

extern const IntimaStudyKind intima_deadline_kind;

/* The best that is known so far of one strength: the converged deadline, or else its own grid's. */
IntimaGridCheck intima_deadlines_get(const IntimaDeadlines *self, int index);
/* "works until month 140", "works at any time" or "never works". What its own grid gives follows,
 * if that differs. */
char *intima_deadline_describe(IntimaGridCheck deadline);
