/* Draws the wall panel: a stained section of the artery wall, with its labels, key, scale bar and
 * read-out. A pinned scenario gets a second section below the first. */
#pragma once

#include "plot/kit/chart.h"
#include "plot/lesion/scene.h"

void intima_draw_wall(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                      IntimaRect rect);
