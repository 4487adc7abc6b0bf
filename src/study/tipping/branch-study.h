/* The study "Is there a point of no return?". It finds a branch of steady states, and the path
 * that the present lesion takes across the same diagram. */
#pragma once

#include "study/kit/range.h"
#include "study/kit/study.h"
#include "study/tipping/fold-check.h"

typedef struct {
  IntimaLesionChoice lesion;
  IntimaRange range; /* Its count is not used. */
  int figure;
} IntimaBranchSpec;

typedef struct {
  IntimaStudy study;
  IntimaBranch branch;
  IntimaCourse *path; /* The time course since the other parameters last changed. */
  IntimaFrame *end;   /* The state in which the lesion settles, or NULL. */
  gboolean runs_away;
  GError *failure; /* Why the branch could not be found, or NULL. */
  GArray *folds;   /* Holds IntimaFoldCheck, once the study has been checked. */
} IntimaBranchStudy;

extern const IntimaStudyKind intima_branch_kind;

static inline IntimaBranchSpec *intima_branch_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, intima_branch_kind.spec_type);
}
