/* Reads an OpenDocument spreadsheet (OASIS ODF 1.3, part 3, section 9), as LibreOffice saves it. */
#pragma once

#include "files/formats/package.h"

/* The one part that holds all the sheets. */
#define INTIMA_ODS_CONTENT "content.xml"

/* Returns an IntimaGrid for each sheet that is not hidden. */
GPtrArray *intima_ods_parse(IntimaPackage *package, GError **error);
