/* The size of an export: in pixels, or as a journal's columns with a size of type. It emits
 * "edited". */
#pragma once

#include "session/export-job.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_SIZE_EDITOR (intima_size_editor_get_type())
G_DECLARE_FINAL_TYPE(IntimaSizeEditor, intima_size_editor, INTIMA, SIZE_EDITOR, GtkBox)

/* Offers what suits this kind, fills in what has not been typed, and returns the complete size. */
IntimaPageSize intima_size_editor_resolve(IntimaSizeEditor *self, IntimaExportKind kind,
                                          const IntimaPicture *picture);
