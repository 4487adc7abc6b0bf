/* This part of the sidebar lists the measured profiles, each with its misfit. It is hidden while
 * there are none. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_measured_list_new(IntimaSession *session);
