/* Simulates a scene's single cells in the background, and keeps them in step with its frames.
 * While the time or a slider jumps about, the scene has none, and the wall shows average cells. */
#pragma once

#include "plot/lesion/scene.h"

typedef struct IntimaCellKeeper IntimaCellKeeper;

/* The scene must outlive the keeper, which sets its crowds and then calls `changed`. */
IntimaCellKeeper *intima_cell_keeper_new(IntimaScene *scene, void (*changed)(gpointer owner),
                                         gpointer owner);
void intima_cell_keeper_free(IntimaCellKeeper *self);

/* Call this after the frames or the view have changed. The frames must be those of the document. */
void intima_cell_keeper_follow(IntimaCellKeeper *self, gboolean wanted);
gboolean intima_cell_keeper_is_done(const IntimaCellKeeper *self);
