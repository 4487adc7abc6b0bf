/* All files are read through this module, which limits their size and names them in errors. */
#pragma once

#include "base/text.h"

/* Reads no further than the limit: INTIMA_MAX_TEXT_BYTES, or more for a PNG image or a
 * workbook. */
GBytes *intima_input_read(const char *path, GError **error);

/* Whether the data start as a zip archive does, such as .xlsx and .ods. */
gboolean intima_is_archive(const guint8 *data, gsize size);
/* Whether they start as an Excel 97 file does, or any workbook with a password. */
gboolean intima_is_compound_file(const guint8 *data, gsize size);

/* Puts the file's name before an error, and its line if that is above 0. Returns FALSE. */
gboolean intima_error_locate(GError **error, const char *path, int line);
/* A path fit for a one-line message. */
char *intima_path_shown(const char *path);
