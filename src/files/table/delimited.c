#include "files/table/delimited.h"

#include "base/error.h"
#include "base/number.h"
#include "files/io/input.h"

#include <glib/gi18n.h>
#include <string.h>

enum { MAX_CELLS = 16, SAMPLED_LINES = 200, MAX_LINES = 200000 };

typedef struct {
  char *copy;
  char *cell[MAX_CELLS];
  int place[MAX_CELLS]; /* the cell's column, empty ones counted */
  int width;            /* of all columns */
  int count;            /* of cells that are not empty */
  int numbers;          /* how many of those are numbers */
  double value[MAX_CELLS];
} Row;

static void row_clear(Row *row) {
  g_free(row->copy);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Row, row_clear)

static Row row_split(const char *line, char separator) {
  Row row = {.copy = g_strdup(line)};
  gboolean quoted = FALSE;
  char *start = row.copy;
  for (char *c = start; start && line[strspn(line, " \t")] != '#' && row.count < MAX_CELLS; c++) {
    quoted ^= *c == '"';
    if (*c && (quoted || *c != separator))
      continue;
    char *next = *c ? c + 1 : NULL;
    *c = '\0';
    if (*intima_text_trim(intima_text_unquote(start))) {
      row.numbers += intima_number_scan(start, &row.value[row.count]);
      row.place[row.count] = row.width;
      row.cell[row.count++] = start;
    }
    row.width++;
    start = next;
    if (!start)
      break;
  }
  return row;
}

static gboolean is_data(const Row *row) {
  return row->count >= 2 && row->numbers == row->count;
}

/* A row of numbers, without its cells of text, such as a column of notes. Spaces separate words
 * too, so with them nothing is dropped. */
static Row row_of_numbers(const char *line, char separator) {
  Row row = row_split(line, separator);
  if (separator == ' ' || row.numbers < 2)
    return row;
  int kept = 0;
  for (int k = 0; k < row.count; k++) {
    if (intima_number_scan(row.cell[k], &row.value[kept])) {
      row.cell[kept] = row.cell[k];
      row.place[kept++] = row.place[k];
    }
  }
  row.count = kept;
  return row;
}

/* Commas and spaces come last: they also occur inside numbers. */
static char find_separator(char **lines) {
  char best = ',';
  int most = 0;
  for (const char *separator = "\t;|, "; *separator; separator++) {
    int rows = 0;
    for (int i = 0; lines[i] && i < SAMPLED_LINES; i++) {
      g_auto(Row) row = row_of_numbers(lines[i], *separator);
      rows += is_data(&row);
    }
    if (rows > most) {
      most = rows;
      best = *separator;
    }
  }
  return best;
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

/* What a file's numbers reveal about how they are written. */
typedef struct {
  gboolean decimal_point, decimal_comma;
  gboolean hundreds[MAX_CELLS]; /* whether a column has whole numbers of 100 or more */
} Habits;

static Habits find_habits(char **lines, char separator) {
  Habits habits = {0};
  for (int i = 0; lines[i]; i++) {
    g_auto(Row) row = row_of_numbers(lines[i], separator);
    for (int k = 0; is_data(&row) && k < row.count; k++) {
      habits.decimal_point |= shows_decimal_sign(row.cell[k], '.');
      habits.decimal_comma |= shows_decimal_sign(row.cell[k], ',');
      habits.hundreds[k] |= !strpbrk(row.cell[k], ".,") && row.value[k] >= 100;
    }
  }
  return habits;
}

/* Where no number shows the decimal sign, 1,200 beside 900 could be either. */
static gboolean check_unambiguous(const Row *row, const Habits *habits, GError **error) {
  for (int k = 0; k < row->count && !habits->decimal_point && !habits->decimal_comma; k++) {
    const char *mark = strpbrk(row->cell[k], ".,");
    g_autofree char *shown = intima_excerpt(row->cell[k]);
    if (habits->hundreds[k] && mark && !strpbrk(mark + 1, ".,"))
      return intima_fail(
          error, INTIMA_ERROR_INPUT,
          _("“%s” can be read in two ways; save the file without thousands separators"), shown);
  }
  return TRUE;
}

static void add_row(IntimaNumberTable *self, Row *row, const Habits *habits) {
  const char grouping_mark = habits->decimal_point ? ',' : '.';
  for (int k = 0; k < row->count && habits->decimal_point != habits->decimal_comma; k++) {
    for (char *mark = strchr(row->cell[k], grouping_mark); mark; mark = strchr(mark, grouping_mark))
      memmove(mark, mark + 1, strlen(mark));
    intima_number_scan(row->cell[k], &row->value[k]);
  }
  g_array_append_vals(self->values, row->value, row->count);
}

static void add_heading(GString *heading, const Row *row, const Row *data, int column,
                        char separator) {
  for (int k = 0; k < row->count; k++) {
    /* R writes no heading over its row numbers, so rows of another width are matched from the
     * right. Where words cannot be told from columns, each column gets them all. */
    gboolean above = separator != ' ' && row->width == data->width
                         ? row->place[k] == data->place[column]
                         : row->count > data->count ||
                               (row->count > 1 && row->count - k == data->count - column);
    if (above)
      g_string_append_printf(heading, "%s ", row->cell[k]);
  }
}

/* From the two lines above the numbers: names, and perhaps units below them. */
static void set_headings(IntimaNumberTable *self, char **lines, int first_row, const Row *data,
                         char separator) {
  g_autoptr(GPtrArray) headings = g_ptr_array_new();
  for (int column = 0; column < self->columns; column++) {
    GString *heading = g_string_new(NULL);
    for (int i = first_row - 1, used = 0; i >= 0 && used < 2; i--) {
      g_auto(Row) row = row_split(lines[i] + strspn(lines[i], "# "), separator);
      if (used == 0 || row.count >= data->count)
        add_heading(heading, &row, data, column, separator);
      used += row.count > 0;
    }
    g_ptr_array_add(headings, g_string_free(heading, FALSE));
  }
  g_ptr_array_add(headings, NULL);
  self->headings = (GStrv)g_ptr_array_free(g_steal_pointer(&headings), FALSE);
}

static gboolean refuse_line(char **lines, int index, const char *path, GError **error) {
  g_autofree char *shown = intima_excerpt(lines[index]);
  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
              _("“%s” is not a depth and a density; give two numbers on each line"), shown);
  return intima_error_locate(error, path, index + 1);
}

static gboolean read_rows(IntimaNumberTable *self, char **lines, const char *path, GError **error) {
  const char separator = find_separator(lines);
  const Habits habits = find_habits(lines, separator);
  int note = -1; /* the first line of text since the numbers began */
  for (int i = 0; lines[i]; i++) {
    g_auto(Row) row = row_of_numbers(lines[i], separator);
    double number = 0;
    if (row.count == 0)
      continue;
    if (!is_data(&row)) {
      if (intima_number_scan(row.cell[0], &number) &&
          (self->columns > 0 || (row.count <= 2 && row.width >= 2)))
        return refuse_line(lines, i, path, error);
      if (self->columns > 0 && note < 0)
        note = i;
      continue;
    }
    if (self->columns == 0) {
      self->columns = MIN(row.count, 3);
      set_headings(self, lines, i, &row, separator);
    }
    if (note >= 0 || row.count != self->columns)
      return refuse_line(lines, note >= 0 ? note : i, path, error);
    if (!check_unambiguous(&row, &habits, error))
      return intima_error_locate(error, path, i + 1);
    add_row(self, &row, &habits);
  }
  return TRUE;
}

gboolean intima_number_table_parse(IntimaNumberTable *self, GBytes *bytes, const char *path,
                                   GError **error) {
  *self = (IntimaNumberTable){.values = g_array_new(FALSE, FALSE, sizeof(double))};
  g_autofree char *text = intima_text_decode(bytes, FALSE, error);
  if (!text)
    return intima_error_locate(error, path, 0);
  g_auto(GStrv) lines = g_strsplit(text, "\n", MAX_LINES + 1);
  if (g_strv_length(lines) > MAX_LINES) {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("the file is over the limit of %d lines"), MAX_LINES);
    return intima_error_locate(error, path, 0);
  }
  return read_rows(self, lines, path, error);
}

void intima_number_table_clear(IntimaNumberTable *self) {
  g_clear_pointer(&self->values, g_array_unref);
  g_clear_pointer(&self->headings, g_strfreev);
}
