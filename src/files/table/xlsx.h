/* The values in an Office Open XML workbook (ECMA-376): those last computed, for formulas. */
#pragma once

#include "files/table/grid.h"

/* Of all the parts that are read, together. */
#define INTIMA_MAX_UNPACKED_BYTES ((gsize)32 << 20)

/* An IntimaGrid for each worksheet that is not hidden. */
GPtrArray *intima_xlsx_parse(GBytes *bytes, GError **error);
