/* The exact mean age of the cells in a steady state, without simulating them. Write their equation
 * as dm/dt = G m + recruitment. The sum a of their ages then obeys 0 = G a + m, which is solved by
 * banded LU decomposition. */
#pragma once

#include "model/frame.h"

/* Returns the sum of the ages at each node, which is M times their mean. Returns NULL if the grid
 * is too large. */
double *intima_summed_ages(const IntimaFrame *steady);
