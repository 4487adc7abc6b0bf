/* When is it too late? A treatment's deadline, perhaps against its strength. */
#pragma once

#include "solver/branch/deadline.h"
#include "study/kit/range.h"
#include "study/kit/study.h"

typedef struct {
  IntimaLesionChoice lesion;
  IntimaTreatment treatment;
  gboolean has_strengths;
  IntimaRange strengths;  /* a further value that the treatment sets */
  gboolean replaces_last; /* it stands for the scenario's last change, if that is of the same
                             parameter */
} IntimaDeadlineSpec;

typedef struct {
  IntimaStudy study;
  IntimaDeadlineSpec spec;
  IntimaScenario *untreated;
  int count;
  double *values, *deadlines;
  int *done; /* atomic, for each */
  GError **errors;
} IntimaDeadlines;

extern const IntimaStudyKind intima_deadline_kind;

static inline IntimaDeadlineSpec *intima_deadline_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, intima_deadline_kind.spec_type);
}

/* "works until month 168", "works at any time" or "never works". */
char *intima_deadline_describe(double deadline);
