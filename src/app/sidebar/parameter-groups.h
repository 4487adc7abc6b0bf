/* "All parameters" holds the parameters that have no slider. They are folded into groups, whose
 * titles count the values that differ from the defaults. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_parameter_groups_new(IntimaSession *session);
