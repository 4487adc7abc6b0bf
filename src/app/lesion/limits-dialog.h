/* A small window in which to type the limits of the axes on show. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWindow *intima_limits_dialog_new(GtkWindow *parent, IntimaSession *session);
