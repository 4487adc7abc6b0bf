/* The one place where files are read. */
#pragma once

#include "files/io/text.h"

/* Reads no further than the limit: INTIMA_MAX_TEXT_BYTES, or more for a PNG image. */
GBytes *intima_input_read(const char *path, GError **error);

/* Puts the file's name before an error, and its line if that is above 0. Is FALSE. */
gboolean intima_error_locate(GError **error, const char *path, int line);
/* A path fit for a one-line message. */
char *intima_path_shown(const char *path);
