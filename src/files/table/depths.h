/* Finds the column that holds the depths. The rules are the table `depth_rules` in depths.c, which
 * is the place to add one. */
#pragma once

#include "files/table/columns.h"

/* Gives one or more of the values the role of a depth, and says if the user has to be asked.
 * `density` is the column that the user has named as the density, or is negative. */
void intima_depths_find(IntimaColumns *self, int density);
