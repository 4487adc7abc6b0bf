#include "files/io/csv.h"

#include <math.h>
#include <string.h>

struct IntimaCsv {
  IntimaRows rows; /* It comes first, so that a pointer to it can be cast to the whole. */
  IntimaOutput *output;
  IntimaCsvStyle style;
  char separator;
  GString *header; /* NULL once it is written */
  GString *row;
};

static void take_number(IntimaRows *rows, const char *column, IntimaDimension dimension,
                        double value) {
  intima_csv_number((IntimaCsv *)rows, column, dimension, value);
}

static void take_text(IntimaRows *rows, const char *column, const char *text) {
  intima_csv_text((IntimaCsv *)rows, column, text);
}

static void take_end(IntimaRows *rows) {
  intima_csv_end_row((IntimaCsv *)rows);
}

IntimaRows *intima_csv_rows(IntimaCsv *self) {
  return &self->rows;
}

IntimaCsv *intima_csv_open(const char *path, IntimaCsvStyle style, GError **error) {
  IntimaOutput *output = intima_output_open(path, error);
  if (!output)
    return NULL;

  IntimaCsv *self = g_new(IntimaCsv, 1);
  *self = (IntimaCsv){
      .rows = {take_number, take_text, take_end, style.units},
      .output = output,
      .style = style,
      .separator = style.semicolons ? ';' : ',',
      .header = g_string_new(NULL),
      .row = g_string_new(NULL),
  };
  return self;
}

void intima_csv_free(IntimaCsv *self) {
  intima_output_free(self->output);
  if (self->header)
    g_string_free(self->header, TRUE);
  g_string_free(self->row, TRUE);
  g_free(self);
}

static void end_cell(IntimaCsv *self, const char *column, IntimaDimension dimension) {
  g_string_append_c(self->row, self->separator);
  if (self->header)
    g_string_append_printf(self->header, "%s%s%c", column,
                           intima_unit_suffix(dimension, self->style.units), self->separator);
}

void intima_csv_number(IntimaCsv *self, const char *column, IntimaDimension dimension,
                       double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  value *= intima_unit_scale(dimension, self->style.units);

  if (!isnan(value)) {
    /* A negative zero is written without its sign. */
    g_ascii_formatd(text, sizeof text, "%.12g", value == 0 ? 0 : value);
    if (self->style.semicolons)
      g_strdelimit(text, ".", ',');
    g_string_append(self->row, text);
  }
  end_cell(self, column, dimension);
}

static gboolean looks_like_formula(const char *text) {
  const char first = text[strspn(text, " ")];
  return first != '\0' && strchr("=+-@\t\r", first) != NULL;
}

void intima_csv_text(IntimaCsv *self, const char *column, const char *text) {
  const gboolean needs_quotes = strpbrk(text, ",;\"\t\r\n") != NULL;
  if (needs_quotes)
    g_string_append_c(self->row, '"');
  if (looks_like_formula(text))
    g_string_append_c(self->row, '\'');

  for (const char *c = text; *c; c++) {
    if (*c == '"')
      g_string_append_c(self->row, '"');
    g_string_append_c(self->row, *c);
  }

  if (needs_quotes)
    g_string_append_c(self->row, '"');
  end_cell(self, column, INTIMA_PURE);
}

static void write_line(IntimaCsv *self, GString *line) {
  /* The newline replaces the separator after the last cell. */
  line->str[line->len - 1] = '\n';
  intima_output_write(self->output, line->str, line->len);
  g_string_truncate(line, 0);
}

void intima_csv_end_row(IntimaCsv *self) {
  if (self->header) {
    write_line(self, self->header);
    g_string_free(g_steal_pointer(&self->header), TRUE);
  }

  if (self->rows.is_dummy)
    g_string_truncate(self->row, 0);
  else
    write_line(self, self->row);
}

gboolean intima_csv_failed(const IntimaCsv *self) {
  return intima_output_failed(self->output);
}

gboolean intima_csv_commit(IntimaCsv *self, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  return intima_output_commit(self->output, error);
}
