/* The plots of the Lesion page, arranged as an export arranges them. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_BOARD (intima_board_get_type())
G_DECLARE_FINAL_TYPE(IntimaBoard, intima_board, INTIMA, BOARD, GtkWidget)

void intima_board_set_session(IntimaBoard *self, IntimaSession *session);
/* Frames the panels in `panels`, for a lesson to point at. */
void intima_board_point_at(IntimaBoard *self, guint panels);
