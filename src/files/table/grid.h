/* The cells of one sheet, whether they came from text or from a workbook. */
#pragma once

#include "model/measured.h"

#define INTIMA_MAX_ROWS 200000
#define INTIMA_MAX_COLUMNS 16384
#define INTIMA_MAX_CELLS 2000000

typedef enum {
  INTIMA_CELL_EMPTY,
  INTIMA_CELL_MISSING, /* "NA" and its kin */
  INTIMA_CELL_TEXT,
  INTIMA_CELL_NUMBER,
} IntimaCellKind;

typedef struct {
  const char *text;
  double number;
  guint8 kind;       /* IntimaCellKind */
  guint8 unit;       /* IntimaDepthUnit, as in "50 µm" */
  guint8 is_bin;     /* "0-50", whose number is its middle */
  guint8 is_binary;  /* a workbook's own number, which no habit of writing affects */
  guint8 is_unclear; /* "1,200", where nothing shows whether that is 1.2 */
} IntimaCell;

typedef struct {
  int line;
  int first, count; /* among the grid's cells */
  int numbers, texts;
  gboolean is_comment;
} IntimaRow;

typedef struct {
  char *name; /* of a workbook's sheet; else empty */
  GStringChunk *texts;
  GArray *cells, *rows;
} IntimaGrid;

IntimaGrid *intima_grid_new(const char *name);
void intima_grid_free(IntimaGrid *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaGrid, intima_grid_free)

/* These fail at the limits above. */
gboolean intima_grid_add_row(IntimaGrid *self, int line, gboolean is_comment, GError **error);
/* To the last row. The text is trimmed and copied. */
gboolean intima_grid_add_cell(IntimaGrid *self, const char *text, gboolean is_binary,
                              GError **error);
/* Reads the numbers anew by the decimal sign of the whole grid, which is never guessed cell by
 * cell. And turns the grid, if its depths run along a row. */
void intima_grid_finish(IntimaGrid *self);

/* What a text is by itself. It is kept as it is, not copied. */
IntimaCell intima_cell_of(const char *text);

static inline const IntimaRow *intima_grid_row(const IntimaGrid *self, int row) {
  return &g_array_index(self->rows, IntimaRow, row);
}

/* An empty one beyond the end of the row. */
static inline const IntimaCell *intima_grid_cell(const IntimaGrid *self, int row, int column) {
  static const IntimaCell empty = {""};
  const IntimaRow *cells = intima_grid_row(self, row);
  return column >= 0 && column < cells->count
             ? &g_array_index(self->cells, IntimaCell, cells->first + column)
             : &empty;
}

/* The first column of a row that holds a text or a number; −1 if none does. */
int intima_grid_lead(const IntimaGrid *self, int row);
