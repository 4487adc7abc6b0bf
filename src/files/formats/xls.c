#include "files/formats/xls.h"

#include "files/formats/biff.h"
#include "files/formats/builder.h"

#include <string.h>

/* The records that are read, under their names in [MS-XLS], section 2.4. */
enum {
  RECORD_FORMULA = 0x0006,
  RECORD_EOF = 0x000a,
  RECORD_DATE_1904 = 0x0022,
  RECORD_FILE_PASS = 0x002f,
  RECORD_COL_INFO = 0x007d,
  RECORD_BOUND_SHEET = 0x0085,
  RECORD_MUL_RK = 0x00bd,
  RECORD_XF = 0x00e0,
  RECORD_MERGE_CELLS = 0x00e5,
  RECORD_SST = 0x00fc,
  RECORD_LABEL_SST = 0x00fd,
  RECORD_NUMBER = 0x0203,
  RECORD_LABEL = 0x0204,
  RECORD_BOOL_ERR = 0x0205,
  RECORD_STRING = 0x0207,
  RECORD_ROW = 0x0208,
  RECORD_RK = 0x027e,
  RECORD_FORMAT = 0x041e,
  RECORD_BOF = 0x0809,
};

enum { BIFF8_VERSION = 0x0600, HIDDEN_ROW = 0x20, HIDDEN_COLUMN = 0x01, HIDDEN_SHEET = 0x03 };
enum { RK_IS_HUNDREDTHS = 0x01, RK_IS_INTEGER = 0x02, RK_CELL_BYTES = 6 };
enum { RESULT_TEXT, RESULT_LOGICAL, RESULT_ERROR, RESULT_EMPTY };

typedef struct {
  GBytes *stream;
  IntimaStyles *styles;
  GPtrArray *strings, *sheet_names;
  GArray *sheet_offsets;
  gboolean from_1904;

  IntimaBuilder *builder; /* Of the present sheet. */
  IntimaAddress at;       /* Of the last cell. The text of a formula follows in its own record. */
  GArray *empty_results;  /* The addresses of formulas whose result is an empty text. */
  gboolean has_results;   /* Some formula has another result. */
} Reader;

static void reader_clear(Reader *self) {

  intima_styles_free(self->styles);
  g_ptr_array_unref(self->strings);
  g_ptr_array_unref(self->sheet_names);
  g_array_unref(self->sheet_offsets);
  g_array_unref(self->empty_results);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static int read_short(IntimaBiff *record) {
  return (int)intima_biff_read(record, 2);
}

static double double_of(guint64 bits) {
  double number = 0;
  memcpy(&number, &bits, sizeof number);
  return number;
}

/* An "RK number" packs an integer, or the upper part of a double, into 30 bits. */
static double read_rk_number(IntimaBiff *record) {
  const guint32 packed = intima_biff_read(record, 4);
  const guint32 bits = packed & ~(guint32)(RK_IS_HUNDREDTHS | RK_IS_INTEGER);
  const double number =
      packed & RK_IS_INTEGER ? (gint32)bits / 4.0 : double_of((guint64)bits << 32);
  return packed & RK_IS_HUNDREDTHS ? number / 100 : number;
}

static void read_address(Reader *self, IntimaBiff *record) {
  self->at.line = read_short(record) + 1;
  self->at.column = read_short(record);
}

static void add_number(Reader *self, int style, double number) {
  const IntimaNumberFormat format = intima_styles_format(self->styles, style);
  intima_builder_add_number(self->builder, self->at, number, &format);
}

static void add_string(Reader *self, IntimaBiff *record) {
  g_autofree char *text = intima_biff_read_string(record, 2);
  intima_builder_add_text(self->builder, self->at, text);
}

static void add_logical_or_error(Reader *self, guint value, gboolean is_error) {
  static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0f] = "#VALUE!",
                                       [0x17] = "#REF!",  [0x1d] = "#NAME?",  [0x24] = "#NUM!"};
  const char *text = value ? "TRUE" : "FALSE";
  if (is_error)
    text = value < G_N_ELEMENTS(errors) && errors[value] ? errors[value] : "#N/A";
  intima_builder_add_text(self->builder, self->at, text);
}

/* The result is a double, unless its last two bytes are all ones. Then the first gives its kind. */
static void add_formula(Reader *self, IntimaBiff *record, int style) {
  const guint64 result = intima_biff_read(record, 8);
  const guint kind = result & 0xff;
  const gboolean is_number = result >> 48 != 0xffff;
  if (!is_number && kind == RESULT_EMPTY) {
    g_array_append_val(self->empty_results, self->at);
    return;
  }

  self->has_results = TRUE;
  if (is_number)
    add_number(self, style, double_of(result));
  else if (kind == RESULT_LOGICAL || kind == RESULT_ERROR)
    add_logical_or_error(self, result >> 16 & 0xff, kind == RESULT_ERROR);
}

/* xlwt cannot compute, and gives every formula an empty result. */
static void mark_uncomputed_formulas(Reader *self) {
  for (guint i = 0; i < self->empty_results->len; i++)
    intima_builder_add_fault(self->builder, g_array_index(self->empty_results, IntimaAddress, i),
                             INTIMA_FAULT_FORMULA, "=…");
}

static void add_shared_string(Reader *self, IntimaBiff *record) {
  const guint index = intima_biff_read(record, 4);
  if (index < self->strings->len)
    intima_builder_add_text(self->builder, self->at, self->strings->pdata[index]);
  else
    record->is_damaged = TRUE;
}

static void read_cell(Reader *self, IntimaBiff *record) {
  read_address(self, record);
  const int style = read_short(record);

  if (record->type == RECORD_NUMBER) {
    add_number(self, style, double_of(intima_biff_read(record, 8)));
  } else if (record->type == RECORD_RK) {
    add_number(self, style, read_rk_number(record));
  } else if (record->type == RECORD_FORMULA) {
    add_formula(self, record, style);
  } else if (record->type == RECORD_LABEL_SST) {
    add_shared_string(self, record);
  } else if (record->type == RECORD_LABEL) {
    add_string(self, record);
  } else {
    const guint value = intima_biff_read(record, 1);
    add_logical_or_error(self, value, intima_biff_read(record, 1) != 0);
  }
}

static void read_run_of_numbers(Reader *self, IntimaBiff *record) {
  read_address(self, record);
  while (intima_biff_left(record) >= RK_CELL_BYTES) {
    const int style = read_short(record);
    add_number(self, style, read_rk_number(record));
    self->at.column++;
  }
}

static void read_row(Reader *self, IntimaBiff *record) {
  const int line = read_short(record) + 1;
  /* Its columns and height, and two unused fields, stand before the flags. */
  intima_biff_read(record, 6);
  intima_biff_read(record, 4);
  if (read_short(record) & HIDDEN_ROW)
    intima_builder_hide_lines(self->builder, line, line);
}

static void read_columns(Reader *self, IntimaBiff *record) {
  const int first = read_short(record);
  const int last = read_short(record);
  /* Their width and style stand before the flags. */
  intima_biff_read(record, 4);
  if (read_short(record) & HIDDEN_COLUMN)
    intima_builder_hide_columns(self->builder, first, last);
}

static void read_merges(Reader *self, IntimaBiff *record) {
  const int count = read_short(record);
  for (int i = 0; i < count; i++) {
    const int first_line = read_short(record) + 1;
    const int last_line = read_short(record) + 1;
    const int first_column = read_short(record);
    read_short(record);
    if (record->is_damaged)
      return;
    intima_builder_merge(self->builder, (IntimaAddress){first_line, first_column}, last_line);
  }
}

static void read_sheet_record(Reader *self, IntimaBiff *record) {
  static const struct {
    guint type;
    void (*read)(Reader *self, IntimaBiff *record);
  } readers[] = {
      {RECORD_NUMBER, read_cell},
      {RECORD_RK, read_cell},
      {RECORD_FORMULA, read_cell},
      {RECORD_LABEL_SST, read_cell},
      {RECORD_LABEL, read_cell},
      {RECORD_BOOL_ERR, read_cell},
      {RECORD_STRING, add_string},
      {RECORD_MUL_RK, read_run_of_numbers},
      {RECORD_ROW, read_row},
      {RECORD_COL_INFO, read_columns},
      {RECORD_MERGE_CELLS, read_merges},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(readers); i++) {
    if (record->type == readers[i].type) {
      readers[i].read(self, record);
      return;
    }
  }
}

/* A sheet's records lie between BOF and EOF. A chart on it is nested between its own pair. */
static void read_sheet(Reader *self, gsize offset) {
  IntimaBiff record = intima_biff_at(self->stream, offset);
  int nesting = 0;
  while (!intima_builder_has_failed(self->builder) && intima_biff_next(&record)) {
    nesting += (record.type == RECORD_BOF) - (record.type == RECORD_EOF);
    if (nesting == 0 && record.type == RECORD_EOF)
      return;
    if (nesting <= 0)
      break;
    if (nesting == 1)
      read_sheet_record(self, &record);
  }

  g_autoptr(GError) error = NULL;
  intima_refuse_damaged_workbook(&error);
  intima_builder_fail(self->builder, error);
}

static void note_sheet(Reader *self, IntimaBiff *record) {
  const gsize offset = intima_biff_read(record, 4);
  const gboolean is_hidden = (intima_biff_read(record, 1) & HIDDEN_SHEET) != 0;
  const gboolean is_worksheet = intima_biff_read(record, 1) == 0;
  if (is_hidden || !is_worksheet)
    return;

  g_ptr_array_add(self->sheet_names, intima_biff_read_string(record, 1));
  g_array_append_val(self->sheet_offsets, offset);
}

static void read_strings(Reader *self, IntimaBiff *record) {
  /* The first number counts the cells that use the strings. */
  intima_biff_read(record, 4);
  const guint count = intima_biff_read(record, 4);
  for (guint i = 0; i < MIN(count, INTIMA_MAX_CELLS); i++) {
    g_ptr_array_add(self->strings, intima_biff_read_string(record, 2));
    if (record->is_damaged)
      return;
  }
}

static void read_workbook_record(Reader *self, IntimaBiff *record) {
  if (record->type == RECORD_BOUND_SHEET) {
    note_sheet(self, record);
  } else if (record->type == RECORD_SST) {
    read_strings(self, record);
  } else if (record->type == RECORD_FORMAT) {
    const int id = read_short(record);
    g_autofree char *code = intima_biff_read_string(record, 2);
    intima_styles_define_format(self->styles, id, code);
  } else if (record->type == RECORD_XF) {
    /* The style's font stands before its format. */
    read_short(record);
    intima_styles_add(self->styles, read_short(record));
  } else if (record->type == RECORD_DATE_1904) {
    self->from_1904 = read_short(record) != 0;
  }
}

static gboolean read_workbook(Reader *self, GError **error) {
  IntimaBiff record = intima_biff_at(self->stream, 0);
  if (!intima_biff_next(&record) || record.type != RECORD_BOF ||
      read_short(&record) != BIFF8_VERSION)
    return intima_refuse_unknown_format(error);

  /* All that follows a password is encrypted. */
  while (intima_biff_next(&record) && record.type != RECORD_FILE_PASS) {
    if (record.type == RECORD_EOF && self->sheet_names->len > 0)
      return TRUE;
    read_workbook_record(self, &record);
    if (self->sheet_names->len > INTIMA_MAX_SHEETS)
      return intima_refuse_many_sheets(error);
  }
  return intima_refuse_damaged_workbook(error);
}

GPtrArray *intima_xls_parse(GBytes *stream, GError **error) {
  g_auto(Reader) reader = {
      .stream = stream,
      .styles = intima_styles_new(),
      .strings = g_ptr_array_new_with_free_func(g_free),
      .sheet_names = g_ptr_array_new_with_free_func(g_free),
      .sheet_offsets = g_array_new(FALSE, FALSE, sizeof(gsize)),
      .empty_results = g_array_new(FALSE, FALSE, sizeof(IntimaAddress)),
  };
  if (!read_workbook(&reader, error))
    return NULL;

  GPtrArray *grids = g_ptr_array_new_with_free_func((GDestroyNotify)intima_grid_free);
  int room = INTIMA_WORKBOOK_ROOM;
  for (guint i = 0; i < reader.sheet_names->len; i++) {
    reader.builder = intima_builder_new(reader.sheet_names->pdata[i], reader.from_1904, &room);
    reader.has_results = FALSE;
    g_array_set_size(reader.empty_results, 0);

    read_sheet(&reader, g_array_index(reader.sheet_offsets, gsize, i));
    if (!reader.has_results)
      mark_uncomputed_formulas(&reader);
    g_ptr_array_add(grids, intima_builder_finish(reader.builder));
  }
  return grids;
}
