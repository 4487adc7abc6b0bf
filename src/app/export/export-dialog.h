/* The dialog in which the user chooses what to export, and in which format and size. It shows a
 * preview, and then the progress of the export. */
#pragma once

#include "session/explorer.h"
#include "session/export-job.h"

#include <adwaita.h>

#define INTIMA_TYPE_EXPORT_DIALOG (intima_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(IntimaExportDialog, intima_export_dialog, INTIMA, EXPORT_DIALOG, AdwWindow)

/* Pauses the lesion. The dialog is not yet shown. */
IntimaExportDialog *intima_export_dialog_new(GtkWindow *parent, IntimaSession *session,
                                             IntimaExplorer *explorer, GSettings *settings,
                                             IntimaExportKind kind);
/* What the Export button does once a file is chosen. NULL copies the figure to the clipboard. */
void intima_export_dialog_export(IntimaExportDialog *self, const char *path);

/* What is on screen, or NULL while that is out of date or incomplete. */
IntimaPicture *intima_picture_on_screen(IntimaSession *session, IntimaExplorer *explorer);
/* A job's `finish`, for an owner that is a widget: fills the clipboard, and says what happened. */
void intima_export_job_report(IntimaJob *job, gboolean newest, gpointer widget);
