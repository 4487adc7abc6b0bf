/* The records of an Excel 97–2003 file, whose format is called BIFF8. libgsf takes their stream
 * out of the compound file around it. The layouts are those of Microsoft's [MS-XLS]. */
#pragma once

#include <glib.h>

/* Returns NULL unless the file is a compound file with the stream of an Excel 97 workbook. */
GBytes *intima_biff_extract(GBytes *file, GError **error);

/* A place in the stream. Reading past the end of a record gives zeros, and sets `is_damaged`. */
typedef struct {
  const guint8 *data;
  gsize size;
  gsize position, record_end;
  guint type; /* Of the present record. */
  gboolean is_damaged;
} IntimaBiff;

/* Starts before the record at this offset. */
IntimaBiff intima_biff_at(GBytes *stream, gsize offset);
/* Goes to the start of the next record. Returns FALSE at the end, or after any damage. */
gboolean intima_biff_next(IntimaBiff *self);
/* How many bytes of the present record are unread. */
gsize intima_biff_left(const IntimaBiff *self);
/* Reads an unsigned little-endian number of up to eight bytes. */
guint64 intima_biff_read(IntimaBiff *self, int bytes);
/* Reads a string whose length takes one or two bytes, and returns it in UTF-8. */
char *intima_biff_read_string(IntimaBiff *self, int length_bytes);
