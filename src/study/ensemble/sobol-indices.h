/* Sobol indices from a pick-and-freeze design: first order by the estimator of Saltelli and others
 * (2010), total by Jansen's (1999), with percentile bootstrap intervals. */
#pragma once

#include <glib.h>

typedef struct {
  double value, low, high; /* NAN if the figure does not vary */
} IntimaIndex;

typedef struct {
  IntimaIndex first, total;
} IntimaIndices;

/* Each row holds the figure at two points, A and B, and then for each input at A with that input
 * taken from B. */
void intima_sobol_estimate(const double *rows, int count, int inputs, int seed,
                           IntimaIndices *indices);
