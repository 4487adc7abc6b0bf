/* Which uncertainty matters? Each drawn parameter's share in the variance of a figure or outcome.
 */
#pragma once

#include "study/ensemble/sobol-indices.h"
#include "study/ensemble/stages.h"

/* Leaving out the lesions for which a figure is undefined would bias its indices, so they are then
 * of something that every lesion has. */
typedef enum {
  INTIMA_OF_THE_FIGURE,
  INTIMA_OF_ITS_RANK,      /* runaway counts as more lipid than any other */
  INTIMA_OF_ITS_EXISTENCE, /* 1 where it is defined */
} IntimaSobolSubject;

typedef struct {
  IntimaSobolSubject subject;
  int rows, rows_left_out; /* the latter hold a lesion that could not be solved */
  int undefined;
  IntimaTally tally;
  IntimaIndices of[INTIMA_N_PARAMETERS]; /* each drawn parameter */
  int order[INTIMA_N_PARAMETERS];        /* those, by falling total index */
} IntimaSobolStage;

typedef struct {
  IntimaStudy study;
  IntimaEnsembleSpec spec;
  IntimaPopulation population;
  double *figures; /* the rows of the design; NAN where undefined */
  guint8 *outcomes;
  int stages; /* atomic: those that are done, and may be read */
  IntimaSobolStage stage[INTIMA_MOST_STAGES];
} IntimaSobol;

extern const IntimaStudyKind intima_sobol_kind;

static inline const IntimaSobolStage *intima_sobol_latest(const IntimaSobol *self) {
  return &self->stage[g_atomic_int_get(&self->stages) - 1];
}

/* What the indices are of, in words. */
char *intima_sobol_title(const IntimaSobol *self, const IntimaSobolStage *stage);
