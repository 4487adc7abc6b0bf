/* The list of the paper's figures, which keeps the chosen one in the session's view. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_gallery_new(IntimaSession *session);
/* The same choice, where there is no room for the list. */
GtkWidget *intima_gallery_menu_new(IntimaSession *session);
