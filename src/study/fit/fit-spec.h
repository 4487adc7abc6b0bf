/* What a fit is asked: which parameters are free, within which bounds, and at what age. */
#pragma once

#include "study/kit/study.h"

#define INTIMA_MOST_FREE 8

typedef struct {
  IntimaParameterId id;
  double lowest, highest;
} IntimaFree;

typedef struct {
  int count;
  IntimaFree of[INTIMA_MOST_FREE];
} IntimaFreeSet;

typedef struct {
  IntimaLesionChoice lesion;
  IntimaFreeSet free;
  gboolean offset;
  int seed;
} IntimaFitSpec;

extern const IntimaSpecType intima_fit_spec_type;

static inline IntimaFitSpec *intima_fit_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, &intima_fit_spec_type);
}

/* Between the parameter's own limits. */
IntimaFree intima_free_of(IntimaParameterId id);
/* NULL if the parameter is not free. */
const IntimaFree *intima_free_set_find(const IntimaFreeSet *self, IntimaParameterId id);
/* Adds it, or changes its bounds. */
gboolean intima_free_set_put(IntimaFreeSet *self, IntimaFree free, GError **error);
void intima_free_set_remove(IntimaFreeSet *self, IntimaParameterId id);
