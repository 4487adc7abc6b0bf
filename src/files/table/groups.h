/* Curves that share a block's columns, one below another or in turns. A column of labels tells them
 * apart, or else the places where the depths start anew. Throughout, `rows` holds indices into the
 * block, as guint. */
#pragma once

#include "files/table/columns.h"

typedef struct {
  int column;        /* That of the labels, or −1 if there is none. */
  GPtrArray *levels; /* char *: the labels, in the order of their first rows. */
  GArray *level_of;  /* int: for each of the rows, its level, or −1 if it has no label. */
} IntimaGroups;

/* Groups the rows by a column. A label that is written only once, at the top of its rows, holds
 * for all of them. */
IntimaGroups intima_groups_of(const IntimaBlock *block, const GArray *rows, int column);
/* Names the curves "curve 1", "curve 2" and so on, if the depths run through the same range more
 * than once. Otherwise there are no levels. */
IntimaGroups intima_groups_of_restarts(const IntimaBlock *block, const GArray *rows, int depth);
void intima_groups_clear(IntimaGroups *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaGroups, intima_groups_clear)

/* Whether at least two of them cover the same depths, so that they must not be merged unasked. */
gboolean intima_groups_overlap(const IntimaGroups *self, const IntimaBlock *block,
                               const GArray *rows, int depth);
/* The level that someone means by a text, or −1. */
int intima_groups_find(const IntimaGroups *self, const char *wanted);
/* Keeps only the rows of one level. */
void intima_groups_keep(const IntimaGroups *self, int level, GArray *rows);
