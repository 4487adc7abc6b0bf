/* What becomes of a member of an ensemble. Each has exactly one of these. */
#pragma once

#include "model/summary.h"

typedef enum {
  INTIMA_BOTH_GLOBAL,
  INTIMA_CELLS_GLOBAL,
  INTIMA_LIPID_GLOBAL,
  INTIMA_NEITHER_GLOBAL,
  INTIMA_RAN_AWAY,
  INTIMA_FAILED,
  INTIMA_N_OUTCOMES
} IntimaOutcome;

extern const char *const intima_outcome_names[INTIMA_N_OUTCOMES];
/* Translated. */
const char *intima_outcome_title(int outcome);

/* Of a summary, or else of the error that came instead. */
IntimaOutcome intima_outcome_of(const IntimaSummary *summary, const GError *error);

typedef struct {
  int members;
  int count[INTIMA_N_OUTCOMES];
} IntimaTally;

/* How many were drawn, at what age, and how many ran away or failed. */
char *intima_tally_describe(const IntimaTally *tally, double time);

typedef struct {
  double share, low, high;
} IntimaChance;

/* With Wilson's 95% interval. It takes the members as independent, and so errs on the wide side. */
IntimaChance intima_chance_of(const IntimaTally *tally, IntimaOutcome outcome);
/* "62% (56 to 68)". */
char *intima_chance_describe(IntimaChance chance);

#define INTIMA_N_QUANTILES 5
extern const double intima_quantile_levels[INTIMA_N_QUANTILES];
/* Of the values that are not NAN, `stride` floats apart. Says how many those are. */
int intima_quantiles_of(const float *values, int count, size_t stride,
                        double quantiles[INTIMA_N_QUANTILES]);
