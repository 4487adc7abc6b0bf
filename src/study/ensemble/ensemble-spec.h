/* What is taken as uncertain, and what is asked of the lesions drawn from that. */
#pragma once

#include "study/ensemble/outcome.h"
#include "study/kit/range.h"
#include "study/kit/study.h"

#define INTIMA_MOST_SAMPLES 32768
#define INTIMA_LARGEST_FACTOR 100

typedef struct {
  IntimaParameterId id;
  gboolean logarithmic;
  double low, high;
} IntimaUncertain;

typedef struct {
  int count;
  IntimaUncertain of[INTIMA_N_PARAMETERS];
} IntimaUncertainSet;

/* What Sobol indices can be of: an IntimaMeasure, or this plus an IntimaOutcome. */
#define INTIMA_FIRST_OUTCOME INTIMA_N_MEASURES

typedef struct {
  IntimaLesionChoice lesion;
  double factor; /* of the fixed parameters that have no range of their own */
  IntimaUncertainSet ranges;
  int samples, seed;

  gboolean has_varied;
  IntimaRange varied;
  int figure;
  gboolean keeps_all_profiles; /* no setting: for the table of bands along a varied parameter */
} IntimaEnsembleSpec;

extern const IntimaSpecType intima_ensemble_spec_type;
extern const IntimaSetting intima_ensemble_settings[];
#define INTIMA_ENSEMBLE_FIGURE_SETTING (&intima_ensemble_settings[0])

static inline IntimaEnsembleSpec *intima_ensemble_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, &intima_ensemble_spec_type);
}

/* NULL if the parameter has no range of its own. */
const IntimaUncertain *intima_uncertain_find(const IntimaUncertainSet *self, IntimaParameterId id);
/* Adds it, or changes its range. */
gboolean intima_uncertain_put(IntimaUncertainSet *self, IntimaUncertain range, GError **error);
void intima_uncertain_remove(IntimaUncertainSet *self, IntimaParameterId id);
