/* This module solves symmetric tridiagonal systems whose off-diagonal entries all equal −coupling.
 * Diffusion on the grid has that form, once each row is multiplied by its trapezoid weight.
 *
 * The method is a twisted factorisation: Gaussian elimination from both ends towards the middle.
 * The two halves do not wait for each other, which halves the chain of dependent operations that
 * sets the speed. */
#pragma once

#include "base/simd.h"

/* Turns the diagonal into the reciprocals of the pivots, and fills `carry`: the share of its value
 * that a node takes over from its neighbour. */
INTIMA_INLINE void intima_tridiagonal_factor(int n, double coupling, double *restrict pivot,
                                             double *restrict carry) {
  const double square = coupling * coupling;
  const int middle = n / 2;
  double top = 0;
  double bottom = 0;

  /* With an even n, the upper half has one node more than the lower. */
  if (n % 2 == 0)
    top = pivot[0] = 1 / pivot[0];
  for (int k = n - 1 - middle; k > 0; k--) {
    top = pivot[middle - k] = 1 / (pivot[middle - k] - square * top);
    bottom = pivot[middle + k] = 1 / (pivot[middle + k] - square * bottom);
  }
  pivot[middle] = 1 / (pivot[middle] - square * (top + bottom));

#pragma omp simd
  for (int i = 0; i < n; i++)
    carry[i] = coupling * pivot[i];
}

/* Does v[i] += carry[i] v[i − direction] for node i and the next, and returns the latter's value.
 * `last` is v[i − direction]. The terms are grouped so that neither node waits for the other. */
INTIMA_INLINE double intima_carry_twice(const double *restrict carry, double *restrict v, int i,
                                        int direction, double last) {
  const int j = i + direction;
  const double ahead = v[j] + carry[j] * v[i];
  v[i] += carry[i] * last;
  return v[j] = ahead + (carry[j] * carry[i]) * last;
}

/* Solves in place. `v` must already be multiplied by the reciprocal pivots: callers fold that into
 * the vector loop that makes it. */
INTIMA_INLINE void intima_tridiagonal_solve(int n, const double *restrict carry,
                                            double *restrict v) {
  const int middle = n / 2;
  const int arm = n - 1 - middle;
  double top = n % 2 == 0 ? v[0] : 0;
  double bottom = 0;

  /* Elimination goes from the ends to the middle, two nodes at a time. k is the distance from the
   * middle. */
  int k = arm;
  if (arm % 2 == 1) {
    top = v[middle - k] += carry[middle - k] * top;
    bottom = v[middle + k];
    k--;
  }
  for (; k > 0; k -= 2) {
    top = intima_carry_twice(carry, v, middle - k, 1, top);
    bottom = intima_carry_twice(carry, v, middle + k, -1, bottom);
  }

  /* Substitution goes from the middle back to the ends. */
  top = bottom = v[middle] += carry[middle] * (top + bottom);
  for (k = 1; k < arm; k += 2) {
    top = intima_carry_twice(carry, v, middle - k, -1, top);
    bottom = intima_carry_twice(carry, v, middle + k, 1, bottom);
  }
  if (k == arm) {
    top = v[middle - k] += carry[middle - k] * top;
    v[middle + k] += carry[middle + k] * bottom;
  }
  if (n % 2 == 0)
    v[0] += carry[0] * top;
}
