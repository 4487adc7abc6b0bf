/* The dialog that imports a measured profile. It shows how a table was understood, lets the user
 * correct that, and adds the profile to the lesion. */
#pragma once

#include "files/table/workbook.h"
#include "session/session.h"

#include <adwaita.h>

#define INTIMA_TYPE_IMPORT_DIALOG (intima_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(IntimaImportDialog, intima_import_dialog, INTIMA, IMPORT_DIALOG, AdwWindow)

void intima_import_dialog_open(GtkWindow *parent, IntimaSession *session, IntimaWorkbook *workbook);
/* Edits a profile that the lesion already has. Everything but its columns can be changed. */
void intima_import_dialog_edit(GtkWindow *parent, IntimaSession *session, int index);
