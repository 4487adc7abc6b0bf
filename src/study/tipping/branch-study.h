/* Is there a point of no return? A branch, with the path that the present lesion takes past it. */
#pragma once

#include "study/kit/range.h"
#include "study/kit/study.h"
#include "study/tipping/fold-check.h"

typedef struct {
  IntimaLesionChoice lesion;
  IntimaRange range; /* its count does not matter */
  int figure;
} IntimaBranchSpec;

typedef struct {
  IntimaStudy study;
  IntimaBranch branch;
  IntimaCourse *path; /* since the other parameters last changed */
  IntimaFrame *end;   /* NULL if it has none */
  gboolean runs_away;
  GError *failure; /* of the branch */
  GArray *folds;   /* IntimaFoldCheck, once it is checked */
} IntimaBranchStudy;

extern const IntimaStudyKind intima_branch_kind;

static inline IntimaBranchSpec *intima_branch_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, intima_branch_kind.spec_type);
}
