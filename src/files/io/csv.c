#include "files/io/csv.h"

#include <math.h>
#include <string.h>

struct IntimaCsv {
  IntimaRows rows;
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
  *self = (IntimaCsv){{take_number, take_text, take_end, style.units},
                      output,
                      style,
                      style.semicolons ? ';' : ',',
                      g_string_new(NULL),
                      g_string_new(NULL)};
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
    g_ascii_formatd(text, sizeof text, "%.12g", value == 0 ? 0 : value);
    g_string_append(self->row, self->style.semicolons ? g_strdelimit(text, ".", ',') : text);
  }
  end_cell(self, column, dimension);
}

void intima_csv_text(IntimaCsv *self, const char *column, const char *text) {
  const char *first = text + strspn(text, " ");
  gboolean quoted = strpbrk(text, ",;\"\t\r\n") != NULL;
  if (quoted)
    g_string_append_c(self->row, '"');
  if (*first && strchr("=+-@\t\r", *first))
    g_string_append_c(self->row, '\'');
  for (; *text; text++) {
    if (*text == '"')
      g_string_append_c(self->row, '"');
    g_string_append_c(self->row, *text);
  }
  if (quoted)
    g_string_append_c(self->row, '"');
  end_cell(self, column, INTIMA_PURE);
}

static void write_line(IntimaCsv *self, GString *line) {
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
  return intima_output_commit(self->output, error);
}
