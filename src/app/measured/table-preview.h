/* The first cells of a table, with those that are read picked out. */
#pragma once

#include "files/import/selection.h"

#include <gtk/gtk.h>

void intima_table_preview_show(GtkGrid *grid, const IntimaSelection *selection);
