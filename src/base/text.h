/* The one place where text is decoded and tidied. */
#pragma once

#include <glib.h>

#define INTIMA_MAX_TEXT_BYTES ((gsize)4 << 20)

/* Returns UTF-8 with "\n" as its line end. It reads UTF-8, UTF-16, UTF-32 and Windows-1252, with or
 * without a byte-order mark, and refuses text that looks like another code page. */
char *intima_text_decode(GBytes *bytes, GError **error);
/* The same for a table, most of whose text does not matter. Another code page is not refused here.
 * `is_legacy` says that some bytes were read as Windows-1252, which may have garbled them. */
char *intima_text_decode_leniently(GBytes *bytes, gboolean *is_legacy, GError **error);
/* Whether a text that was read as Windows-1252 looks as if it was written in another code page. */
gboolean intima_text_looks_garbled(const char *text);
/* Sets the error for an unknown encoding, and returns FALSE. */
gboolean intima_refuse_encoding(GError **error);

/* Removes white space of any script from both ends, in place. */
char *intima_text_trim(char *text);
/* Trims the text, and then removes one pair of quotation marks. */
char *intima_text_unquote(char *text);

/* Returns a copy that any file can hold as a title, SVG included. It is valid UTF-8, with spaces in
 * place of control characters and line ends. */
char *intima_text_one_line(const char *text);
