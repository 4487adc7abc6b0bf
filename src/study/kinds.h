/* Lists every kind of study, in the order in which they are offered. */
#pragma once

#include "study/kit/study.h"

/* Ends in NULL. */
extern const IntimaStudyKind *const intima_study_kinds[];

const IntimaStudyKind *intima_study_kind_find(const char *what, const char *name, GError **error);
/* Returns a question that asks for the first kind, with every spec at its defaults. */
IntimaQuestion intima_question_default(void);
