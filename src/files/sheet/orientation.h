/* Turns a table whose depths run along a row, so that all later steps can read down columns. */
#pragma once

#include "files/sheet/grid.h"

/* The depths run along a row if that row is labelled as the depth and labelled series follow it,
 * or if it is the first of just two long rows and its numbers rise. */
void intima_orientation_apply(IntimaGrid *grid);
