#include "study/ensemble/sobol-indices.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { RESAMPLES = 400 };

/* A variance below this, relative to the square of the mean, is only the solver's rounding. */
#define NEGLIGIBLE_VARIANCE 1e-14

/* Estimates the indices from the chosen rows. Each input's first-order and total index go into
 * `found` in turn, `stride` doubles apart. */
static void estimate(const double *rows, const int *chosen, int count, int inputs, double *found,
                     size_t stride) {
  const size_t width = inputs + 2;

  double mean = 0;
  for (int i = 0; i < count; i++)
    mean += (rows[chosen[i] * width] + rows[chosen[i] * width + 1]) / (2 * count);

  for (int k = 0; k < 2 * inputs; k++)
    found[k * stride] = 0;

  /* These sums are not divided by the count, which cancels in their ratios. */
  double variance = 0;
  for (int i = 0; i < count; i++) {
    const double *row = rows + chosen[i] * width;
    const double at_a = row[0];
    const double at_b = row[1];
    variance += (pow(at_a - mean, 2) + pow(at_b - mean, 2)) / 2;

    for (size_t j = 0; j < (size_t)inputs; j++) {
      const double change = row[2 + j] - at_a;
      found[2 * j * stride] += (at_b - mean) * change;    /* Saltelli */
      found[(2 * j + 1) * stride] += change * change / 2; /* Jansen */
    }
  }

  const gboolean varies = variance > NEGLIGIBLE_VARIANCE * count * mean * mean && variance > 0;
  for (int k = 0; k < 2 * inputs; k++)
    found[k * stride] = varies ? found[k * stride] / variance : NAN;
}

/* Adds the 95% percentile bootstrap interval to a value. It reorders `resampled`. */
static IntimaIndex with_interval(double value, double *resampled) {
  int defined = 0;
  for (int i = 0; i < RESAMPLES; i++)
    if (!isnan(resampled[i]))
      resampled[defined++] = resampled[i];
  if (isnan(value) || defined == 0)
    return (IntimaIndex){NAN, NAN, NAN};

  gsl_sort(resampled, 1, defined);
  return (IntimaIndex){value, gsl_stats_quantile_from_sorted_data(resampled, 1, defined, 0.025),
                       gsl_stats_quantile_from_sorted_data(resampled, 1, defined, 0.975)};
}

void intima_sobol_estimate(const double *rows, int count, int inputs, int seed,
                           IntimaIndices *indices) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autofree int *chosen = g_new0(int, count + 1);
  g_autofree double *values = g_new0(double, (size_t)2 * inputs);
  g_autofree double *resampled = g_new0(double, (size_t)2 * inputs * RESAMPLES);

  for (int i = 0; i < count; i++)
    chosen[i] = i;
  estimate(rows, chosen, count, inputs, values, 1);

  for (int resample = 0; resample < RESAMPLES; resample++) {
    for (int i = 0; i < count; i++)
      chosen[i] = g_rand_int_range(random, 0, count);
    estimate(rows, chosen, count, inputs, resampled + resample, RESAMPLES);
  }

  for (size_t j = 0; j < (size_t)inputs; j++) {
    const size_t first = 2 * j;
    const size_t total = 2 * j + 1;
    indices[j].first = with_interval(values[first], resampled + first * RESAMPLES);
    indices[j].total = with_interval(values[total], resampled + total * RESAMPLES);
  }
}
