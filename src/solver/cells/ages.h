/* The exact mean age of the cells in a steady state. With G their linear operator, the summed age
 * is (−G)⁻¹ m. */
#pragma once

#include "model/frame.h"

/* The summed age at each node: divide it by M. NULL if the grid is too large for a banded solve. */
double *intima_summed_ages(const IntimaFrame *steady);
