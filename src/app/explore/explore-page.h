/* The Explore page. It shows a study with its controls and its answer. Beside a map it also shows
 * the lesion that the sliders describe. */
#pragma once

#include "session/explorer.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_EXPLORE_PAGE (intima_explore_page_get_type())
G_DECLARE_FINAL_TYPE(IntimaExplorePage, intima_explore_page, INTIMA, EXPLORE_PAGE, GtkBox)

void intima_explore_page_set_session(IntimaExplorePage *self, IntimaSession *session,
                                     IntimaExplorer *explorer);
/* Folds the settings away, so that the plot gets the room. */
void intima_explore_page_set_tight(IntimaExplorePage *self, gboolean tight);
