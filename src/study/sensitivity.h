/* How strongly each parameter moves a summary figure of the steady state. */
#pragma once

#include "study/kit/study.h"

typedef struct {
  IntimaParameterId id;
  double relative; /* (p/F) ∂F/∂p; NAN if a nudge leaves F undefined */
} IntimaEffect;

typedef struct {
  IntimaStudy study;
  IntimaMeasure measure;
  double value;
  int count;
  IntimaEffect effect[INTIMA_N_PARAMETERS]; /* every real parameter, the strongest first */
} IntimaSensitivity;

extern const IntimaStudyKind intima_sensitivity_kind;

/* Fills in all but `study`. */
gboolean intima_sensitivity_compute(IntimaSensitivity *self, const IntimaParameters *base,
                                    IntimaMeasure measure, const IntimaMonitor *monitor,
                                    GError **error);
