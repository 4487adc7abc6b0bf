#include "study/kinds.h"

#include "study/cells/sections.h"
#include "study/ensemble/chances.h"
#include "study/ensemble/sobol.h"
#include "study/fit/fit-study.h"
#include "study/paper.h"
#include "study/sensitivity.h"
#include "study/sweep/sweep-study.h"
#include "study/tipping/branch-study.h"
#include "study/tipping/deadline-study.h"

#include <string.h>

const IntimaStudyKind *const intima_study_kinds[] = {
    &intima_map_kind,
    &intima_curves_kind,
    &intima_sensitivity_kind,
    &intima_chances_kind,
    &intima_sobol_kind,
    &intima_branch_kind,
    &intima_deadline_kind,
    &intima_sections_kind,
    &intima_fit_kind,
    &intima_paper_kind,
    NULL,
};

static const char *name_of(int kind) {
  return intima_study_kinds[kind]->name;
}

const IntimaStudyKind *intima_study_kind_find(const char *what, const char *name, GError **error) {
  const IntimaChoices choices = {G_N_ELEMENTS(intima_study_kinds) - 1, NULL, name_of};
  const int index = intima_choice_find(&choices, what, name, error);
  return index >= 0 ? intima_study_kinds[index] : NULL;
}

IntimaQuestion intima_question_default(void) {
  IntimaQuestion question = {intima_study_kinds[0]};
  for (const IntimaStudyKind *const *kind = intima_study_kinds; *kind; kind++) {
    const IntimaSpecType *type = (*kind)->spec_type;
    int i = 0;
    while (i < INTIMA_MOST_SPECS && question.slot[i].type && question.slot[i].type != type)
      i++;
    g_assert(i < INTIMA_MOST_SPECS && type->size <= INTIMA_SPEC_BYTES);
    question.slot[i].type = type;
    memcpy(question.slot[i].bytes, type->defaults, type->size);
  }
  return question;
}
