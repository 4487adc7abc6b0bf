#include "files/formats/xlsx-sheet.h"

#include "base/number.h"

#include <string.h>

/* No cell keeps more of a text than this, so a long string that many cells share costs little. */
enum { LONGEST_STRING = 2000, ESCAPE_LENGTH = sizeof "_xHHHH_" - 1 };

typedef enum { NUMBER, SHARED_STRING, TEXT, FORMULA_TEXT, LOGICAL, ISO_DATE } CellType;

typedef struct {
  const IntimaXlsxShared *shared;
  IntimaBuilder *builder;
  GString *text; /* Of the present cell or shared string. */
  gboolean in_text, in_phonetics;

  IntimaAddress at;
  CellType type;
  int style;
  gboolean has_formula;
} Reader;

/* The UTF-16 code unit of the escape with which a text starts, or −1. */
static int read_escape(const char *text) {
  if (!g_str_has_prefix(text, "_x") || strspn(text + 2, "0123456789abcdefABCDEF") != 4 ||
      text[ESCAPE_LENGTH - 1] != '_')
    return -1;
  return (int)g_ascii_strtoll(text + 2, NULL, 16);
}

char *intima_xlsx_unescape(const char *text) {
  GString *plain = g_string_new(NULL);
  while (*text && plain->len < LONGEST_STRING) {
    const int unit = read_escape(text);
    if (unit < 0) {
      g_string_append_c(plain, *text++);
      continue;
    }
    text += ESCAPE_LENGTH;

    /* A character beyond U+FFFF takes two escapes. */
    const gboolean is_pair = unit >= 0xd800 && unit < 0xdc00 && read_escape(text) >= 0xdc00;
    const gunichar2 units[] = {unit, is_pair ? read_escape(text) : 0};
    g_autofree char *character = g_utf16_to_utf8(units, 2, NULL, NULL, NULL);
    g_string_append(plain, character ? character : "\ufffd");
    if (is_pair)
      text += ESCAPE_LENGTH;
  }
  return g_string_free(plain, FALSE);
}

/* Text stands in <v> or <t>, but that within <rPh> is a hint at pronunciation and is not shown. */
static void follow_text(Reader *self, const IntimaElement *element, gboolean is_start) {
  if (intima_element_is(element, "rPh"))
    self->in_phonetics = is_start;
  self->in_text = is_start && !self->in_phonetics &&
                  (intima_element_is(element, "v") || intima_element_is(element, "t"));
}

static void take_text(gpointer data, const char *text, gsize length) {
  Reader *self = data;
  if (self->in_text)
    g_string_append_len(self->text, text, (gssize)length);
}

static void start_in_strings(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  follow_text(self, element, TRUE);
  if (intima_element_is(element, "si"))
    g_string_truncate(self->text, 0);
}

static void end_in_strings(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  follow_text(self, element, FALSE);
  if (intima_element_is(element, "si"))
    g_ptr_array_add(self->shared->strings, intima_xlsx_unescape(self->text->str));
}

void intima_xlsx_read_strings(IntimaXlsxShared *shared, const char *part) {
  static const IntimaXmlHandlers handlers = {start_in_strings, end_in_strings, take_text};
  g_autoptr(GString) text = g_string_new(NULL);
  Reader reader = {.shared = shared, .text = text};
  intima_package_parse(shared->package, part, INTIMA_MAX_UNPACKED_BYTES, &handlers, &reader,
                       &shared->strings_fault);
}

/* Reads "B3". Without letters the column is −1. */
static IntimaAddress read_address(const char *text) {
  int column = 0;
  for (; g_ascii_isupper(*text); text++)
    column = MIN(26 * column + *text - 'A' + 1, INTIMA_MAX_COLUMNS + 1);

  const gint64 line = g_ascii_strtoll(text, NULL, 10);
  return (IntimaAddress){(int)CLAMP(line, 0, INTIMA_LARGEST_COUNT), column - 1};
}

static CellType type_called(const char *name) {
  static const struct {
    const char *name;
    CellType type;
  } types[] = {{"", NUMBER},          {"n", NUMBER},  {"s", SHARED_STRING},
               {"str", FORMULA_TEXT}, {"b", LOGICAL}, {"d", ISO_DATE}};
  for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
    if (g_str_equal(name, types[i].name))
      return types[i].type;
  return TEXT;
}

/* A row or a cell that does not state its place follows the one before it. */
static void begin_row(Reader *self, const IntimaElement *row) {
  const int next = MIN(self->at.line + 1, INTIMA_LARGEST_COUNT);
  const int stated = intima_element_count(row, "r", 0);
  self->at = (IntimaAddress){stated > 0 ? stated : next, -1};

  if (intima_element_flag(row, "hidden"))
    intima_builder_hide_lines(self->builder, self->at.line, self->at.line);
}

static void begin_cell(Reader *self, const IntimaElement *cell) {
  const int stated = read_address(intima_element_text(cell, "r")).column;
  self->at.column = stated >= 0 ? stated : self->at.column + 1;
  self->type = type_called(intima_element_text(cell, "t"));
  self->style = intima_element_count(cell, "s", 0);
  self->has_formula = FALSE;
  g_string_truncate(self->text, 0);
}

static void note_merge(Reader *self, const char *range) {
  const char *colon = strchr(range, ':');
  if (colon)
    intima_builder_merge(self->builder, read_address(range), read_address(colon + 1).line);
}

static void start_in_sheet(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  follow_text(self, element, TRUE);

  if (intima_element_is(element, "c"))
    begin_cell(self, element);
  else if (intima_element_is(element, "f"))
    self->has_formula = TRUE;
  else if (intima_element_is(element, "row"))
    begin_row(self, element);
  else if (intima_element_is(element, "mergeCell"))
    note_merge(self, intima_element_text(element, "ref"));
  else if (intima_element_is(element, "col") && intima_element_flag(element, "hidden"))
    intima_builder_hide_columns(self->builder, intima_element_count(element, "min", 0) - 1,
                                intima_element_count(element, "max", 0) - 1);
}

/* Libraries that write workbooks cannot compute. openpyxl leaves the value out, and XlsxWriter
 * writes 0. A formula whose result is text may well give an empty one. */
static gboolean lacks_its_value(const Reader *self) {
  if (!self->has_formula || self->type == FORMULA_TEXT)
    return FALSE;
  return self->text->len == 0 ||
         (self->shared->computes_on_load && g_str_equal(self->text->str, "0"));
}

static void add_shared_string(Reader *self, GError **error) {
  const IntimaXlsxShared *shared = self->shared;
  guint64 index = 0;
  if (g_ascii_string_to_unsigned(self->text->str, 10, 0, G_MAXINT, &index, NULL) &&
      index < shared->strings->len)
    intima_builder_add_text(self->builder, self->at, shared->strings->pdata[index]);
  else if (shared->strings_fault)
    g_propagate_error(error, g_error_copy(shared->strings_fault));
  else
    intima_refuse_damaged_workbook(error);
}

static void end_cell(Reader *self, GError **error) {
  const char *text = self->text->str;
  double number = 0;
  if (lacks_its_value(self)) {
    intima_builder_add_fault(self->builder, self->at, INTIMA_FAULT_FORMULA, "=…");
    return;
  }
  if (!*text)
    return;

  if (self->type == NUMBER && intima_number_scan(text, &number)) {
    const IntimaNumberFormat format = intima_styles_format(self->shared->styles, self->style);
    intima_builder_add_number(self->builder, self->at, number, &format);
  } else if (self->type == SHARED_STRING) {
    add_shared_string(self, error);
  } else if (self->type == LOGICAL) {
    intima_builder_add_text(self->builder, self->at, *text == '0' ? "FALSE" : "TRUE");
  } else if (self->type == ISO_DATE) {
    intima_builder_add_fault(self->builder, self->at, INTIMA_FAULT_DATE, text);
  } else {
    g_autofree char *plain = intima_xlsx_unescape(text);
    intima_builder_add_text(self->builder, self->at, plain);
  }
}

static void end_in_sheet(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  follow_text(self, element, FALSE);

  if (intima_builder_has_failed(self->builder))
    intima_grid_refuse_size(error);
  else if (intima_element_is(element, "c") && self->at.column >= 0)
    end_cell(self, error);
}

void intima_xlsx_read_sheet(const IntimaXlsxShared *shared, const char *part,
                            IntimaBuilder *builder) {
  static const IntimaXmlHandlers handlers = {start_in_sheet, end_in_sheet, take_text};
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GError) error = NULL;
  Reader reader = {.shared = shared, .builder = builder, .text = text, .at = {0, -1}};

  if (intima_package_size(shared->package, part) > (gint64)INTIMA_MAX_UNPACKED_BYTES)
    intima_refuse_unpacked_size(INTIMA_MAX_UNPACKED_BYTES, &error);
  else
    intima_package_parse(shared->package, part, INTIMA_MAX_UNPACKED_BYTES, &handlers, &reader,
                         &error);

  if (error)
    intima_builder_fail(builder, error);
}
