/* Whether a plot would look the same if it were drawn again. */
#pragma once

#include "plot/lesion/scene.h"

/* Whether something in it has moved by about a quarter of a pixel since `drawn`, an earlier scene
 * of the same document, or an empty one. At a day a second that is mostly so of the wall alone. */
gboolean intima_panel_has_moved(IntimaPanel panel, const IntimaScene *now,
                                const IntimaScene *drawn);
