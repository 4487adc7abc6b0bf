/* What a deadline is asked for: the treatment, its strengths, and what it has to achieve. */
#pragma once

#include "solver/branch/deadline.h"
#include "study/kit/range.h"
#include "study/kit/study.h"

#define INTIMA_LARGEST_CEILING 1e12

typedef struct {
  IntimaCeiling ceiling;
  gboolean is_stated; /* a file or a person has said whether there is a ceiling */
} IntimaDeadlineGoal;

typedef struct {
  IntimaLesionChoice lesion;
  IntimaTreatment treatment;
  gboolean has_strengths;
  IntimaRange strengths;  /* a further value that the treatment sets */
  gboolean replaces_last; /* it stands for the scenario's last change, if that is of the same
                             parameter */
  IntimaDeadlineGoal goal;
} IntimaDeadlineSpec;

extern const IntimaSpecType intima_deadline_spec_type;

static inline IntimaDeadlineSpec *intima_deadline_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, &intima_deadline_spec_type);
}
