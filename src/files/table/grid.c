#include "files/table/grid.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"
#include "files/table/words.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum { LONGEST_NUMBER = 400, LONGEST_UNIT = 8, FEWEST_UNLABELLED_ALONG_A_ROW = 5 };

IntimaGrid *intima_grid_new(const char *name) {
  IntimaGrid *self = g_new(IntimaGrid, 1);
  *self = (IntimaGrid){intima_text_one_line(name), g_string_chunk_new(4096),
                       g_array_new(FALSE, FALSE, sizeof(IntimaCell)),
                       g_array_new(FALSE, FALSE, sizeof(IntimaRow))};
  return self;
}

void intima_grid_free(IntimaGrid *self) {
  if (!self)
    return;
  g_free(self->name);
  g_string_chunk_free(self->texts);
  g_array_unref(self->cells);
  g_array_unref(self->rows);
  g_free(self);
}

static gboolean says_missing(const char *text) {
  static const char *const words[] = {"na",   "n/a",  "nan",     "-nan",    "<na>", "n.a.",
                                      "nd",   "n.d.", "-",       "--",      "---",  "–",
                                      "—",    ".",    "?",       "null",    "none", "missing",
                                      "#n/a", "#nv",  "#div/0!", "#value!", "#num!"};
  for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
    if (g_ascii_strcasecmp(text, words[i]) == 0)
      return TRUE;
  /* Prism marks an excluded value with a star. */
  const size_t length = strlen(text);
  return length > 1 && text[length - 1] == '*' && strspn(text, "0123456789+-.,eE") == length - 1;
}

static gboolean scan_pair(char *text, const char *joint, double *middle) {
  char *at = *text ? strstr(text + 1, joint) : NULL;
  double from = 0;
  double to = 0;
  if (!at)
    return FALSE;
  *at = '\0';
  const gboolean found =
      intima_number_scan(text, &from) && intima_number_scan(at + strlen(joint), &to) && from < to;
  *at = *joint;
  *middle = from / 2 + to / 2;
  return found;
}

/* "0-50", or "(0,50]" as R and pandas write it. */
static gboolean scan_bin(char *text, double *middle) {
  const size_t length = strlen(text);
  if (length > 2 && strchr("([", text[0]) && strchr(")]", text[length - 1])) {
    text[length - 1] = '\0';
    return scan_pair(text + 1, ";", middle) || scan_pair(text + 1, ",", middle);
  }
  return scan_pair(text, "-", middle) || scan_pair(text, "–", middle) ||
         scan_pair(text, " to ", middle);
}

/* Cuts the unit off "50 µm". */
static IntimaDepthUnit take_unit(char *text) {
  char *unit = text + strlen(text);
  while (unit > text && !g_ascii_isdigit(unit[-1]))
    unit--;
  if (unit == text || !*unit || strlen(unit) > LONGEST_UNIT || strchr(")]", *unit) ||
      !intima_text_is(unit, INTIMA_WORD_UNIT))
    return INTIMA_DEPTH_UNKNOWN;
  const IntimaDepthUnit found = intima_text_unit(unit).unit;
  *unit = '\0';
  return found;
}

IntimaCell intima_cell_of(const char *text) {
  IntimaCell cell = {text, NAN, INTIMA_CELL_NUMBER};
  char bare[LONGEST_NUMBER];
  if (!*text)
    return (IntimaCell){"", NAN, INTIMA_CELL_EMPTY};
  if (intima_number_scan(text, &cell.number))
    return cell;
  if (says_missing(text))
    return (IntimaCell){text, NAN, INTIMA_CELL_MISSING};
  if (strchr("0123456789+-.([", *text) && g_strlcpy(bare, text, sizeof bare) < sizeof bare) {
    cell.unit = take_unit(bare);
    if (intima_number_scan(bare, &cell.number))
      return cell;
    cell.is_bin = TRUE;
    if (scan_bin(bare, &cell.number))
      return cell;
  }
  return (IntimaCell){text, NAN, INTIMA_CELL_TEXT};
}

gboolean intima_grid_add_row(IntimaGrid *self, int line, gboolean is_comment, GError **error) {
  if (self->rows->len >= INTIMA_MAX_ROWS)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("the file is over the limit of %d lines"),
                       INTIMA_MAX_ROWS);
  g_array_append_vals(self->rows,
                      &(IntimaRow){line, (int)self->cells->len, .is_comment = is_comment}, 1);
  return TRUE;
}

static void append(IntimaGrid *self, const IntimaCell *cell) {
  IntimaRow *row = &g_array_index(self->rows, IntimaRow, self->rows->len - 1);
  g_array_append_vals(self->cells, cell, 1);
  row->count++;
  row->numbers += cell->kind == INTIMA_CELL_NUMBER;
  row->texts += cell->kind == INTIMA_CELL_TEXT;
}

gboolean intima_grid_add_cell(IntimaGrid *self, const char *text, gboolean is_binary,
                              GError **error) {
  if (self->cells->len >= INTIMA_MAX_CELLS ||
      intima_grid_row(self, (int)self->rows->len - 1)->count >= INTIMA_MAX_COLUMNS)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("the table is over the limit of %d columns or %d cells"),
                       INTIMA_MAX_COLUMNS, INTIMA_MAX_CELLS);
  g_autofree char *line = *text ? intima_text_trim(intima_text_one_line(text)) : NULL;
  IntimaCell cell = intima_cell_of(line ? g_string_chunk_insert(self->texts, line) : "");
  cell.is_binary = is_binary;
  append(self, &cell);
  return TRUE;
}

int intima_grid_lead(const IntimaGrid *self, int row) {
  for (int column = 0; column < intima_grid_row(self, row)->count; column++)
    if (intima_grid_cell(self, row, column)->kind >= INTIMA_CELL_TEXT)
      return column;
  return -1;
}

/* Whether the mark stands in this number where only a decimal sign can: not before three digits,
 * or after a leading zero, or after the other mark. */
static gboolean shows_decimal_sign(const char *cell, char mark) {
  const char *at = strrchr(cell, mark);
  if (!at || at != strchr(cell, mark) || strpbrk(at + 1, ".,"))
    return FALSE;
  const char *digits = cell + strcspn(cell, "0123456789.,");
  return strspn(at + 1, "0123456789") != 3 || *digits == '0' || at == digits || at - digits > 3;
}

/* What a grid's numbers reveal about how they are written. */
typedef struct {
  gboolean decimal_point, decimal_comma;
  guint8 hundreds[INTIMA_MAX_COLUMNS]; /* whether a column has whole numbers of 100 or more */
} Habits;

static void learn_habits(IntimaCell *cell, int column, Habits *habits) {
  habits->hundreds[column] |= !strpbrk(cell->text, ".,") && cell->number >= 100;
  if (cell->is_binary)
    return;
  habits->decimal_point |= shows_decimal_sign(cell->text, '.');
  habits->decimal_comma |= shows_decimal_sign(cell->text, ',');
}

static void apply_habits(IntimaCell *cell, int column, Habits *habits) {
  const char *mark = strpbrk(cell->text, ".,");
  const char grouping_mark = habits->decimal_point ? ',' : '.';
  if (!mark || cell->is_binary || (habits->decimal_point && habits->decimal_comma))
    return;
  if (!habits->decimal_point && !habits->decimal_comma) {
    cell->is_unclear = habits->hundreds[column] && !strpbrk(mark + 1, ".,");
  } else if (strchr(cell->text, grouping_mark)) {
    g_auto(GStrv) groups = g_strsplit(cell->text, (char[]){grouping_mark, '\0'}, -1);
    g_autofree char *joined = g_strjoinv("", groups);
    const IntimaCell whole = intima_cell_of(joined);
    cell->number = whole.kind == INTIMA_CELL_NUMBER ? whole.number : cell->number;
  }
}

static void for_each_number(IntimaGrid *self, void (*visit)(IntimaCell *, int, Habits *),
                            Habits *habits) {
  for (int r = 0; r < (int)self->rows->len; r++) {
    const IntimaRow *row = intima_grid_row(self, r);
    for (int column = 0; row->numbers >= 2 && !row->is_comment && column < row->count; column++) {
      IntimaCell *cell = &g_array_index(self->cells, IntimaCell, row->first + column);
      if (cell->kind == INTIMA_CELL_NUMBER && !cell->is_bin)
        visit(cell, column, habits);
    }
  }
}

static gboolean rises_along(const IntimaGrid *self, int row) {
  double last = -INFINITY;
  for (int column = 0; column < intima_grid_row(self, row)->count; column++) {
    const IntimaCell *cell = intima_grid_cell(self, row, column);
    if (cell->kind == INTIMA_CELL_NUMBER && cell->number <= last)
      return FALSE;
    last = cell->kind == INTIMA_CELL_NUMBER ? cell->number : last;
  }
  return TRUE;
}

static gboolean is_labelled_series(const IntimaGrid *self, int row) {
  return row < (int)self->rows->len &&
         intima_grid_row(self, row)->numbers >= INTIMA_FEWEST_READINGS &&
         intima_grid_cell(self, row, intima_grid_lead(self, row))->kind == INTIMA_CELL_TEXT;
}

/* The row along which the depths run, or −1: it is labelled as such above labelled series, or it
 * is the first of just two long rows. */
static int find_depth_row(const IntimaGrid *self) {
  int first = -1;
  int count = 0;
  for (int row = 0; row < (int)self->rows->len; row++) {
    if (intima_grid_row(self, row)->numbers >= 2 && count++ == 0)
      first = row;
    if (intima_grid_row(self, row)->numbers >= 2 && !is_labelled_series(self, row) && count > 2)
      return -1;
  }
  if (count == 2 && intima_grid_row(self, first)->numbers >= FEWEST_UNLABELLED_ALONG_A_ROW &&
      rises_along(self, first))
    return first;
  if (count < 2 || !is_labelled_series(self, first) || !is_labelled_series(self, first + 1))
    return -1;
  const char *label = intima_grid_cell(self, first, intima_grid_lead(self, first))->text;
  return intima_text_is(label, INTIMA_WORD_DEPTH) || intima_text_is(label, INTIMA_WORD_AXIS) ? first
                                                                                             : -1;
}

static void turn(IntimaGrid *self, int first) {
  const IntimaGrid old = *self;
  const IntimaRow *depths = intima_grid_row(&old, first);
  const int series = MIN((int)old.rows->len - first, INTIMA_MAX_COLUMNS);
  if ((gint64)series * depths->count > INTIMA_MAX_CELLS)
    return;
  self->cells = g_array_new(FALSE, FALSE, sizeof(IntimaCell));
  self->rows = g_array_new(FALSE, FALSE, sizeof(IntimaRow));
  for (int column = 0; column < depths->count; column++) {
    intima_grid_add_row(self, depths->line, FALSE, NULL);
    for (int row = first; row < first + series; row++)
      append(self, intima_grid_cell(&old, row, column));
  }
  g_array_unref(old.cells);
  g_array_unref(old.rows);
}

void intima_grid_finish(IntimaGrid *self) {
  const int depth_row = find_depth_row(self);
  if (depth_row >= 0)
    turn(self, depth_row);
  Habits habits = {0};
  for_each_number(self, learn_habits, &habits);
  for_each_number(self, apply_habits, &habits);
}
