#include "files/formats/builder.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
  int first, last;
} Span;

typedef struct {
  IntimaAddress top_left;
  int last_line;
} Merge;

struct IntimaBuilder {
  IntimaGrid *grid;
  gboolean from_1904;
  int *room;
  GArray *cells; /* Those that are not empty. */
  GArray *hidden_lines, *merges;
  guint8 column_is_hidden[INTIMA_MAX_COLUMNS];
};

IntimaBuilder *intima_builder_new(const char *name, gboolean from_1904, int *room) {
  IntimaBuilder *self = g_new0(IntimaBuilder, 1);
  self->grid = intima_grid_new(name);
  self->from_1904 = from_1904;
  self->room = room;
  self->cells = g_array_new(FALSE, FALSE, sizeof(IntimaCell));
  self->hidden_lines = g_array_new(FALSE, FALSE, sizeof(Span));
  self->merges = g_array_new(FALSE, FALSE, sizeof(Merge));

  /* An empty name would make the sheet pass for a text file. */
  if (!*self->grid->name) {
    g_free(self->grid->name);
    self->grid->name = g_strdup("?");
  }
  return self;
}

gboolean intima_builder_has_failed(const IntimaBuilder *self) {
  return self->grid->fault != NULL;
}

void intima_builder_fail(IntimaBuilder *self, const GError *reason) {
  if (!self->grid->fault)
    self->grid->fault = g_error_copy(reason);
}

static gboolean has_room_at(IntimaBuilder *self, IntimaAddress at) {
  if (intima_builder_has_failed(self))
    return FALSE;
  if (at.column >= INTIMA_MAX_COLUMNS ||
      (int)self->cells->len >= MIN(INTIMA_MAX_CELLS, *self->room))
    return intima_grid_refuse_size(&self->grid->fault);
  return TRUE;
}

static void add_cell(IntimaBuilder *self, IntimaAddress at, IntimaCell cell) {
  cell.line = at.line;
  cell.column = at.column;
  g_array_append_val(self->cells, cell);
}

void intima_builder_add_text(IntimaBuilder *self, IntimaAddress at, const char *text) {
  if (*text && has_room_at(self, at))
    add_cell(self, at, intima_grid_read_cell(self->grid, text));
}

void intima_builder_add_fault(IntimaBuilder *self, IntimaAddress at, IntimaCellFault fault,
                              const char *shown) {
  if (!has_room_at(self, at))
    return;

  const char *text = intima_grid_read_cell(self->grid, shown).text;
  add_cell(self, at, (IntimaCell){text, NAN, .kind = INTIMA_CELL_NUMBER, .fault = fault});
}

void intima_builder_add_number(IntimaBuilder *self, IntimaAddress at, double number,
                               const IntimaNumberFormat *format) {
  if (!has_room_at(self, at))
    return;

  g_autofree char *shown = intima_number_format_show(format, number, self->from_1904);
  if (format->is_date) {
    intima_builder_add_fault(self, at, INTIMA_FAULT_DATE, shown);
    return;
  }

  IntimaCell cell = intima_cell_of(g_string_chunk_insert(self->grid->texts, shown));
  cell.is_stored_number = TRUE;
  add_cell(self, at, cell);
}

void intima_builder_hide_lines(IntimaBuilder *self, int first, int last) {
  g_array_append_vals(self->hidden_lines, &(Span){first, last}, 1);
}

void intima_builder_hide_columns(IntimaBuilder *self, int first, int last) {
  first = MAX(first, 0);
  last = MIN(last, INTIMA_MAX_COLUMNS - 1);
  if (first <= last)
    memset(self->column_is_hidden + first, TRUE, last - first + 1);
}

void intima_builder_merge(IntimaBuilder *self, IntimaAddress top_left, int last_line) {
  if (last_line > top_left.line)
    g_array_append_vals(self->merges, &(Merge){top_left, last_line}, 1);
}

static int compare(int a, int b) {
  return (a > b) - (a < b);
}

/* Of two cells at one address, the part of a merged cell comes first, since it covers the other. */
static int in_reading_order(gconstpointer first, gconstpointer second) {
  const IntimaCell *a = first;
  const IntimaCell *b = second;
  if (a->line != b->line)
    return compare(a->line, b->line);
  if (a->column != b->column)
    return compare(a->column, b->column);
  return compare(b->is_merged, a->is_merged);
}

static int by_first_line(gconstpointer a, gconstpointer b) {
  return compare(((const Span *)a)->first, ((const Span *)b)->first);
}

static const IntimaCell *cell_at(const IntimaBuilder *self, guint index) {
  return &g_array_index(self->cells, IntimaCell, index);
}

/* Finds the first cell at or after an address by bisection, among the first `sorted` cells. */
static guint find_cell(const IntimaBuilder *self, guint sorted, IntimaAddress at) {
  guint low = 0;
  guint high = sorted;
  while (low < high) {
    const guint middle = low + (high - low) / 2;
    const IntimaCell *cell = cell_at(self, middle);
    if (cell->line < at.line || (cell->line == at.line && cell->column < at.column))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Repeats the top of a merged cell on each line that it covers and that holds anything. */
static void fill_down(IntimaBuilder *self, guint sorted, const Merge *merge) {
  guint index = find_cell(self, sorted, merge->top_left);
  if (index == sorted)
    return;

  IntimaCell top = *cell_at(self, index);
  if (top.line != merge->top_left.line || top.column != merge->top_left.column)
    return;
  top.is_merged = TRUE;

  for (IntimaAddress at = merge->top_left; has_room_at(self, at);) {
    index = find_cell(self, sorted, (IntimaAddress){at.line + 1, 0});
    if (index == sorted || cell_at(self, index)->line > merge->last_line)
      return;
    at.line = cell_at(self, index)->line;
    add_cell(self, at, top);
  }
}

static void mark_hidden_cells(IntimaBuilder *self) {
  g_array_sort(self->hidden_lines, by_first_line);
  const Span *spans = (const Span *)self->hidden_lines->data;
  guint span = 0;

  for (guint i = 0; i < self->cells->len; i++) {
    IntimaCell *cell = &g_array_index(self->cells, IntimaCell, i);
    while (span < self->hidden_lines->len && spans[span].last < cell->line)
      span++;
    cell->in_hidden_row = span < self->hidden_lines->len && spans[span].first <= cell->line;
    cell->in_hidden_column = self->column_is_hidden[cell->column];
  }
}

static gboolean begin_row(IntimaGrid *grid, int line, int last_line, GError **error) {
  /* One empty row stands for any number of them. */
  if (line > last_line + 1 && !intima_grid_add_row(grid, last_line + 1, FALSE, error))
    return FALSE;
  return intima_grid_add_row(grid, line, FALSE, error);
}

static gboolean lay_out_rows(IntimaBuilder *self, GError **error) {
  IntimaAddress next = {0, 0};
  for (guint i = 0; i < self->cells->len; i++) {
    const IntimaCell *cell = cell_at(self, i);
    if (i == 0 || cell->line != next.line) {
      if (!begin_row(self->grid, cell->line, next.line, error))
        return FALSE;
      next = (IntimaAddress){cell->line, 0};
    }
    if (cell->column < next.column)
      continue;

    for (; next.column < cell->column; next.column++)
      if (!intima_grid_add_text(self->grid, "", error))
        return FALSE;
    if (!intima_grid_add_cell(self->grid, cell, error))
      return FALSE;
    next.column++;
  }
  return (int)self->grid->cells->len <= *self->room || intima_grid_refuse_size(error);
}

static void build(IntimaBuilder *self) {
  g_array_sort(self->cells, in_reading_order);

  const guint sorted = self->cells->len;
  for (guint i = 0; i < self->merges->len; i++)
    fill_down(self, sorted, &g_array_index(self->merges, Merge, i));
  if (intima_builder_has_failed(self))
    return;
  if (self->cells->len > sorted)
    g_array_sort(self->cells, in_reading_order);

  mark_hidden_cells(self);
  lay_out_rows(self, &self->grid->fault);
}

IntimaGrid *intima_builder_finish(IntimaBuilder *self) {
  if (!intima_builder_has_failed(self))
    build(self);

  /* A sheet that failed counts for half, so that the next can be read but not many more fail. */
  IntimaGrid *grid = self->grid;
  const int used = (int)MAX(grid->cells->len, self->cells->len);
  *self->room = MAX(0, *self->room - (grid->fault ? used / 2 : used));

  if (grid->fault) {
    IntimaGrid *empty = intima_grid_new(grid->name);
    empty->fault = g_steal_pointer(&grid->fault);
    intima_grid_free(grid);
    grid = empty;
  }

  g_array_unref(self->cells);
  g_array_unref(self->hidden_lines);
  g_array_unref(self->merges);
  g_free(self);
  return grid;
}

gboolean intima_refuse_damaged_workbook(GError **error) {
  return intima_fail(error, INTIMA_ERROR_INPUT,
                     _("this workbook is damaged or locked; save it again as .xlsx or CSV"));
}

gboolean intima_refuse_unknown_format(GError **error) {
  return intima_fail(error, INTIMA_ERROR_INPUT,
                     _("this kind of file cannot be read; save it as .xlsx or CSV"));
}

gboolean intima_refuse_many_sheets(GError **error) {
  return intima_fail(error, INTIMA_ERROR_INPUT, _("the workbook is over the limit of %d sheets"),
                     INTIMA_MAX_SHEETS);
}
