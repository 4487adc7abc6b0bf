/* The eigenvalues of a root's Jacobian that decide its stability, by Arnoldi's method on
 * (shift − J)⁻¹, which the structured solver applies. */
#pragma once

#include "model/frame.h"

typedef struct {
  double growth;    /* the real part; NAN if none was found */
  double frequency; /* the imaginary part, in radians a month */
} IntimaEigenvalue;

/* What a search gives when it fails. One that merely finds no such mode has a frequency of 0. */
#define INTIMA_UNKNOWN_EIGENVALUE ((IntimaEigenvalue){NAN, NAN})

/* Of those near zero, the one that grows fastest. `shape` is a state to start from, or all zero,
 * and is left with a better one for the next root. */
IntimaEigenvalue intima_slow_mode(const IntimaFrame *root, double *shape);
/* Of the oscillations with periods from about a day to a year, the least damped. */
IntimaEigenvalue intima_oscillating_mode(const IntimaFrame *root);
