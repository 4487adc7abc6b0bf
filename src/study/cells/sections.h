/* What a pathologist would see: counts in virtual sections, and their cells' ages and loads. */
#pragma once

#include "study/cells/census.h"
#include "study/kit/study.h"

enum { INTIMA_BANDS_OF_DEPTH = 10, INTIMA_SECTIONS_SHOWN = 6, INTIMA_MOST_SECTIONS = 100000 };

typedef struct {
  IntimaLesionChoice lesion;
  double area;
  int seed;
  int sections; /* of `intima-cli cells`; the study chooses its own number */
} IntimaSectionsSpec;

typedef struct {
  double mean, sd; /* NAN for too few cells */
} IntimaSpread;

/* One tenth of the wall's depth. */
typedef struct {
  int count[INTIMA_SECTIONS_SHOWN];
  double expected;
  int low, high; /* at least 9 counts in 10 lie within these */
  int pooled;    /* over all sections, like the spreads */
  IntimaSpread age, fill;
} IntimaDepthBand;

typedef struct {
  IntimaStudy study;
  IntimaSectionsSpec spec;
  IntimaFrame *frame;
  GArray *sightings;
  double *summed_ages; /* exact; NULL unless the lesion is steady */
  IntimaDepthBand band[INTIMA_BANDS_OF_DEPTH];
  int needed; /* sections, to see the peak; 0 if there is none, and −1 if too many */
} IntimaSections;

extern const IntimaStudyKind intima_sections_kind;

static inline IntimaSectionsSpec *intima_sections_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, intima_sections_kind.spec_type);
}
