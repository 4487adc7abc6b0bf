/* Where in a grid the numbers stand. Titles, lines of metadata, and rows of means below the
 * readings belong to no block. */
#pragma once

#include "files/table/headings.h"

typedef struct {
  const IntimaGrid *grid;
  GArray *rows; /* int: the grid's rows that hold its data */
  IntimaHeadings headings;
  const char *footer; /* the label of the first row of numbers left out below it, or NULL */
} IntimaBlock;

/* The IntimaBlocks of a grid. Text in the midst of one is an error, whose line is put in `line`. */
GPtrArray *intima_blocks_find(const IntimaGrid *grid, int *line, GError **error);

static inline const IntimaCell *intima_block_cell(const IntimaBlock *self, guint index,
                                                  int column) {
  return intima_grid_cell(self->grid, g_array_index(self->rows, int, index), column);
}

static inline int intima_block_line(const IntimaBlock *self, guint index) {
  return intima_grid_row(self->grid, g_array_index(self->rows, int, index))->line;
}
