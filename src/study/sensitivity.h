/* A local sensitivity analysis. It finds how strongly each parameter p moves a summary figure F of
 * a lesion, by second-order finite differences. */
#pragma once

#include "study/kit/study.h"

typedef struct {
  IntimaParameterId id;
  double relative; /* (p/F) ∂F/∂p, or NAN if a small change of p leaves F undefined. */
} IntimaEffect;

typedef struct {
  IntimaStudy study;
  IntimaFrame *frame; /* The lesion with no parameter changed. */
  IntimaMeasure measure;
  double value; /* F for that lesion. */
  int count;
  IntimaEffect effect[INTIMA_N_PARAMETERS]; /* Of every real parameter, the strongest first. */
} IntimaSensitivity;

extern const IntimaStudyKind intima_sensitivity_kind;
