/* Makes one measured profile from a workbook. It chooses only where the choice is clear, and else
 * fails with a question. docs/measuring.md has the rules, and docs/architecture.md the steps. */
#pragma once

#include "files/import/selection.h"

/* How far the reading got. It points into the workbook. */
typedef struct {
  IntimaSelection selection;

  IntimaMeasured *measured; /* It is NULL unless the import got to the end. */
} IntimaImport;

/* The unit of `placement` is ignored. `self` must be cleared even after a failure. */
gboolean intima_import(IntimaImport *self, const IntimaWorkbook *workbook,
                       const IntimaAnswers *answers, IntimaPlacement placement, GError **error);
void intima_import_clear(IntimaImport *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaImport, intima_import_clear)

/* Whether the names of its column and rows say that it is a profile of lipid. */
gboolean intima_import_looks_like_lipid(const IntimaImport *self);
