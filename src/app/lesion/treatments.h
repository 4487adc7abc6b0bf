/* The popover that lists the timed changes, to add, edit and remove them. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_TREATMENTS (intima_treatments_get_type())
G_DECLARE_FINAL_TYPE(IntimaTreatments, intima_treatments, INTIMA, TREATMENTS, GtkPopover)

void intima_treatments_set_session(IntimaTreatments *self, IntimaSession *session);
