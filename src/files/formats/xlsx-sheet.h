/* Reads the cells of an .xlsx workbook: its shared strings, and each sheet's part. */
#pragma once

#include "files/formats/builder.h"
#include "files/formats/package.h"

/* What the sheets of a workbook have in common. */
typedef struct {
  IntimaPackage *package;
  IntimaStyles *styles;
  GPtrArray *strings;
  GError *strings_fault;     /* Why the list of strings ends early, if it does. */
  gboolean computes_on_load; /* Its writer has left the formulas for Excel to compute. */
} IntimaXlsxShared;

void intima_xlsx_read_strings(IntimaXlsxShared *shared, const char *part);
/* A fault is left with the builder. */
void intima_xlsx_read_sheet(const IntimaXlsxShared *shared, const char *part,
                            IntimaBuilder *builder);
/* XML cannot hold some characters, so the format writes them as _xHHHH_. This decodes those. */
char *intima_xlsx_unescape(const char *text);
