/* "All parameters": those beyond the sliders, folded into groups that count what has been changed.
 */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_parameter_groups_new(IntimaSession *session);
