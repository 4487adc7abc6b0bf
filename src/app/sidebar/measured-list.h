/* The lesion's measured profiles, each with its misfit. Hidden while there are none. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_measured_list_new(IntimaSession *session);
