/* Which cells the wall picture shows. The wall has fixed places on a jittered honeycomb. Each place
 * has its own fixed threshold and rank: it holds a cell while M there is above the threshold, and
 * the cell has the load at that rank of m_ℓ. So the cells follow the model's distribution, and stay
 * where they are as the lesion changes. */
#pragma once

#include "model/frame.h"

#define INTIMA_WALL_COLUMNS 46
/* In column widths. */
#define INTIMA_WALL_ROW_HEIGHT 0.87

typedef struct {
  double x;        /* depth, from 0 to 1 */
  double y;        /* along the wall, in column widths */
  double fill;     /* ℓ/ℓmax */
  double presence; /* from 0 to 1: cells fade in and out, and count from a half */
  guint variant;
} IntimaWallCell;

/* The density at which every place is taken. */
double intima_wall_full_density(const IntimaFrame *frame);
/* A GArray of IntimaWallCell. */
GArray *intima_wall_cells(const IntimaFrame *frame, int rows, double full_density);

/* A fixed pseudo-random number in [0, 1) for each triple. */
double intima_scatter(int a, int b, int purpose);
