#include "study/fit/noise.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Of the readings' size: below it the solver's own error would pass for information. */
#define LEAST_NOISE 1e-4
#define POOR_CHANCE 0.005
/* Standard deviations: one-sided, about one in a thousand. */
#define PATTERN_LIMIT 3.1
#define LEAST_PATTERN 0.25

int intima_degrees_of_freedom(const IntimaObjective *objective) {
  return objective->count - objective->free_count -
         objective->profiles * (1 + objective->spec.offset);
}

/* The free parameters are shared out by the numbers of readings. */
static double freedom_of(const IntimaObjective *objective, const IntimaFitData *data) {
  return fmax(1, data->count - 1 - objective->spec.offset -
                     (double)objective->free_count * data->count / objective->count);
}

double intima_noise_estimate(IntimaObjective *objective, const IntimaTrial *best) {
  double change = 0;
  for (int k = 0; k < objective->profiles; k++) {
    const IntimaFitData *data = &objective->data[k];
    IntimaReading *readings = objective->readings + data->first;
    if (!data->noise_is_estimated)
      continue;
    const double freedom = freedom_of(objective, data);
    const double old = readings->sd;
    double size = 0;
    for (int i = 0; i < data->count; i++)
      size = fmax(size, fabs(readings[i].value));
    const double noise = fmax(old * sqrt(best->scaling[k].chi2 / freedom), LEAST_NOISE * size) *
                         gsl_cdf_tdist_Pinv(0.975, freedom) / gsl_cdf_ugaussian_Pinv(0.975);
    for (int i = 0; i < data->count && noise > 0; i++)
      readings[i].sd = noise;
    change = fmax(change, fabs(readings->sd / old - 1));
  }
  return change;
}

static double flat_chi2(const IntimaReading *readings, int count) {
  double weight = 0;
  double mean = 0;
  double chi2 = 0;
  for (int i = 0; i < count; i++) {
    weight += pow(readings[i].sd, -2);
    mean += pow(readings[i].sd, -2) * readings[i].value;
  }
  for (int i = 0; i < count; i++)
    chi2 += pow((readings[i].value - mean / weight) / readings[i].sd, 2);
  return chi2;
}

/* Wilson and Hilferty's approximation: GSL's exact function gives up for very many readings. */
static double chance_of(double chi2, double freedom) {
  const double variance = 2 / (9 * freedom);
  return gsl_cdf_ugaussian_Q((cbrt(chi2 / freedom) - 1 + variance) / sqrt(variance));
}

IntimaGoodness intima_goodness_of(const IntimaObjective *objective, const IntimaTrial *best,
                                  int profile) {
  const IntimaFitData *data = &objective->data[profile];
  const double chi2 = best->scaling[profile].chi2;
  const double freedom = freedom_of(objective, data);
  g_autofree double *residuals = g_new(double, objective->count);
  IntimaGoodness goodness = {data->noise_is_estimated ? NAN : chance_of(chi2, freedom)};
  intima_trial_residuals(best, objective, residuals, 1);
  for (int i = data->first + 1; i < data->first + data->count; i++)
    goodness.autocorrelation += residuals[i] * residuals[i - 1] / chi2;
  /* Residuals far below the least noise are the solver's, and smooth. */
  goodness.is_patterned =
      chi2 > 0.1 * freedom &&
      goodness.autocorrelation > fmax(LEAST_PATTERN, PATTERN_LIMIT / sqrt(data->count));
  goodness.is_poor = goodness.chance < POOR_CHANCE || best->scaling[profile].scale == 0 ||
                     (data->noise_is_estimated &&
                      flat_chi2(objective->readings + data->first, data->count) < chi2);
  return goodness;
}
