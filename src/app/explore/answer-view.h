/* A study's answer in a sentence, with the button that takes it to the sliders; and its remarks. */
#pragma once

#include "session/explorer.h"

#include <gtk/gtk.h>

GtkWidget *intima_answer_view_new(IntimaSession *session, IntimaExplorer *explorer);
GtkWidget *intima_remarks_view_new(IntimaSession *session, IntimaExplorer *explorer);
