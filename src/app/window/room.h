/* The container of the window's content. It takes whatever size it is given, in a window of
 * 640 × 480 or more, and emits "resized" when its width has changed. Without it, a page that is too
 * wide for a moment would widen the window for good. libadwaita has such a container only from 1.4
 * on. */
#pragma once

#include <adwaita.h>

#define INTIMA_TYPE_ROOM (intima_room_get_type())
G_DECLARE_FINAL_TYPE(IntimaRoom, intima_room, INTIMA, ROOM, AdwBin)
