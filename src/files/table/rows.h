/* Says what each row of a grid is: data, words, or something to pass over. The rules are the table
 * `rules` in rows.c, which is the place to add one. */
#pragma once

#include "files/sheet/grid.h"

typedef enum {
  INTIMA_ROW_PASSED_OVER, /* It is empty or hidden, or a spacer, and does not end a table. */
  INTIMA_ROW_WORDS,       /* A title, a heading, a remark, or a label with its number. */
  INTIMA_ROW_DATA,
  INTIMA_ROW_UNDECIDED, /* It holds a single number. No row is left so. */
} IntimaRowKind;

/* Returns the kind of each of the grid's rows. Free it with g_free(). */
IntimaRowKind *intima_rows_classify(const IntimaGrid *grid);
