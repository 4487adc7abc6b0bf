/* How strongly each parameter moves a summary figure of a lesion, by finite differences. */
#pragma once

#include "study/kit/study.h"

typedef struct {
  IntimaParameterId id;
  double relative; /* (p/F) ∂F/∂p; NAN if a nudge leaves F undefined */
} IntimaEffect;

typedef struct {
  IntimaStudy study;
  IntimaFrame *frame; /* the lesion itself */
  IntimaMeasure measure;
  double value;
  int count;
  IntimaEffect effect[INTIMA_N_PARAMETERS]; /* every real parameter, the strongest first */
} IntimaSensitivity;

extern const IntimaStudyKind intima_sensitivity_kind;
