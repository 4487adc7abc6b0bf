/* Chooses a parameter and the values to sweep it over. It emits "edited". */
#pragma once

#include "study/sweep/sweep.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_RANGE_EDITOR (intima_range_editor_get_type())
G_DECLARE_FINAL_TYPE(IntimaRangeEditor, intima_range_editor, INTIMA, RANGE_EDITOR, GtkBox)

/* If `max_points` is 0, only the two ends can be edited. */
void intima_range_editor_set(IntimaRangeEditor *self, IntimaRange range, int max_points,
                             IntimaUnits units);
IntimaRange intima_range_editor_get(IntimaRangeEditor *self);
