/* The readings' errors: estimated where none are given, and tested against what the fit leaves. */
#pragma once

#include "study/fit/objective.h"

/* The readings less all that is fitted to them. */
int intima_degrees_of_freedom(const IntimaObjective *objective);

/* Gives each profile without SDs the one that its residuals suggest, and returns the largest
 * relative change. An estimated SD is uncertain itself, so it is enlarged by Student's t over the
 * normal quantile: then the usual rise of χ² still bounds a 95% interval. */
double intima_noise_estimate(IntimaObjective *objective, const IntimaTrial *best);

typedef struct {
  double chance; /* of so high a χ² if the model and the SDs were right; NAN without SDs */
  double autocorrelation; /* of neighbouring residuals */
  gboolean is_poor;       /* that chance is tiny, or a flat line does as well */
  gboolean is_patterned;  /* neighbours are more alike than chance allows */
} IntimaGoodness;

IntimaGoodness intima_goodness_of(const IntimaObjective *objective, const IntimaTrial *best,
                                  int profile);
