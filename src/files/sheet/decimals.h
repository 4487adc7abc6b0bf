/* Decides whether "1,200" is 1.2 or 1200. The decimal sign is that of the whole grid, and is never
 * guessed cell by cell. */
#pragma once

#include "files/sheet/grid.h"

/* Reads the grid's numbers anew by its decimal sign. If no number shows the sign, those that
 * could mean either are marked as unclear. */
void intima_decimals_apply(IntimaGrid *grid);
