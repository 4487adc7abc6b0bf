#include "study/ensemble/sobol-indices.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { RESAMPLES = 400 };

/* Puts each input's first and total index into `found`, `stride` doubles apart. */
static void estimate(const double *rows, const int *chosen, int count, int inputs, double *found,
                     size_t stride) {
  const size_t width = inputs + 2;
  double mean = 0;
  double variance = 0;
  for (int i = 0; i < count; i++)
    mean += (rows[chosen[i] * width] + rows[chosen[i] * width + 1]) / (2 * count);
  for (int k = 0; k < 2 * inputs; k++)
    found[k * stride] = 0;
  for (int i = 0; i < count; i++) {
    const double *row = rows + chosen[i] * width;
    variance += (pow(row[0] - mean, 2) + pow(row[1] - mean, 2)) / 2;
    for (size_t j = 0; j < (size_t)inputs; j++) {
      const double change = row[2 + j] - row[0];
      found[2 * j * stride] += (row[1] - mean) * change;
      found[(2 * j + 1) * stride] += change * change / 2;
    }
  }
  /* What varies by less is the solver's rounding. */
  const gboolean varies = variance > 1e-14 * count * mean * mean && variance > 0;
  for (int k = 0; k < 2 * inputs; k++)
    found[k * stride] = varies ? found[k * stride] / variance : NAN;
}

static IntimaIndex index_of(double value, double *resampled) {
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
  for (size_t j = 0; j < (size_t)inputs; j++)
    indices[j] = (IntimaIndices){index_of(values[2 * j], resampled + 2 * j * RESAMPLES),
                                 index_of(values[2 * j + 1], resampled + (2 * j + 1) * RESAMPLES)};
}
