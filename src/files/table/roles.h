/* Decides what each column of a block is for. The rules are the tables `set_aside_rules` and
 * `bystander_rules` in roles.c, which are the places to add one. depths.h finds the depth. */
#pragma once

#include "files/table/columns.h"

/* `depth` and `density` are the columns that the user has named, or are negative. */
IntimaColumns intima_roles_assign(const IntimaBlock *block, int depth, int density);
/* Whether a column is called x or y, as a cell's coordinates are. */
gboolean intima_column_is_coordinate(const IntimaColumns *self, int column);
