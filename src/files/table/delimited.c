#include "files/table/delimited.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n.h>
#include <string.h>

enum { SAMPLED_LINES = 400, SAMPLED_CELLS = 40, LONGEST_QUOTATION = 1000 };
/* Separators that are more than one character. */
enum { ANY_SPACE = ' ', WIDE_SPACE = 1, WORD_SPACE = 2 };

typedef struct {
  const char *start, *end; /* without the comment's mark */
  int number;
  gboolean is_comment;
} Line;

static gboolean opens_cell(const char *line, const char *c) {
  return *c == '"' && (c == line || strchr("\t;|, ", c[-1]));
}

/* NULL if the mark opens no quotation after all, like that of inches. */
static const char *closing_quote(const char *open) {
  for (const char *c = open + 1; *c && c - open < LONGEST_QUOTATION; c++) {
    if (*c == '"' && c[1] != '"')
      return strchr("\t;|, \n", c[1]) ? c : NULL;
    c += *c == '"';
  }
  return NULL;
}

static gboolean starts_comment(const char *text) {
  return *text == '#' && !g_str_has_prefix(text, "#N/A") && !g_str_has_prefix(text, "#DIV");
}

/* A quoted heading may go on over several lines of the file. */
static GArray *lines_of(const char *text) {
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
  for (int number = 1; *text && lines->len <= INTIMA_MAX_ROWS; number++) {
    Line line = {text, text, number, starts_comment(text + strspn(text, " \t"))};
    if (line.is_comment)
      line.end = line.start += strspn(text, "# ");
    for (const char *quoted_until = text;
         *line.end && (*line.end != '\n' || line.end < quoted_until); line.end++) {
      number += *line.end == '\n';
      if (line.end >= quoted_until && !line.is_comment && opens_cell(text, line.end) &&
          closing_quote(line.end))
        quoted_until = closing_quote(line.end) + 1;
    }
    g_array_append_val(lines, line);
    text = line.end + (*line.end != '\0');
  }
  return lines;
}

static gboolean separates(const char *c, char separator) {
  const gboolean space = *c == ' ' || *c == '\t';
  if (separator == WIDE_SPACE)
    return *c == '\t' || (space && c[1] == ' ');
  if (separator == WORD_SPACE) /* a unit in brackets belongs to the word before it */
    return space && c[1] != '(' && c[1] != '[';
  return separator == ANY_SPACE ? space : *c == separator;
}

static const char *read_quotation(const char *open, const char *end, GString *cell) {
  const char *close = *open == '"' ? closing_quote(open) : NULL;
  if (!close || close >= end)
    return open;
  for (const char *c = open + 1; c < close; c += *c == '"' ? 2 : 1)
    g_string_append_c(cell, *c);
  return close + 1;
}

static GPtrArray *split(const Line *line, char separator, guint most) {
  const gboolean spaces = separator == ANY_SPACE || separator <= WORD_SPACE;
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
  for (const char *c = line->start; c <= line->end && cells->len < most; c++) {
    while (c < line->end && (*c == ' ' || (spaces && *c == '\t')))
      c++;
    if (c == line->end && (spaces || cells->len == 0))
      break;
    GString *cell = g_string_new(NULL);
    for (c = read_quotation(c, line->end, cell); c < line->end && !separates(c, separator); c++)
      g_string_append_c(cell, *c);
    g_ptr_array_add(cells, intima_text_unquote(g_string_free(cell, FALSE)));
  }
  return cells;
}

/* Higher for a row of nothing but numbers than for one with text among them. */
static int likeness_to_data(const GPtrArray *cells) {
  int numbers = 0;
  int texts = 0;
  for (guint i = 0; i < cells->len && i < SAMPLED_CELLS; i++) {
    const IntimaCellKind kind = intima_cell_of(cells->pdata[i]).kind;
    numbers += kind == INTIMA_CELL_NUMBER;
    texts += kind == INTIMA_CELL_TEXT;
  }
  return numbers < 2 ? 0 : 2 + (texts == 0);
}

/* Commas and spaces come last: they also occur inside numbers. */
static char find_separator(const GArray *lines) {
  char best = ',';
  int most = 0;
  for (const char *separator = "\t;|, "; *separator; separator++) {
    int score = 0;
    for (guint i = 0; i < lines->len; i += lines->len / SAMPLED_LINES + 1) {
      const Line *line = &g_array_index(lines, Line, i);
      g_autoptr(GPtrArray) cells = split(line, *separator, SAMPLED_CELLS);
      score += line->is_comment ? 0 : likeness_to_data(cells);
    }
    if (score > most) {
      most = score;
      best = *separator;
    }
  }
  return best;
}

/* Of the first row of numbers from this line on; 0 if there is none. */
static guint width_of_data(const GArray *lines, guint *index, char separator) {
  for (; *index < lines->len; ++*index) {
    const Line *line = &g_array_index(lines, Line, *index);
    g_autoptr(GPtrArray) cells = split(line, separator, INTIMA_MAX_COLUMNS);
    if (!line->is_comment && likeness_to_data(cells) > 0)
      return cells->len;
  }
  return 0;
}

/* Headings have spaces of their own, and in a comment any separator at all. They are split in
 * whichever way gives one for each column, or for each but the row numbers. */
static GPtrArray *split_heading(const Line *line, char separator, guint width) {
  const char ways[] = {separator == ANY_SPACE ? WIDE_SPACE : separator,
                       '\t',
                       ';',
                       ',',
                       WIDE_SPACE,
                       WORD_SPACE,
                       '\0'};
  for (guint lacking = 0; lacking < 2 && width >= 2 + lacking; lacking++) {
    for (const char *way = ways; *way; way++) {
      g_autoptr(GPtrArray) cells = split(line, *way, width + 1);
      if (cells->len == width - lacking)
        return g_steal_pointer(&cells);
    }
  }
  return split(line, separator == ANY_SPACE ? '\n' : separator, INTIMA_MAX_COLUMNS + 1);
}

static gboolean starts_with_text(const GPtrArray *cells) {
  return cells->len > 0 && intima_cell_of(cells->pdata[0]).kind == INTIMA_CELL_TEXT;
}

static gboolean fill(IntimaGrid *grid, const GArray *lines, GError **error) {
  const char separator = find_separator(lines);
  guint data_line = 0;
  guint width = width_of_data(lines, &data_line, separator);
  for (guint i = 0; i < lines->len; i++) {
    const Line *line = &g_array_index(lines, Line, i);
    g_autoptr(GPtrArray) cells = split(line, separator, INTIMA_MAX_COLUMNS + 1);
    if (line->is_comment ||
        (separator == ANY_SPACE && starts_with_text(cells) && likeness_to_data(cells) == 0)) {
      if (data_line < i) {
        data_line = i;
        width = width_of_data(lines, &data_line, separator);
      }
      g_ptr_array_unref(cells);
      cells = split_heading(line, separator, width);
    }
    if (!intima_grid_add_row(grid, line->number, line->is_comment, error))
      return FALSE;
    for (guint k = 0; k < cells->len; k++)
      if (!intima_grid_add_cell(grid, cells->pdata[k], FALSE, error))
        return FALSE;
  }
  return TRUE;
}

IntimaGrid *intima_delimited_parse(GBytes *bytes, GError **error) {
  g_autofree char *text = intima_text_decode(bytes, FALSE, error);
  if (!text)
    return NULL;
  g_autoptr(GArray) lines = lines_of(text);
  g_autoptr(IntimaGrid) grid = intima_grid_new("");
  if (lines->len > INTIMA_MAX_ROWS) {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("the file is over the limit of %d lines"), INTIMA_MAX_ROWS);
    return NULL;
  }
  if (!fill(grid, lines, error))
    return NULL;
  intima_grid_finish(grid);
  return g_steal_pointer(&grid);
}
