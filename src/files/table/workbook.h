/* A file of tables, or cells from the clipboard: its sheets, and the blocks of numbers on each. */
#pragma once

#include "files/table/blocks.h"

typedef struct {
  IntimaGrid *grid;
  GPtrArray *blocks; /* IntimaBlock; NULL if there is a `fault` */
  GError *fault;
  int fault_line;
} IntimaSheet;

typedef struct {
  char *path; /* for errors */
  GArray *sheets;
} IntimaWorkbook;

/* By its content, whatever its name. Text has one sheet. */
IntimaWorkbook *intima_workbook_parse(GBytes *bytes, const char *path, GError **error);
IntimaWorkbook *intima_workbook_load(const char *path, GError **error);
/* Depth, density and SD, in that order. */
IntimaWorkbook *intima_workbook_of_measured(const IntimaMeasured *measured);
IntimaWorkbook *intima_workbook_ref(IntimaWorkbook *self);
void intima_workbook_unref(IntimaWorkbook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaWorkbook, intima_workbook_unref)

static inline const IntimaSheet *intima_workbook_sheet(const IntimaWorkbook *self, guint index) {
  return &g_array_index(self->sheets, IntimaSheet, index);
}
