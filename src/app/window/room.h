/* The window's content, which takes whatever size it is given from 640 × 480 up, and says when that
 * has changed ("resized"). Otherwise a page that is too wide for a moment would widen the window
 * for good. libadwaita has such a thing only from 1.4 on. */
#pragma once

#include <adwaita.h>

#define INTIMA_TYPE_ROOM (intima_room_get_type())
G_DECLARE_FINAL_TYPE(IntimaRoom, intima_room, INTIMA, ROOM, AdwBin)
