/* Checks whether the grid resolves a narrow peak in the lesion on show. Once the lesion stands
 * still, it is solved on finer grids in the background, and the result is put in the scene. */
#pragma once

#include "plot/lesion/scene.h"

typedef struct IntimaGridKeeper IntimaGridKeeper;

/* The scene must outlive it. `changed` is called when a check has found the grid too coarse. */
IntimaGridKeeper *intima_grid_keeper_new(IntimaScene *scene, void (*changed)(gpointer owner),
                                         gpointer owner);
void intima_grid_keeper_free(IntimaGridKeeper *self);
/* `is_still` says that the scene's lesion is that of its document, and is not playing. */
void intima_grid_keeper_follow(IntimaGridKeeper *self, gboolean is_still);
