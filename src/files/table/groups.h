/* Series that share a block's columns, one below another or in turns. */
#pragma once

#include "files/table/columns.h"

typedef struct {
  int column;        /* whose labels tell them apart; −1 if only their depths starting anew do */
  GPtrArray *levels; /* char *, in the order of their first rows */
  GArray *level_of;  /* int, for each of the rows that were looked at */
} IntimaGroups;

/* Those of `column`, whether they are series or not. `rows` holds indices into the block, as guint.
 */
IntimaGroups intima_groups_of(const IntimaBlock *block, const GArray *rows, int column);
/* Whether at least two of them cover the same depths, so that they must not be merged unasked. */
gboolean intima_groups_overlap(const IntimaGroups *self, const IntimaBlock *block,
                               const GArray *rows, int depth);
/* "curve 1", "curve 2"…, if the depths run through the same range more than once; else no levels.
 */
IntimaGroups intima_groups_of_restarts(const IntimaBlock *block, const GArray *rows, int depth);
/* The level that someone means by a text, or −1. */
int intima_groups_find(const IntimaGroups *self, const char *wanted);
/* Keeps the rows of one level. */
void intima_groups_keep(const IntimaGroups *self, int level, GArray *rows);
void intima_groups_clear(IntimaGroups *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaGroups, intima_groups_clear)
