/* How sure is it? The outcomes and profiles of an ensemble, perhaps along one parameter. */
#pragma once

#include "study/ensemble/stages.h"

enum { INTIMA_TABLE_CHANCES, INTIMA_TABLE_BANDS, INTIMA_TABLE_SAMPLES, INTIMA_N_CHANCE_TABLES };

typedef struct {
  IntimaOutcome outcome;
  IntimaSummary summary;
} IntimaMember;

typedef struct {
  IntimaTally *tally; /* at each point */
  double *bands;      /* unless a parameter is varied: see intima_chances_band() */
} IntimaChancesStage;

typedef struct {
  IntimaStudy study;
  IntimaEnsembleSpec spec;
  IntimaPopulation population;
  int points, nodes;
  double *values;        /* of the varied parameter */
  IntimaMember *members; /* by sample, then by point */
  float *profiles;       /* likewise, then by profile and node; NULL if they are not kept */
  int stages;            /* atomic: those that are done, and may be read */
  IntimaChancesStage stage[INTIMA_MOST_STAGES];
} IntimaChances;

extern const IntimaStudyKind intima_chances_kind;

static inline const IntimaChancesStage *intima_chances_latest(const IntimaChances *self) {
  return &self->stage[g_atomic_int_get(&self->stages) - 1];
}

/* A quantile at each node, of M or L_tot. */
static inline double *intima_chances_band(const IntimaChances *self,
                                          const IntimaChancesStage *stage, IntimaProfile profile,
                                          int quantile) {
  return stage->bands +
         (size_t)((profile == INTIMA_PROFILE_M) * INTIMA_N_QUANTILES + quantile) * self->nodes;
}
