/* The headings of a block, from the rows above it: names, units below them, groups above them. */
#pragma once

#include "files/table/grid.h"

typedef struct {
  char *full;  /* with its unit and its group; may be empty */
  char *name;  /* without the group */
  char *group; /* what spans it from above */
} IntimaHeading;

typedef struct {
  int width;
  IntimaHeading *of; /* each column */
  char *title;       /* a line of its own above the block; may be empty */
  int first_row;     /* of the headings; −1 if there are none */
} IntimaHeadings;

/* Looks from just above the row `data` up to the row `limit`. */
IntimaHeadings intima_headings_read(const IntimaGrid *grid, int data, int limit, int width);
void intima_headings_copy(IntimaHeadings *self, const IntimaHeadings *other);
gboolean intima_headings_equal(const IntimaHeadings *a, const IntimaHeadings *b);
void intima_headings_clear(IntimaHeadings *self);
