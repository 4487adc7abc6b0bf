/* Finds the tables of a sheet. A block is a run of rows of data with the headings above it. Titles,
 * lines of metadata, and rows of means belong to no block. */
#pragma once

#include "files/table/headings.h"

typedef struct {
  const IntimaGrid *grid;
  GArray *rows; /* int: the grid's rows that hold its data. */
  IntimaHeadings headings;
} IntimaBlock;

/* Returns the IntimaBlocks of a grid. Text in the midst of one is an error, whose line is put in
 * `line`. */
GPtrArray *intima_blocks_find(const IntimaGrid *grid, int *line, GError **error);

static inline int intima_block_row(const IntimaBlock *self, guint index) {
  return g_array_index(self->rows, int, index);
}

static inline const IntimaCell *intima_block_cell(const IntimaBlock *self, guint index,
                                                  int column) {
  return intima_grid_cell(self->grid, intima_block_row(self, index), column);
}
