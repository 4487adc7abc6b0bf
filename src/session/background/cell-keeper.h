/* Keeps a scene's single cells in step with its frames, for as long as an eye could follow them.
 * While time or a slider leaps about, the scene has none, and the wall shows its average cells. */
#pragma once

#include "plot/lesion/scene.h"

typedef struct IntimaCellKeeper IntimaCellKeeper;

/* The scene must outlive the keeper, which sets its crowds and then calls `changed`. */
IntimaCellKeeper *intima_cell_keeper_new(IntimaScene *scene, void (*changed)(gpointer owner),
                                         gpointer owner);
void intima_cell_keeper_free(IntimaCellKeeper *self);
/* After the frames or the view have changed. The frames must be those of the document. */
void intima_cell_keeper_follow(IntimaCellKeeper *self, gboolean wanted);
gboolean intima_cell_keeper_is_done(const IntimaCellKeeper *self);
