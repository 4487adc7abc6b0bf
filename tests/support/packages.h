/* Workbooks made by hand, around the XML of their sheets. */
#pragma once

#include <glib.h>

/* Takes the name and the content of each part in turn, and then NULL. */
GBytes *zip_of(const char *const *parts);
/* The first sheet is "S", and the second, if any, "T". Styles 1, 2 and 3 are a date, a percentage,
 * and a number of µm. */
GBytes *xlsx_of(const char *sheet, const char *second_sheet, const char *strings);
GBytes *ods_of(const char *content);
