#include "files/formats/package.h"

#include "base/error.h"
#include "files/formats/builder.h"

#include <glib/gi18n.h>
#include <string.h>
#include <zip.h>

enum { DEEPEST_NESTING = 64, BLOCK_BYTES = 1 << 16 };
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

struct IntimaPackage {
  zip_t *archive;
  gsize unpacked; /* From all parts so far. */
};

typedef struct {
  const IntimaXmlHandlers *handlers;
  gpointer data;
  int nesting;
} Parse;

IntimaPackage *intima_package_open(GBytes *bytes, GError **error) {
  zip_source_t *source =
      zip_source_buffer_create(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, NULL);
  zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
  if (!archive) {
    zip_source_free(source);
    intima_refuse_damaged_workbook(error);
    return NULL;
  }

  IntimaPackage *self = g_new0(IntimaPackage, 1);
  self->archive = archive;
  return self;
}

void intima_package_free(IntimaPackage *self) {
  zip_discard(self->archive);
  g_free(self);
}

gint64 intima_package_size(IntimaPackage *self, const char *part) {
  zip_stat_t status;
  if (zip_stat(self->archive, part, ZIP_FL_NOCASE, &status) != 0)
    return -1;
  return (gint64)MIN(status.size, G_MAXINT64);
}

static const char *without_prefix(const char *name) {
  const char *colon = strchr(name, ':');
  return colon ? colon + 1 : name;
}

gboolean intima_element_is(const IntimaElement *self, const char *name) {
  return g_str_equal(self->name, name);
}

const char *intima_element_text(const IntimaElement *self, const char *attribute) {
  for (int i = 0; self->attribute_names[i]; i++)
    if (g_str_equal(without_prefix(self->attribute_names[i]), attribute))
      return self->attribute_values[i];
  return "";
}

int intima_element_count(const IntimaElement *self, const char *attribute, int fallback) {
  const char *text = intima_element_text(self, attribute);
  const gint64 count = *text ? g_ascii_strtoll(text, NULL, 10) : fallback;
  return (int)CLAMP(count, 0, INTIMA_LARGEST_COUNT);
}

gboolean intima_element_flag(const IntimaElement *self, const char *attribute) {
  const char *text = intima_element_text(self, attribute);
  return g_str_equal(text, "1") || g_str_equal(text, "true");
}

static void start_element(GMarkupParseContext *context, const char *name, const char **names,
                          const char **values, gpointer data, GError **error) {
  Parse *parse = data;
  parse->nesting++;
  if (parse->nesting > DEEPEST_NESTING)
    intima_refuse_damaged_workbook(error);
  else if (parse->handlers->start)
    parse->handlers->start(parse->data, &(IntimaElement){without_prefix(name), names, values},
                           error);
}

static void end_element(GMarkupParseContext *context, const char *name, gpointer data,
                        GError **error) {
  Parse *parse = data;
  const char *none[] = {NULL};
  parse->nesting--;
  if (parse->handlers->end)
    parse->handlers->end(parse->data, &(IntimaElement){without_prefix(name), none, none}, error);
}

static void take_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                      GError **error) {
  const Parse *parse = data;
  if (parse->handlers->text)
    parse->handlers->text(parse->data, text, length);
}

gboolean intima_refuse_unpacked_size(gsize limit, GError **error) {
  return intima_fail(error, INTIMA_ERROR_INPUT,
                     _("unpacked, the sheet or its workbook is over the limit of %d MB; copy the "
                       "profile to a new workbook"),
                     (int)(limit >> 20));
}

static gboolean feed(IntimaPackage *self, zip_file_t *file, gsize limit,
                     GMarkupParseContext *context, GError **error) {
  g_autofree char *block = g_malloc0(BLOCK_BYTES + 1);
  gsize fed = 0;
  while (TRUE) {
    const zip_int64_t length = zip_fread(file, block, BLOCK_BYTES);
    if (length <= 0)
      return length == 0 && g_markup_parse_context_end_parse(context, error);

    /* GMarkup does not accept a byte-order mark. */
    const gboolean has_mark = fed == 0 && g_str_has_prefix(block, BYTE_ORDER_MARK);
    const int skipped = has_mark ? strlen(BYTE_ORDER_MARK) : 0;

    /* The bytes are counted as they come, since the size that the archive states may be false. */
    fed += length;
    self->unpacked += length;
    if (fed > limit)
      return intima_refuse_unpacked_size(limit, error);
    if (self->unpacked > INTIMA_MAX_WORKBOOK_BYTES)
      return intima_refuse_unpacked_size(INTIMA_MAX_WORKBOOK_BYTES, error);

    if (!g_markup_parse_context_parse(context, block + skipped, length - skipped, error))
      return FALSE;
  }
}

gboolean intima_package_parse(IntimaPackage *self, const char *part, gsize limit,
                              const IntimaXmlHandlers *handlers, gpointer data, GError **error) {
  static const GMarkupParser parser = {start_element, end_element, take_text};
  zip_file_t *file = zip_fopen(self->archive, part, ZIP_FL_NOCASE);
  if (!file)
    return intima_refuse_damaged_workbook(error);

  Parse parse = {handlers, data};
  g_autoptr(GMarkupParseContext) context =
      g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &parse, NULL);
  g_autoptr(GError) failure = NULL;
  const gboolean is_read = feed(self, file, limit, context, &failure);
  zip_fclose(file);
  if (is_read)
    return TRUE;

  /* GMarkup's own messages speak of XML, which means nothing to someone who saved a workbook. */
  if (!failure || failure->domain != INTIMA_ERROR)
    return intima_refuse_damaged_workbook(error);
  g_propagate_error(error, g_steal_pointer(&failure));
  return FALSE;
}
