/* The settings of the deadline study: the treatment, its strengths, and what it has to achieve. */
#pragma once

#include "solver/branch/deadline.h"
#include "study/kit/range.h"
#include "study/kit/study.h"

#define INTIMA_LARGEST_CEILING 1e12

typedef struct {
  IntimaUpperLimit ceiling;
  gboolean is_stated; /* A file or the user has said whether there is a ceiling. */
} IntimaDeadlineGoal;

typedef struct {
  IntimaLesionChoice lesion;
  IntimaTreatment treatment;
  gboolean has_strengths;
  IntimaRange strengths; /* The values of one more parameter that the treatment sets. */
  /* The treatment replaces the scenario's last change, if that sets the parameter of `strengths`.
   */
  gboolean replaces_last;
  IntimaDeadlineGoal goal;
} IntimaDeadlineSpec;

extern const IntimaSpecType intima_deadline_spec_type;

static inline IntimaDeadlineSpec *intima_deadline_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, &intima_deadline_spec_type);
}
