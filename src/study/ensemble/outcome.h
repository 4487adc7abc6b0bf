/* Sorts the members of an ensemble by their outcome, and gives the statistics of the ensemble:
 * counts, confidence intervals and quantiles. */
#pragma once

#include "model/summary.h"

/* Each member has exactly one outcome. "Global" means that a profile is highest inside the wall. */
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
/* The title is translated. */
const char *intima_outcome_title(int outcome);

/* `summary` is NULL if the member was not solved, and `error` then decides the outcome. */
IntimaOutcome intima_outcome_of(const IntimaSummary *summary, const GError *error);

typedef struct {
  int members;
  int count[INTIMA_N_OUTCOMES];
} IntimaTally;

/* Says how many members were drawn, at what age, and how many ran away or failed. */
char *intima_tally_describe(const IntimaTally *tally, double time);

typedef struct {
  double share, low, high;
} IntimaChance;

/* Returns an outcome's share with Wilson's 95% score interval. That takes the members as
 * independent, and so errs on the wide side. */
IntimaChance intima_chance_of(const IntimaTally *tally, IntimaOutcome outcome);
/* Returns a text such as "62% (56 to 68)". */
char *intima_chance_describe(IntimaChance chance);

#define INTIMA_N_QUANTILES 5
extern const double intima_quantile_levels[INTIMA_N_QUANTILES];

/* Finds the quantiles of `count` values that lie `stride` floats apart, leaving out any NAN.
 * Returns how many values were used. */
int intima_quantiles_of(const float *values, int count, size_t stride,
                        double quantiles[INTIMA_N_QUANTILES]);
