/* The one place where files are read and their text is decoded. */
#pragma once

#include <glib.h>

#define INTIMA_MAX_TEXT_BYTES ((gsize)4 << 20)

/* Reads no further than the limit: INTIMA_MAX_TEXT_BYTES, or more for a PNG image. */
GBytes *intima_input_read(const char *path, GError **error);

/* UTF-8 with "\n" line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a
 * byte-order mark. With `prose`, where every letter matters, text that looks like another code
 * page is refused. */
char *intima_input_decode(GBytes *bytes, gboolean prose, GError **error);

/* Removes white space of any script from both ends, in place. */
char *intima_text_trim(char *text);
/* The same, and then one pair of quotation marks. */
char *intima_text_unquote(char *text);

/* Valid UTF-8 with spaces for control characters and line ends: what a file can hold as a title. */
char *intima_text_one_line(const char *text);

/* Puts the file's name before an error, and its line if that is above 0. Is FALSE. */
gboolean intima_error_locate(GError **error, const char *path, int line);
/* A path fit for a one-line message. */
char *intima_path_shown(const char *path);
