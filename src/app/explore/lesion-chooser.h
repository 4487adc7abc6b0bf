/* The one control that says which lesion the Explore page is about, and when. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_lesion_chooser_new(IntimaSession *session);
