/* The model's exact Jacobian as a list of entries, for solvers that need a matrix. */
#pragma once

#include "model/jacobian.h"

/* Unknowns go by their place in the state. Entries at the same place add up. */
typedef struct {
  int row, column;
  double value;
} Entry;

/* The same places in the same order at every call. ψ_β must be below 1. */
void list_entries(const IntimaJacobian *jacobian, GArray *entries);
