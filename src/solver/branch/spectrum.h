/* This module finds the eigenvalues of the Jacobian J that decide whether a steady state is stable.
 * The method is shift-and-invert Arnoldi: Arnoldi's method on (shift − J)⁻¹. */
#pragma once

#include "model/frame.h"

typedef struct {
  double growth;    /* the real part; NAN if none was found */
  double frequency; /* the imaginary part, in radians a month */
} IntimaEigenvalue;

/* What a search gives when it fails. One that merely finds no such mode has a frequency of 0. */
#define INTIMA_UNKNOWN_EIGENVALUE ((IntimaEigenvalue){NAN, NAN})

/* Returns the eigenvalue near zero that grows fastest. `shape` is a state to start from, or all
 * zero, and is left with a better one for the next root. */
IntimaEigenvalue intima_slow_mode(const IntimaFrame *root, double *shape);

/* Returns the least damped oscillation with a period from about a day to a year. */
IntimaEigenvalue intima_oscillating_mode(const IntimaFrame *root);
