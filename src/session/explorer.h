/* Runs the study that the session's view asks for, in the background, while the Explore page is on
 * show. Like the session it knows nothing of GTK. It emits "progressed". */
#pragma once

#include "plot/studies/kit/study-plot.h"
#include "session/session.h"

#define INTIMA_TYPE_EXPLORER (intima_explorer_get_type())
G_DECLARE_FINAL_TYPE(IntimaExplorer, intima_explorer, INTIMA, EXPLORER, GObject)

IntimaExplorer *intima_explorer_new(IntimaSession *session);

/* Returns the study to draw, or NULL. Until a new one has something to show, it is the old one. */
IntimaStudy *intima_explorer_study(IntimaExplorer *self);
/* Returns how to draw it, on the screen and in an export alike. */
IntimaStudyLook intima_explorer_look(IntimaExplorer *self);
gboolean intima_explorer_is_outdated(IntimaExplorer *self);
/* The seconds since the present question was first answered. */
double intima_explorer_age(IntimaExplorer *self);

IntimaStatus intima_explorer_status(IntimaExplorer *self);
double intima_explorer_progress(IntimaExplorer *self);
const char *intima_explorer_failure(IntimaExplorer *self);
void intima_explorer_cancel(IntimaExplorer *self);
void intima_explorer_retry(IntimaExplorer *self);
