/* Writes CSV row by row. Each cell comes with its column's name, and the first row's names become
 * the header, so the two cannot drift apart. */
#pragma once

#include "files/io/output.h"
#include "study/kit/rows.h"

typedef struct {
  IntimaUnits units;
  gboolean semicolons; /* and decimal commas, as spreadsheets expect in much of Europe */
} IntimaCsvStyle;

typedef struct IntimaCsv IntimaCsv;

/* A NULL path means standard output. */
IntimaCsv *intima_csv_open(const char *path, IntimaCsvStyle style, GError **error);
void intima_csv_free(IntimaCsv *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaCsv, intima_csv_free)

/* NAN gives an empty cell. */
void intima_csv_number(IntimaCsv *self, const char *column, IntimaDimension dimension,
                       double value);
/* Text that a spreadsheet would take for a formula gets an apostrophe before it. */
void intima_csv_text(IntimaCsv *self, const char *column, const char *text);
void intima_csv_end_row(IntimaCsv *self);

/* Offers those three functions as an IntimaRows, for code that does not depend on CSV. */
IntimaRows *intima_csv_rows(IntimaCsv *self);

gboolean intima_csv_failed(const IntimaCsv *self);
gboolean intima_csv_commit(IntimaCsv *self, GError **error);
