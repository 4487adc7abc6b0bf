/* What a workbook's number format does to the meaning of a cell. Excel stores a date as a count of
 * days, and 30% as 0.3, so the stored number alone is not what a person sees. The codes are those
 * of ECMA-376, part 1, sections 18.8.30 and 18.8.31; .xls files use the same. */
#pragma once

#include <glib.h>

typedef struct {
  gboolean is_date; /* Or a time of day, or a duration. */
  gboolean is_percent;
  char unit[12]; /* A unit that is shown after the number, as by the code 0 "µm". Often empty. */
} IntimaNumberFormat;

/* The formats of one workbook. Its cells refer to styles, and its styles to formats. */
typedef struct IntimaStyles IntimaStyles;

IntimaStyles *intima_styles_new(void);
void intima_styles_free(IntimaStyles *self);
/* Defines a format of the workbook's own. This must come before the styles that use it. */
void intima_styles_define_format(IntimaStyles *self, guint id, const char *code);
/* Adds the next style, with a format that is built in or has been defined. */
void intima_styles_add(IntimaStyles *self, guint format_id);
/* A style that does not exist shows a number as it is. */
IntimaNumberFormat intima_styles_format(const IntimaStyles *self, guint style);

/* Sets the format's unit to `text`, if that is a unit of depth or the per cent sign. */
void intima_number_format_set_unit(IntimaNumberFormat *self, const char *text);
/* The text that a person sees for a stored number, but with all its digits. Days are counted from
 * 1900, or on old Macintoshes from 1904. */
char *intima_number_format_show(const IntimaNumberFormat *self, double number, gboolean from_1904);
