#include "files/formats/ods.h"

#include "base/number.h"
#include "files/formats/builder.h"

#include <string.h>

enum { LONGEST_TEXT = 2000 };

typedef enum { TEXT, NUMBER, PERCENTAGE, DATE, UNCOMPUTED } CellType;

typedef struct {
  CellType type;
  double number;
  int repeats, lines_spanned;
  GString *shown;
} Cell;

typedef struct {
  GPtrArray *grids;
  int room;
  char *style;               /* The name of the one that is being defined. */
  GHashTable *hiding_styles; /* The names of those that hide a sheet. */
  int skipped_depth;         /* How far the parser is within an element that is passed over. */

  IntimaBuilder *builder; /* Of the present sheet. */
  int columns_defined;
  IntimaAddress at;
  int row_repeats;
  Cell cell;
  gboolean in_paragraph;
} Reader;

static int advance(int position, int step) {
  return MIN(position + step, INTIMA_LARGEST_COUNT);
}

/* Equal rows or cells in a run are stored once, with their number. */
static int repeats_of(const IntimaElement *element, const char *attribute) {
  return MAX(intima_element_count(element, attribute, 1), 1);
}

static gboolean is_hidden(const IntimaElement *element) {
  const char *visibility = intima_element_text(element, "visibility");
  return g_str_equal(visibility, "collapse") || g_str_equal(visibility, "filter");
}

static gboolean is_cell(const IntimaElement *element) {
  return intima_element_is(element, "table-cell") ||
         intima_element_is(element, "covered-table-cell");
}

/* Comments and drawings hold paragraphs and even tables, which are not the sheet's. */
static gboolean floats_over_the_sheet(const IntimaElement *element) {
  static const char *const names[] = {"annotation",   "shapes", "frame",
                                      "custom-shape", "table",  NULL};
  return g_strv_contains(names, element->name);
}

static void begin_sheet(Reader *self, const IntimaElement *element, GError **error) {
  if (g_hash_table_contains(self->hiding_styles, intima_element_text(element, "style-name"))) {
    self->skipped_depth = 1;
    return;
  }
  if (self->grids->len == INTIMA_MAX_SHEETS) {
    intima_refuse_many_sheets(error);
    return;
  }

  self->builder = intima_builder_new(intima_element_text(element, "name"), FALSE, &self->room);
  self->columns_defined = 0;
  self->at = (IntimaAddress){1, 0};
  self->row_repeats = 1;
}

static void end_sheet(Reader *self) {
  g_ptr_array_add(self->grids, intima_builder_finish(g_steal_pointer(&self->builder)));
}

static void start_outside_sheet(Reader *self, const IntimaElement *element, GError **error) {
  if (intima_element_is(element, "style")) {
    g_free(self->style);
    self->style = g_strdup(intima_element_text(element, "name"));
  } else if (intima_element_is(element, "table-properties")) {
    if (self->style && g_str_equal(intima_element_text(element, "display"), "false"))
      g_hash_table_add(self->hiding_styles, g_strdup(self->style));
  } else if (intima_element_is(element, "text") || intima_element_is(element, "dde-links")) {
    /* The tables of a letter, or of a link to another program, are no sheets. */
    self->skipped_depth = 1;
  } else if (intima_element_is(element, "table")) {
    begin_sheet(self, element, error);
  }
}

static void define_columns(Reader *self, const IntimaElement *element) {
  const int first = self->columns_defined;
  self->columns_defined = advance(first, repeats_of(element, "number-columns-repeated"));
  if (is_hidden(element))
    intima_builder_hide_columns(self->builder, first, self->columns_defined - 1);
}

static void begin_row(Reader *self, const IntimaElement *element) {
  self->at.column = 0;
  self->row_repeats = repeats_of(element, "number-rows-repeated");
  if (is_hidden(element))
    intima_builder_hide_lines(self->builder, self->at.line, self->at.line + self->row_repeats - 1);
}

static CellType type_of(const IntimaElement *element, double *number) {
  const char *type = intima_element_text(element, "value-type");
  if (g_str_equal(type, "date") || g_str_equal(type, "time"))
    return DATE;
  if (intima_number_scan(intima_element_text(element, "value"), number))
    return g_str_equal(type, "percentage") ? PERCENTAGE : NUMBER;
  if (*intima_element_text(element, "formula") && !g_str_equal(type, "string") &&
      !g_str_equal(type, "boolean"))
    return UNCOMPUTED;
  return TEXT;
}

static void begin_cell(Cell *cell, const IntimaElement *element) {
  cell->type = type_of(element, &cell->number);
  cell->repeats = repeats_of(element, "number-columns-repeated");
  cell->lines_spanned = repeats_of(element, "number-rows-spanned");
  g_string_truncate(cell->shown, 0);
}

static void start_in_sheet(Reader *self, const IntimaElement *element) {
  static const char *const spaces[] = {"p", "s", "tab", "line-break", NULL};
  if (is_cell(element))
    begin_cell(&self->cell, element);
  else if (g_strv_contains(spaces, element->name) && self->cell.shown->len > 0)
    g_string_append_c(self->cell.shown, ' ');
  else if (intima_element_is(element, "table-row"))
    begin_row(self, element);
  else if (intima_element_is(element, "table-column"))
    define_columns(self, element);
  else if (floats_over_the_sheet(element))
    self->skipped_depth = 1;

  /* LibreOffice stores a formula whose result is an empty text with an empty paragraph. */
  if (intima_element_is(element, "p")) {
    self->in_paragraph = TRUE;
    if (self->cell.type == UNCOMPUTED)
      self->cell.type = TEXT;
  }
}

static void start_element(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  if (self->skipped_depth > 0)
    self->skipped_depth++;
  else if (self->builder)
    start_in_sheet(self, element);
  else
    start_outside_sheet(self, element, error);
}

static void take_text(gpointer data, const char *text, gsize length) {
  Reader *self = data;
  if (self->in_paragraph && self->skipped_depth == 0 && self->cell.shown->len < LONGEST_TEXT)
    g_string_append_len(self->cell.shown, text, (gssize)MIN(length, LONGEST_TEXT));
}

static void add_cell(IntimaBuilder *builder, IntimaAddress at, const Cell *cell) {
  if (cell->type == TEXT) {
    intima_builder_add_text(builder, at, cell->shown->str);
  } else if (cell->type == DATE) {
    intima_builder_add_fault(builder, at, INTIMA_FAULT_DATE, cell->shown->str);
  } else if (cell->type == UNCOMPUTED) {
    intima_builder_add_fault(builder, at, INTIMA_FAULT_FORMULA, "=…");
  } else {
    /* The text that is shown has fewer digits than the value, but it has the unit. */
    IntimaNumberFormat format = {.is_percent = cell->type == PERCENTAGE};
    const char *after_digits = cell->shown->str + strspn(cell->shown->str, "0123456789+-.,E ");
    if (*after_digits)
      intima_number_format_set_unit(&format, after_digits);
    intima_builder_add_number(builder, at, cell->number, &format);
  }
}

static void add_repeated_cell(Reader *self) {
  for (int down = 0; down < self->row_repeats; down++) {
    for (int across = 0; across < self->cell.repeats; across++) {
      if (intima_builder_has_failed(self->builder))
        return;
      add_cell(self->builder, (IntimaAddress){self->at.line + down, self->at.column + across},
               &self->cell);
    }
  }
}

static void end_cell(Reader *self) {
  const Cell *cell = &self->cell;
  if (cell->type != TEXT || *cell->shown->str) {
    add_repeated_cell(self);
    intima_builder_merge(self->builder, self->at, self->at.line + cell->lines_spanned - 1);
  }
  self->at.column = advance(self->at.column, cell->repeats);
}

static void end_element(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  if (self->skipped_depth > 0)
    self->skipped_depth--;
  else if (!self->builder)
    return;
  else if (intima_element_is(element, "p"))
    self->in_paragraph = FALSE;
  else if (is_cell(element))
    end_cell(self);
  else if (intima_element_is(element, "table-row"))
    self->at.line = advance(self->at.line, self->row_repeats);
  else if (intima_element_is(element, "table"))
    end_sheet(self);
}

GPtrArray *intima_ods_parse(IntimaPackage *package, GError **error) {
  static const IntimaXmlHandlers handlers = {start_element, end_element, take_text};
  g_autoptr(GPtrArray) grids = g_ptr_array_new_with_free_func((GDestroyNotify)intima_grid_free);
  g_autoptr(GHashTable) styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) shown = g_string_new(NULL);
  Reader reader = {grids, INTIMA_WORKBOOK_ROOM, .hiding_styles = styles, .cell.shown = shown};

  g_autoptr(GError) failure = NULL;
  intima_package_parse(package, INTIMA_ODS_CONTENT, INTIMA_MAX_WORKBOOK_BYTES, &handlers, &reader,
                       &failure);
  g_free(reader.style);

  /* A fault within a sheet is that sheet's, and the ones before it can still be read. */
  if (failure && reader.builder) {
    intima_builder_fail(reader.builder, failure);
    end_sheet(&reader);
  } else if (failure) {
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
  }

  if (grids->len == 0) {
    intima_refuse_unknown_format(error);
    return NULL;
  }
  return g_steal_pointer(&grids);
}
