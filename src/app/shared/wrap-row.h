/* A row of widgets at their natural widths, which wraps onto a new line when it runs out of room.
 * Widgets that expand share what is left of their line. */
#pragma once

#include <gtk/gtk.h>

#define INTIMA_TYPE_WRAP_ROW (intima_wrap_row_get_type())
G_DECLARE_FINAL_TYPE(IntimaWrapRow, intima_wrap_row, INTIMA, WRAP_ROW, GtkWidget)

void intima_wrap_row_append(gpointer self, GtkWidget *child);
