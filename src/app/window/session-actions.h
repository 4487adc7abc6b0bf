/* The actions on a session and its view, which buttons, menus and shortcuts share. Their states are
 * kept up to date as the session changes. */
#pragma once

#include "session/session.h"

#include <gio/gio.h>

/* `plots_menu` gets an item for each plot. */
void intima_add_session_actions(GActionMap *map, IntimaSession *session, GMenu *plots_menu);
