#include "files/formats/xlsx.h"

#include "files/formats/xlsx-sheet.h"

#include <string.h>

typedef struct {
  char *name, *part;
  gint64 size;
  guint position; /* Among the sheets that are shown. */
} Sheet;

/* No part has a fixed name. The package's relationships lead to the workbook, and the workbook's
 * own lead to its sheets, strings and styles (ECMA-376, part 2). */
typedef struct {
  IntimaXlsxShared shared;
  const char *source; /* The part whose relationships are being read. */
  char *workbook_part, *strings_part, *styles_part;
  GHashTable *sheet_parts; /* By the relationship's id. */
  GArray *sheets;
  gboolean from_1904, in_formats, in_cell_styles;
} Reader;

static void sheet_clear(gpointer data) {
  Sheet *sheet = data;
  g_free(sheet->name);
  g_free(sheet->part);
}

static void reader_clear(Reader *self) {
  intima_styles_free(self->shared.styles);
  g_ptr_array_unref(self->shared.strings);
  g_clear_error(&self->shared.strings_fault);
  g_free(self->workbook_part);
  g_free(self->strings_part);
  g_free(self->styles_part);
  g_hash_table_unref(self->sheet_parts);
  g_array_unref(self->sheets);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean parse_part(Reader *self, const char *part, const IntimaXmlHandlers *handlers,
                           GError **error) {
  return intima_package_parse(self->shared.package, part, INTIMA_MAX_UNPACKED_BYTES, handlers, self,
                              error);
}

/* A target is a URI, relative to the part that it is reached from. */
static char *resolve_target(const char *source, const char *target) {
  g_autofree char *base = g_strconcat("package:/", source, NULL);
  g_autoptr(GUri) base_uri = g_uri_parse(base, G_URI_FLAGS_PARSE_RELAXED, NULL);
  g_autoptr(GUri) uri =
      base_uri ? g_uri_parse_relative(base_uri, target, G_URI_FLAGS_PARSE_RELAXED, NULL) : NULL;
  const char *path = uri ? g_uri_get_path(uri) : target;
  return g_strdup(path + strspn(path, "/"));
}

static void note_relationship(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  if (!intima_element_is(element, "Relationship"))
    return;

  const char *type = intima_element_text(element, "Type");
  g_autofree char *part = resolve_target(self->source, intima_element_text(element, "Target"));
  if (g_str_has_suffix(type, "/officeDocument") && !self->workbook_part)
    self->workbook_part = g_steal_pointer(&part);
  else if (g_str_has_suffix(type, "/sharedStrings") && !self->strings_part)
    self->strings_part = g_steal_pointer(&part);
  else if (g_str_has_suffix(type, "/styles") && !self->styles_part)
    self->styles_part = g_steal_pointer(&part);
  else if (g_str_has_suffix(type, "/worksheet"))
    g_hash_table_insert(self->sheet_parts, g_strdup(intima_element_text(element, "Id")),
                        g_steal_pointer(&part));
}

/* Those of "xl/workbook.xml" are in "xl/_rels/workbook.xml.rels". The package's own are those of
 * the part with an empty name. */
static gboolean read_relationships(Reader *self, const char *source, GError **error) {
  const char *slash = strrchr(source, '/');
  const char *name = slash ? slash + 1 : source;
  g_autofree char *part = g_strdup_printf("%.*s_rels/%s.rels", (int)(name - source), source, name);

  self->source = source;
  return parse_part(self, part, &(IntimaXmlHandlers){note_relationship}, error);
}

static void note_sheet(Reader *self, const IntimaElement *element, GError **error) {
  const char *part = g_hash_table_lookup(self->sheet_parts, intima_element_text(element, "id"));
  const char *state = intima_element_text(element, "state");
  if (!part || g_str_equal(state, "hidden") || g_str_equal(state, "veryHidden"))
    return;

  if (self->sheets->len == INTIMA_MAX_SHEETS) {
    intima_refuse_many_sheets(error);
    return;
  }

  const Sheet sheet = {intima_xlsx_unescape(intima_element_text(element, "name")), g_strdup(part),
                       intima_package_size(self->shared.package, part), self->sheets->len};
  g_array_append_val(self->sheets, sheet);
}

static void start_in_workbook(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  if (intima_element_is(element, "sheet"))
    note_sheet(self, element, error);
  else if (intima_element_is(element, "workbookPr"))
    self->from_1904 |= intima_element_flag(element, "date1904");
  else if (intima_element_is(element, "calcPr"))
    self->shared.computes_on_load = intima_element_flag(element, "fullCalcOnLoad");
}

/* The same elements also occur in named and conditional styles, which cells do not refer to. */
static void follow_styles(Reader *self, const IntimaElement *element, gboolean is_start) {
  if (intima_element_is(element, "numFmts"))
    self->in_formats = is_start;
  else if (intima_element_is(element, "cellXfs"))
    self->in_cell_styles = is_start;
}

static void start_in_styles(gpointer data, const IntimaElement *element, GError **error) {
  Reader *self = data;
  const int format = intima_element_count(element, "numFmtId", 0);
  follow_styles(self, element, TRUE);

  if (self->in_formats && intima_element_is(element, "numFmt"))
    intima_styles_define_format(self->shared.styles, format,
                                intima_element_text(element, "formatCode"));
  else if (self->in_cell_styles && intima_element_is(element, "xf"))
    intima_styles_add(self->shared.styles, format);
}

static void end_in_styles(gpointer data, const IntimaElement *element, GError **error) {
  follow_styles(data, element, FALSE);
}

static gboolean has_part(const Reader *self, const char *part) {
  return part && intima_package_size(self->shared.package, part) >= 0;
}

static gboolean read_shared_parts(Reader *self, GError **error) {
  /* Some writers leave out the package's relationships, and rely on the usual name. */
  if (!read_relationships(self, "", NULL) && !self->workbook_part)
    self->workbook_part = g_strdup("xl/workbook.xml");
  if (!has_part(self, self->workbook_part) || g_str_has_suffix(self->workbook_part, ".bin"))
    return intima_refuse_unknown_format(error);

  if (!read_relationships(self, self->workbook_part, error) ||
      !parse_part(self, self->workbook_part, &(IntimaXmlHandlers){start_in_workbook}, error))
    return FALSE;
  if (self->sheets->len == 0)
    return intima_refuse_unknown_format(error);

  if (self->strings_part)
    intima_xlsx_read_strings(&self->shared, self->strings_part);
  return !has_part(self, self->styles_part) ||
         parse_part(self, self->styles_part, &(IntimaXmlHandlers){start_in_styles, end_in_styles},
                    error);
}

static int smaller_first(gconstpointer first, gconstpointer second) {
  const Sheet *a = first;
  const Sheet *b = second;
  return (a->size > b->size) - (a->size < b->size);
}

GPtrArray *intima_xlsx_parse(IntimaPackage *package, GError **error) {
  g_auto(Reader) reader = {
      .shared = {package, intima_styles_new(), g_ptr_array_new_with_free_func(g_free)},
      .sheet_parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
      .sheets = g_array_new(FALSE, FALSE, sizeof(Sheet)),
  };
  g_array_set_clear_func(reader.sheets, sheet_clear);
  if (!read_shared_parts(&reader, error))
    return NULL;

  GPtrArray *grids = g_ptr_array_new_with_free_func((GDestroyNotify)intima_grid_free);
  g_ptr_array_set_size(grids, (int)reader.sheets->len);

  /* The small sheets are read first, so that large ones cannot use up the workbook's limits. */
  int room = INTIMA_WORKBOOK_ROOM;
  g_array_sort(reader.sheets, smaller_first);
  for (guint i = 0; i < reader.sheets->len; i++) {
    const Sheet *sheet = &g_array_index(reader.sheets, Sheet, i);
    IntimaBuilder *builder = intima_builder_new(sheet->name, reader.from_1904, &room);
    intima_xlsx_read_sheet(&reader.shared, sheet->part, builder);
    grids->pdata[sheet->position] = intima_builder_finish(builder);
  }
  return grids;
}
