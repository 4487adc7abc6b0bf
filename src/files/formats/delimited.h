/* Text with a row on each line, as ImageJ, spreadsheets, R and the clipboard have it. The separator
 * is found from the whole text. */
#pragma once

#include "files/sheet/grid.h"

IntimaGrid *intima_delimited_parse(GBytes *bytes, GError **error);
