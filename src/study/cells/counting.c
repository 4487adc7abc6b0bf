#include "study/cells/counting.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { TRIALS = 4000, MOST_POOLED = 10000 };
#define WANTED_SHARE 0.9
#define GOLDEN_RATIO 0.6180339887498949

int intima_band_of(const IntimaSighting *cell, int nodes, int bands) {
  const double half = 0.5 / (nodes - 1);
  const double from = fmax(0, cell->x - half);
  const double share = fmod((cell->number + cell->section * G_SQRT2) * GOLDEN_RATIO, 1);
  return MIN((int)((from + share * (fmin(1, cell->x + half) - from)) * bands), bands - 1);
}

double intima_band_density(const IntimaFrame *frame, int band, int bands) {
  const double half = 0.5 / (frame->nodes - 1);
  double sum = 0;
  for (int i = 0; i < frame->nodes; i++)
    sum += frame->profile[INTIMA_PROFILE_M][i] *
           fmax(0, fmin(frame->x[i] + half, (band + 1.0) / bands) -
                       fmax(frame->x[i] - half, (double)band / bands));
  return sum;
}

int intima_poisson_quantile(double mean, double chance) {
  int count = (int)fmax(0, mean - 3 * sqrt(mean));
  while (mean > 0 && gsl_cdf_poisson_P(count, mean) < chance)
    count++;
  return count;
}

/* A tie with a wrong band counts as a miss. */
static double share_that_sees(const double *expected, int bands, int peak, int pooled) {
  g_autoptr(gsl_rng) random = intima_cell_random_new();
  int seen = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    unsigned most[2] = {0};
    for (int band = 0; band < bands; band++) {
      const gboolean right = ABS(band - peak) <= 1 && band > 0 && band < bands - 1;
      const unsigned count = gsl_ran_poisson(random, pooled * expected[band]);
      most[right] = MAX(most[right], count);
    }
    seen += most[TRUE] > most[FALSE];
  }
  return (double)seen / TRIALS;
}

int intima_sections_to_see_peak(const double *expected, int bands) {
  const int peak = (int)gsl_stats_max_index(expected, 1, bands);
  int enough = 1;
  if (peak == 0 || peak == bands - 1)
    return 0;
  for (; share_that_sees(expected, bands, peak, enough) < WANTED_SHARE; enough *= 2)
    if (enough > MOST_POOLED || enough * expected[peak] > 1e8)
      return -1;
  for (int too_few = enough / 2; enough - too_few > 1;) {
    const int middle = (too_few + enough) / 2;
    *(share_that_sees(expected, bands, peak, middle) < WANTED_SHARE ? &too_few : &enough) = middle;
  }
  return enough > MOST_POOLED ? -1 : enough;
}
