#include "solver/linear/vector.h"

#include "base/simd.h"

#include <glib.h>

INTIMA_INLINE void combine_fixed(size_t size, double *result, int count, const double *weight,
                                 const double *const *term) {
  double w[INTIMA_MAX_TERMS];
  const double *x[INTIMA_MAX_TERMS];
  for (int j = 0; j < count; j++) {
    w[j] = weight[j];
    x[j] = term[j];
  }

#pragma omp simd
  for (size_t i = 0; i < size; i++) {
    double sum = w[0] * x[0][i];
    INTIMA_UNROLLED
    for (int j = 1; j < count; j++)
      sum += w[j] * x[j][i];
    result[i] = sum;
  }
}

/* A constant count lets the compiler keep every weight in a register. */
#define COMBINE_CASE(count)                                                                        \
  case count:                                                                                      \
    combine_fixed(size, result, count, weight, term);                                              \
    break

INTIMA_VECTORISED
static void combine(size_t size, double *result, int count, const double *weight,
                    const double *const *term) {
  switch (count) {
    COMBINE_CASE(1);
    COMBINE_CASE(2);
    COMBINE_CASE(3);
    COMBINE_CASE(4);
    COMBINE_CASE(5);
    COMBINE_CASE(6);
    COMBINE_CASE(7);
    COMBINE_CASE(INTIMA_MAX_TERMS);
  default:
    g_assert_not_reached();
  }
}

void intima_vector_combine(size_t size, double *result, int count, const double *weight,
                           const double *const *term) {
  combine(size, result, count, weight, term);
}

INTIMA_VECTORISED
static double dot(int rows, int stride, const double *weight, const double *x, const double *y) {
  double total[INTIMA_LANES] = {0};

  for (int row = 0; row < rows; row++) {
    double sum[INTIMA_LANES] = {0};
    for (int first = 0; first < stride;
         first += INTIMA_LANES, x += INTIMA_LANES, y += INTIMA_LANES) {
      INTIMA_ALL_LANES
      for (int k = 0; k < INTIMA_LANES; k++)
        sum[k] += x[k] * y[k];
    }
    INTIMA_ALL_LANES
    for (int k = 0; k < INTIMA_LANES; k++)
      total[k] += weight[row] * sum[k];
  }

  for (int k = 1; k < INTIMA_LANES; k++)
    total[0] += total[k];
  return total[0];
}

double intima_vector_dot(int rows, int stride, const double *weight, const double *x,
                         const double *y) {
  return dot(rows, stride, weight, x, y);
}
