/* From a workbook to one measured profile. It chooses only where the choice is clear, and else
 * asks. docs/measuring.md has the rules. */
#pragma once

#include "files/table/selection.h"

/* How far the reading got. It points into the workbook. */
typedef struct {
  IntimaSelection selection;
  int skipped;
  IntimaMeasured *measured; /* NULL unless it got to the end */
} IntimaImport;

/* The unit of `placement` is ignored. `self` must be cleared even after a failure. */
gboolean intima_import(IntimaImport *self, const IntimaWorkbook *workbook,
                       const IntimaAnswers *answers, IntimaPlacement placement, GError **error);
void intima_import_clear(IntimaImport *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaImport, intima_import_clear)

/* What was read, in one line: columns, unit, and how many readings were used and left out. */
char *intima_import_describe(const IntimaImport *self);
