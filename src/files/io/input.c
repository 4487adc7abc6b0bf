#include "files/io/input.h"

#include "base/error.h"
#include "base/system.h"
#include "files/io/png.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>

#define MAX_PACKED_BYTES ((gsize)128 << 20)
#define MAX_COMPOUND_BYTES ((gsize)32 << 20)

char *intima_path_shown(const char *path) {
  g_autofree char *name = g_filename_display_name(path);
  return intima_text_one_line(name);
}

gboolean intima_error_locate(GError **error, const char *path, int line) {
  g_autofree char *shown = intima_path_shown(path);
  if (line > 0)
    g_prefix_error(error, "%s:%d: ", shown, line);
  else
    g_prefix_error(error, "%s: ", shown);
  return FALSE;
}

gboolean intima_is_archive(const guint8 *data, gsize size) {
  return size >= 4 && memcmp(data, "PK\3\4", 4) == 0;
}

gboolean intima_is_compound_file(const guint8 *data, gsize size) {
  return size >= 4 && memcmp(data, "\xd0\xcf\x11\xe0", 4) == 0;
}

static gsize limit_for(const guint8 *data, gsize size) {
  if (intima_png_is(data, size) || intima_is_archive(data, size))
    return MAX_PACKED_BYTES;
  return intima_is_compound_file(data, size) ? MAX_COMPOUND_BYTES : INTIMA_MAX_TEXT_BYTES;
}

static gboolean read_all(FILE *file, GByteArray *bytes, GError **error) {
  guint8 block[1 << 16];
  size_t length = 0;

  while ((length = fread(block, 1, sizeof block, file)) > 0) {
    g_byte_array_append(bytes, block, length);

    const gsize limit = limit_for(bytes->data, bytes->len);
    if (bytes->len > limit)
      return intima_fail(error, INTIMA_ERROR_INPUT, _("the file is over the limit of %d MB"),
                         (int)(limit >> 20));
  }
  return !ferror(file);
}

GBytes *intima_input_read(const char *path, GError **error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  FILE *file = g_fopen(path, "rb" INTIMA_OWN_FILE);
  gboolean complete = file && read_all(file, bytes, error);

  /* read_all() sets the error only for a file that is too large. */
  if (!complete && error && !*error)
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("cannot read the file (%s); check its name"), g_strerror(errno));
  if (file)
    (void)fclose(file);

  if (!complete) {
    intima_error_locate(error, path, 0);
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
