/* Two widgets for the Explore page. One gives a study's answer in a sentence, with the buttons that
 * act on it. The other lists what the answer assumes. */
#pragma once

#include "session/explorer.h"

#include <gtk/gtk.h>

GtkWidget *intima_answer_view_new(IntimaSession *session, IntimaExplorer *explorer);
GtkWidget *intima_remarks_view_new(IntimaSession *session, IntimaExplorer *explorer);
