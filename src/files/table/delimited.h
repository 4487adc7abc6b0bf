/* Tables of numbers as spreadsheets and ImageJ write them. The separator and the decimal sign are
 * found from the whole file, never guessed cell by cell. */
#pragma once

#include <glib.h>

typedef struct {
  int columns;
  GArray *values; /* doubles, row after row */
  GStrv headings; /* one for each column; empty where the file has none */
} IntimaNumberTable;

/* Reads the block of rows with two or three numbers each. Titles above it, notes below it, comments
 * and empty rows are passed over; anything else inside it is an error that names its line. */
gboolean intima_number_table_parse(IntimaNumberTable *self, GBytes *bytes, const char *path,
                                   GError **error);
void intima_number_table_clear(IntimaNumberTable *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaNumberTable, intima_number_table_clear)
