/* A file of tables, or cells from the clipboard: its sheets, and the blocks of numbers on each. */
#pragma once

#include "files/table/blocks.h"

typedef struct {
  IntimaGrid *grid;
  GPtrArray *blocks; /* IntimaBlock. It is NULL if the grid has a fault. */
  int fault_line;
} IntimaSheet;

/* It does not change once it is made, so threads can share it. */
typedef struct {
  char *path; /* For errors. */
  GArray *sheets;
} IntimaWorkbook;

/* Tells the format by the content, whatever the file's name. Text has one sheet. */
IntimaWorkbook *intima_workbook_parse(GBytes *bytes, const char *path, GError **error);
IntimaWorkbook *intima_workbook_load(const char *path, GError **error);
/* A profile as a table of depth, density and SD, in that order. */
IntimaWorkbook *intima_workbook_of_measured(const IntimaMeasured *measured);
IntimaWorkbook *intima_workbook_ref(IntimaWorkbook *self);
void intima_workbook_unref(IntimaWorkbook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaWorkbook, intima_workbook_unref)

static inline const IntimaSheet *intima_workbook_sheet(const IntimaWorkbook *self, guint index) {
  return &g_array_index(self->sheets, IntimaSheet, index);
}
