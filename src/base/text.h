/* The one place where text is decoded and tidied. */
#pragma once

#include <glib.h>

#define INTIMA_MAX_TEXT_BYTES ((gsize)4 << 20)

/* UTF-8 with "\n" line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a
 * byte-order mark. With `prose`, where every letter matters, text that looks like another code
 * page is refused. */
char *intima_text_decode(GBytes *bytes, gboolean prose, GError **error);

/* Removes white space of any script from both ends, in place. */
char *intima_text_trim(char *text);
/* The same, and then one pair of quotation marks. */
char *intima_text_unquote(char *text);

/* Valid UTF-8 with spaces for control characters and line ends: what a file can hold as a title. */
char *intima_text_one_line(const char *text);
