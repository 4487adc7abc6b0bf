/* Reads the headings of a block from the rows above it: names, a row of units below the names, and
 * groups above them that span several columns. */
#pragma once

#include "files/table/rows.h"

typedef struct {
  char *full;  /* With its unit and its group. It may be empty. */
  char *name;  /* Without the group. */
  char *group; /* What spans it from above. */
} IntimaHeading;

typedef struct {
  int width;
  IntimaHeading *of; /* One for each column. */
  char *title;       /* A line of its own above the block. It may be empty. */
  int first_row;     /* The highest row of the headings, or −1 if there are none. */
} IntimaHeadings;

/* Looks from just above the row `data` up to the row `limit`. */
IntimaHeadings intima_headings_read(const IntimaGrid *grid, const IntimaRowKind *kinds, int data,
                                    int limit, int width);
void intima_headings_copy(IntimaHeadings *self, const IntimaHeadings *other);
gboolean intima_headings_equal(const IntimaHeadings *a, const IntimaHeadings *b);
void intima_headings_clear(IntimaHeadings *self);
