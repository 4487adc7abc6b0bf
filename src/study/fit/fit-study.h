/* A fit as a study: which parameters do the measured profiles imply? */
#pragma once

#include "study/fit/fit.h"

typedef struct {
  IntimaStudy study;
  IntimaFit fit;
} IntimaFitStudy;

extern const IntimaStudyKind intima_fit_kind;

static inline const IntimaFit *intima_fit_of(const IntimaStudy *study) {
  return &((const IntimaFitStudy *)study)->fit;
}
