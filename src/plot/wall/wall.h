/* The artery wall in section, stained and populated by the solution. */
#pragma once

#include "plot/kit/chart.h"
#include "plot/lesion/scene.h"

void intima_draw_wall(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                      IntimaRect rect);
