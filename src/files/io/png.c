#include "files/io/png.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

static const char keyword[] = "intima-scenario";
/* A tEXt chunk cannot hold UTF-8, so there it is percent-encoded. */
static const char escaped_keyword[] = "intima-scenario-escaped";

/* A chunk is its length, its type, its data, and a checksum of type and data. */
enum { SIGNATURE = 8, WORD = 4, CHUNK_FRAME = 3 * WORD };
/* The three types of text chunk differ in their first letter. */
enum { PLAIN_TEXT = 't', COMPRESSED_TEXT = 'z', INTERNATIONAL_TEXT = 'i' };

#define METRES_PER_INCH 0.0254

gboolean intima_png_is(const guint8 *data, gsize size) {
  return size >= SIGNATURE && memcmp(data, "\x89PNG\r\n\x1a\n", SIGNATURE) == 0;
}

static void append_word(GByteArray *bytes, guint32 word) {
  word = GUINT32_TO_BE(word);
  g_byte_array_append(bytes, (guint8 *)&word, WORD);
}

static guint32 word_at(const guint8 *data) {
  guint32 word = 0;
  memcpy(&word, data, WORD);
  return GUINT32_FROM_BE(word);
}

static void append_chunk(GByteArray *png, const char *type, const GByteArray *data) {
  append_word(png, data->len);

  guint start = png->len;
  g_byte_array_append(png, (const guint8 *)type, WORD);
  g_byte_array_append(png, data->data, data->len);

  append_word(png, crc32(0, png->data + start, png->len - start));
}

static void append_text(GByteArray *png, const char *type, const char *key, const char *text) {
  g_autoptr(GByteArray) data = g_byte_array_new();
  g_byte_array_append(data, (const guint8 *)key, strlen(key) + 1);
  if (*type == INTERNATIONAL_TEXT)
    append_word(data, 0); /* not compressed, no language, no translated keyword */
  g_byte_array_append(data, (const guint8 *)text, strlen(text));
  append_chunk(png, type, data);
}

GByteArray *intima_png_chunks(const char *scenario, double dots_per_inch) {
  g_return_val_if_fail(scenario != NULL, NULL);

  GByteArray *chunks = g_byte_array_new();

  g_autoptr(GByteArray) resolution = g_byte_array_new();
  for (int axis = 0; axis < 2; axis++)
    append_word(resolution, (guint32)lround(dots_per_inch / METRES_PER_INCH));
  g_byte_array_append(resolution, &(guint8){1}, 1); /* per metre */
  append_chunk(chunks, "pHYs", resolution);

  append_text(chunks, "iTXt", keyword, scenario);
  g_autofree char *escaped = g_uri_escape_string(scenario, "\n =[]:,", FALSE);
  if (g_str_is_ascii(scenario))
    append_text(chunks, "tEXt", keyword, scenario);
  else
    append_text(chunks, "tEXt", escaped_keyword, escaped);
  return chunks;
}

static GBytes *inflated(const guint8 *data, const guint8 *end) {
  uLongf size = INTIMA_MAX_TEXT_BYTES;
  g_autofree guint8 *text = g_malloc(size);
  return uncompress(text, &size, data, end - data) == Z_OK ? g_bytes_new(text, size) : NULL;
}

/* An iTXt chunk goes on with a compression flag, a method, a language and a translated keyword.
 * Returns the text after them, or NULL. `data` must hold at least two bytes. */
static const guint8 *skip_international_header(const guint8 *data, const guint8 *end) {
  data += 2;

  for (int skipped = 0; skipped < 2; skipped++) {
    const guint8 *terminator = memchr(data, 0, end - data);
    if (!terminator)
      return NULL;
    data = terminator + 1;
  }
  return data;
}

/* Reads the text of a tEXt, zTXt or iTXt chunk. `data` starts after the keyword. */
static GBytes *text_of(const guint8 *type, const guint8 *data, const guint8 *end) {
  if (*type != PLAIN_TEXT && end - data < 2)
    return NULL;

  /* One byte names the method of compression. */
  if (*type == COMPRESSED_TEXT)
    return inflated(data + 1, end);

  if (*type == INTERNATIONAL_TEXT) {
    const gboolean is_compressed = data[0] != 0;
    data = skip_international_header(data, end);
    if (!data)
      return NULL;
    if (is_compressed)
      return inflated(data, end);
  }

  return (gsize)(end - data) <= INTIMA_MAX_TEXT_BYTES ? g_bytes_new(data, end - data) : NULL;
}

static gboolean is_type(const guint8 *type, const char *name) {
  return memcmp(type, name, WORD) == 0;
}

static gboolean holds_text(const guint8 *type, gsize length, const char *key) {
  if (!is_type(type, "iTXt") && !is_type(type, "tEXt") && !is_type(type, "zTXt"))
    return FALSE;

  return length > strlen(key) && memcmp(type + WORD, key, strlen(key) + 1) == 0;
}

static GBytes *unescaped(GBytes *text) {
  gsize size = 0;
  const char *data = g_bytes_get_data(text, &size);
  return g_uri_unescape_bytes(size ? data : "", (gssize)size, NULL, NULL);
}

/* Returns NULL if the chunk is damaged. */
static GBytes *read_scenario_chunk(const guint8 *type, gsize length, const char *key) {
  const guint8 *data = type + WORD;
  const guint8 *end = data + length;
  if (crc32(0, type, WORD + length) != word_at(end))
    return NULL;

  g_autoptr(GBytes) text = text_of(type, data + strlen(key) + 1, end);
  if (text && key == escaped_keyword)
    return unescaped(text);
  return g_steal_pointer(&text);
}

static gboolean has_whole_chunk(const guint8 *data, gsize size, gsize at) {
  return at + CHUNK_FRAME <= size && word_at(data + at) <= size - at - CHUNK_FRAME;
}

GBytes *intima_png_scenario(GBytes *png, GError **error) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(png, &size);
  gsize at = SIGNATURE;

  while (has_whole_chunk(data, size, at)) {
    const gsize length = word_at(data + at);
    const guint8 *type = data + at + WORD;
    if (is_type(type, "IEND")) {
      g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                  _("this image carries no scenario; open a PNG as Intima exported it"));
      return NULL;
    }

    const char *key = holds_text(type, length, keyword) ? keyword : escaped_keyword;
    if (holds_text(type, length, key)) {
      GBytes *scenario = read_scenario_chunk(type, length, key);
      if (scenario)
        return scenario;
      break;
    }
    at += CHUNK_FRAME + length;
  }

  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
              _("this image is damaged or cut short; get it again from its source"));
  return NULL;
}
