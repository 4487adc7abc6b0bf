#include "files/table/xlsx.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>
#include <zip.h>

enum { MOST_SHEETS = 200, DEEPEST_NESTING = 64, BLOCK_BYTES = 1 << 16 };

typedef struct {
  zip_t *archive;
  gsize unpacked;
  int nesting;
  GHashTable *targets; /* the part that each relationship of the workbook leads to */
  char *strings_part;
  GPtrArray *sheet_parts, *grids, *strings;
  IntimaGrid *grid; /* that is being filled */
  guint cells;      /* in the grids before it */
  GString *text;    /* of the present cell or shared string */
  gboolean in_text, in_phonetics;
  char type; /* the present cell's: 'n' for a number, 's' for a shared string, or 't' */
  int line, column;
} Reader;

static void reader_clear(Reader *self) {
  if (self->archive)
    zip_discard(self->archive);
  g_hash_table_unref(self->targets);
  g_free(self->strings_part);
  g_ptr_array_unref(self->sheet_parts);
  g_ptr_array_unref(self->grids);
  g_ptr_array_unref(self->strings);
  g_string_free(self->text, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean refuse_as_damaged(GError **error) {
  return intima_fail(error, INTIMA_ERROR_INPUT,
                     _("this workbook is damaged or locked; save it again as .xlsx or CSV"));
}

/* Writers differ in the prefixes that they give their names. */
static gboolean is_named(const char *name, const char *wanted) {
  return g_str_equal(strchr(name, ':') ? strchr(name, ':') + 1 : name, wanted);
}

static const char *attribute(const char **names, const char **values, const char *wanted) {
  for (; *names; names++, values++)
    if (is_named(*names, wanted))
      return *values;
  return "";
}

static void note_relationship(Reader *self, const char **names, const char **values) {
  const char *type = attribute(names, values, "Type");
  const char *target = attribute(names, values, "Target");
  g_autofree char *part = *target == '/' ? g_strdup(target + 1) : g_strconcat("xl/", target, NULL);
  if (g_str_has_suffix(type, "/sharedStrings") && !self->strings_part)
    self->strings_part = g_steal_pointer(&part);
  else if (g_str_has_suffix(type, "/worksheet"))
    g_hash_table_insert(self->targets, g_strdup(attribute(names, values, "Id")),
                        g_steal_pointer(&part));
}

static void note_sheet(Reader *self, const char **names, const char **values, GError **error) {
  const char *part = g_hash_table_lookup(self->targets, attribute(names, values, "id"));
  if (!part || strstr(attribute(names, values, "state"), "idden"))
    return;
  if (self->grids->len == MOST_SHEETS) {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("the workbook is over the limit of %d sheets"), MOST_SHEETS);
    return;
  }
  g_ptr_array_add(self->sheet_parts, g_strdup(part));
  g_ptr_array_add(self->grids, intima_grid_new(attribute(names, values, "name")));
}

/* A cell without a reference follows the one before it. */
static void begin_cell(Reader *self, const char *reference, const char *type) {
  int column = 0;
  for (; g_ascii_isupper(*reference) && column <= INTIMA_MAX_COLUMNS; reference++)
    column = 26 * column + *reference - 'A' + 1;
  self->column = column > 0 ? column - 1 : self->column + 1;
  self->type = !*type || g_str_equal(type, "n") ? 'n' : 't';
  if (g_str_equal(type, "s"))
    self->type = 's';
  g_string_assign(self->text, g_str_equal(type, "b") ? "logical " : "");
}

static gboolean enter_row(Reader *self, GError **error) {
  const int rows = (int)self->grid->rows->len;
  const int last = rows > 0 ? intima_grid_row(self->grid, rows - 1)->line : 0;
  if (rows > 0 && last == self->line)
    return TRUE;
  /* One empty row stands for any number of them. */
  return (self->line <= last + 1 || intima_grid_add_row(self->grid, last + 1, FALSE, error)) &&
         intima_grid_add_row(self->grid, self->line, FALSE, error);
}

static gboolean end_cell(Reader *self, GError **error) {
  const char *text = self->text->str;
  guint64 index = 0;
  if (*text && self->type == 's') {
    if (!g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT, &index, NULL) ||
        index >= self->strings->len)
      return refuse_as_damaged(error);
    text = self->strings->pdata[index];
    self->unpacked += strlen(text);
  }
  if (!*text || !enter_row(self, error))
    return !*text;
  if (self->cells + self->grid->cells->len >= INTIMA_MAX_CELLS)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("the table is over the limit of %d columns or %d cells"),
                       INTIMA_MAX_COLUMNS, INTIMA_MAX_CELLS);
  while (intima_grid_row(self->grid, (int)self->grid->rows->len - 1)->count < self->column)
    if (!intima_grid_add_cell(self->grid, "", FALSE, error))
      return FALSE;
  return intima_grid_add_cell(self->grid, text, self->type == 'n', error);
}

static void start_element(GMarkupParseContext *context, const char *name, const char **names,
                          const char **values, gpointer data, GError **error) {
  Reader *self = data;
  if (++self->nesting > DEEPEST_NESTING) {
    refuse_as_damaged(error);
  } else if (is_named(name, "c")) {
    begin_cell(self, attribute(names, values, "r"), attribute(names, values, "t"));
  } else if (is_named(name, "v") || is_named(name, "t")) {
    self->in_text = !self->in_phonetics;
  } else if (is_named(name, "row")) {
    const gint64 line = g_ascii_strtoll(attribute(names, values, "r"), NULL, 10);
    self->line = (int)MIN(MAX(line, self->line + 1), G_MAXINT / 2);
    self->column = -1;
  } else if (is_named(name, "si")) {
    g_string_truncate(self->text, 0);
  } else if (is_named(name, "rPh")) {
    self->in_phonetics = TRUE;
  } else if (is_named(name, "Relationship") && !self->grid) {
    note_relationship(self, names, values);
  } else if (is_named(name, "sheet") && !self->grid) {
    note_sheet(self, names, values, error);
  }
}

static gboolean check_size(gsize bytes, GError **error) {
  return bytes <= INTIMA_MAX_UNPACKED_BYTES ||
         intima_fail(error, INTIMA_ERROR_INPUT,
                     _("unpacked, the workbook is over the limit of %d MB; copy the profile to a "
                       "new one"),
                     (int)(INTIMA_MAX_UNPACKED_BYTES >> 20));
}

static void end_element(GMarkupParseContext *context, const char *name, gpointer data,
                        GError **error) {
  Reader *self = data;
  self->nesting--;
  self->in_text = FALSE;
  if (is_named(name, "c") && self->grid && end_cell(self, error))
    check_size(self->unpacked, error);
  else if (is_named(name, "si"))
    g_ptr_array_add(self->strings, g_strdup(self->text->str));
  else if (is_named(name, "rPh"))
    self->in_phonetics = FALSE;
}

static void take_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                      GError **error) {
  Reader *self = data;
  if (self->in_text)
    g_string_append_len(self->text, text, (gssize)length);
}

static gboolean feed(Reader *self, zip_file_t *file, GMarkupParseContext *context, GError **error) {
  g_autofree char *block = g_malloc(BLOCK_BYTES);
  for (gboolean first = TRUE;; first = FALSE) {
    const zip_int64_t length = zip_fread(file, block, BLOCK_BYTES);
    if (length <= 0)
      return length == 0 && g_markup_parse_context_end_parse(context, error);
    const int mark = first && length >= 3 && memcmp(block, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    /* Counted as it comes, since the size in the archive's directory may be a lie. */
    self->unpacked += length;
    if (!check_size(self->unpacked, error) ||
        !g_markup_parse_context_parse(context, block + mark, length - mark, error))
      return FALSE;
  }
}

static gboolean read_part(Reader *self, const char *part, GError **error) {
  static const GMarkupParser parser = {start_element, end_element, take_text};
  zip_stat_t status;
  if (zip_stat(self->archive, part, ZIP_FL_NOCASE, &status) != 0)
    return refuse_as_damaged(error);
  if (!check_size(self->unpacked + MIN(status.size, G_MAXINT), error))
    return FALSE;
  g_autoptr(GMarkupParseContext) context =
      g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, self, NULL);
  g_autoptr(GError) failure = NULL;
  zip_file_t *file = zip_fopen_index(self->archive, status.index, 0);
  const gboolean read = file && feed(self, file, context, &failure);
  if (file)
    zip_fclose(file);
  if (failure && failure->domain == INTIMA_ERROR)
    g_propagate_error(error, g_steal_pointer(&failure));
  else if (!read)
    refuse_as_damaged(error);
  return read;
}

static gboolean read_workbook(Reader *self, GError **error) {
  if (!self->archive)
    return refuse_as_damaged(error);
  if (zip_name_locate(self->archive, "xl/workbook.xml", ZIP_FL_NOCASE) < 0)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("this kind of file cannot be read; save it as .xlsx or CSV"));
  if (!read_part(self, "xl/_rels/workbook.xml.rels", error) ||
      !read_part(self, "xl/workbook.xml", error) ||
      (self->strings_part && !read_part(self, self->strings_part, error)))
    return FALSE;
  for (guint i = 0; i < self->grids->len; i++) {
    self->grid = self->grids->pdata[i];
    self->line = 0;
    if (!read_part(self, self->sheet_parts->pdata[i], error))
      return FALSE;
    intima_grid_finish(self->grid);
    self->cells += self->grid->cells->len;
  }
  return self->grids->len > 0 || refuse_as_damaged(error);
}

static zip_t *open_archive(GBytes *bytes) {
  zip_source_t *source =
      zip_source_buffer_create(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, NULL);
  zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
  if (!archive)
    zip_source_free(source);
  return archive;
}

GPtrArray *intima_xlsx_parse(GBytes *bytes, GError **error) {
  g_auto(Reader) reader = {
      .archive = open_archive(bytes),
      .targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
      .sheet_parts = g_ptr_array_new_with_free_func(g_free),
      .grids = g_ptr_array_new_with_free_func((GDestroyNotify)intima_grid_free),
      .strings = g_ptr_array_new_with_free_func(g_free),
      .text = g_string_new(NULL),
  };
  return read_workbook(&reader, error) ? g_ptr_array_ref(reader.grids) : NULL;
}
