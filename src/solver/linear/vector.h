/* These are the linear combinations and inner products of whole states, in vectorised loops. */
#pragma once

#include <stddef.h>

#define INTIMA_MAX_TERMS 8

/* result = Σ weight[j] term[j], in one pass over memory. `result` may be one of the terms. */
void intima_vector_combine(size_t size, double *result, int count, const double *weight,
                           const double *const *term);

/* result = a x + b y */
static inline void intima_vector_mix(size_t size, double *result, double a, const double *x,
                                     double b, const double *y) {
  intima_vector_combine(size, result, 2, (double[]){a, b}, (const double *[]){x, y});
}

/* The inner product of two blocks of padded rows, with a weight for each row. */
double intima_vector_dot(int rows, int stride, const double *weight, const double *x,
                         const double *y);
