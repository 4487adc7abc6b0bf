/* A drop-down for one setting of a study that has choices. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_choice_editor_new(IntimaSession *session, const IntimaSpecType *type,
                                    const IntimaSetting *setting);
