/* A widget for the size of an export. The size is given in pixels, or as a journal's columns with a
 * size of type. The widget emits "edited" when the user changes it. */
#pragma once

#include "session/export-job.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_SIZE_EDITOR (intima_size_editor_get_type())
G_DECLARE_FINAL_TYPE(IntimaSizeEditor, intima_size_editor, INTIMA, SIZE_EDITOR, GtkBox)

/* Shows the fields that suit this kind of export, fills in those that the user has not set, and
 * returns the complete size. */
IntimaPageSize intima_size_editor_resolve(IntimaSizeEditor *self, IntimaExportKind kind,
                                          const IntimaPicture *picture);
