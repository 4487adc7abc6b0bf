/* Reads an Office Open XML workbook (ECMA-376). A formula gives the value last computed for it. */
#pragma once

#include "files/formats/package.h"

/* Returns an IntimaGrid for each worksheet that is not hidden. */
GPtrArray *intima_xlsx_parse(IntimaPackage *package, GError **error);
