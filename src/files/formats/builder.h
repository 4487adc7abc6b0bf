/* Makes the grid of a workbook's sheet as a person sees it. The readers of .xlsx, .ods and .xls
 * tell it, in any order, what the cells hold and which are hidden or merged. */
#pragma once

#include "files/formats/number-format.h"
#include "files/sheet/grid.h"

#define INTIMA_MAX_SHEETS 200

/* Lines count from 1 and columns from 0, as in IntimaCell. */
typedef struct {
  int line, column;
} IntimaAddress;

typedef struct IntimaBuilder IntimaBuilder;

/* `room` is how many cells the workbook may still hold, and is lowered by those of this sheet. */
IntimaBuilder *intima_builder_new(const char *name, gboolean from_1904, int *room);
/* How many cells all the sheets of a workbook may hold together. */
#define INTIMA_WORKBOOK_ROOM (2 * INTIMA_MAX_CELLS)

void intima_builder_add_text(IntimaBuilder *self, IntimaAddress at, const char *text);
void intima_builder_add_number(IntimaBuilder *self, IntimaAddress at, double number,
                               const IntimaNumberFormat *format);
/* Adds a date, or a formula without its result. */
void intima_builder_add_fault(IntimaBuilder *self, IntimaAddress at, IntimaCellFault fault,
                              const char *shown);
void intima_builder_hide_lines(IntimaBuilder *self, int first, int last);
void intima_builder_hide_columns(IntimaBuilder *self, int first, int last);
void intima_builder_merge(IntimaBuilder *self, IntimaAddress top_left, int last_line);

/* Says that the sheet cannot be read. Only the first reason is kept. */
void intima_builder_fail(IntimaBuilder *self, const GError *reason);
/* A reader may stop once this is true, since nothing more is taken. */
gboolean intima_builder_has_failed(const IntimaBuilder *self);
/* Frees the builder. If it has failed, the grid is empty and has a fault. */
IntimaGrid *intima_builder_finish(IntimaBuilder *self);

/* These set the errors that all readers of workbooks share, and return FALSE. */
gboolean intima_refuse_damaged_workbook(GError **error);
gboolean intima_refuse_unknown_format(GError **error);
gboolean intima_refuse_many_sheets(GError **error);
