/* This module estimates how an answer changes as the depth grid is refined. The scheme is of second
 * order, so the answers on two fine grids give the limit by Richardson's extrapolation. */
#pragma once

#include <glib.h>

/* A relative change that is worth a caution. */
#define INTIMA_GRID_TOLERANCE 0.02
enum { INTIMA_N_CHECK_GRIDS = 2 };

/* The nodes of one of the grids on which an answer is checked, the finer one first. Either may be
 * the answer's own grid. */
int intima_check_grid(int own_nodes, int index);

/* An answer may be NAN or infinite, as a deadline is when there is none. */
typedef struct {
  double own, converged;
  int advised_nodes; /* A grid that is fine enough, or 0 if the answer's own grid is. */
} IntimaGridCheck;

/* `answers` are those on the check grids. The own grid is fine enough if it is within `allowed` of
 * the limit, and also within the tolerance. */
IntimaGridCheck intima_grid_check(int own_nodes, double own,
                                  const double answers[INTIMA_N_CHECK_GRIDS], double allowed);
