/* Shows the first cells of a table in a grid, and highlights those that are read as the profile. */
#pragma once

#include "files/import/selection.h"

#include <gtk/gtk.h>

void intima_table_preview_show(GtkGrid *grid, const IntimaSelection *selection);
