/* Reads an Excel 97–2003 workbook. Debian's FreeXL reads these too, but does not tell which rows
 * are hidden, which cells are merged, or which numbers are shown as percentages. */
#pragma once

#include <glib.h>

/* Takes the records that intima_biff_extract() gives. Returns an IntimaGrid for each worksheet that
 * is not hidden. */
GPtrArray *intima_xls_parse(GBytes *stream, GError **error);
