/* The two plots against time. The course shows the means over the wall, and the budget shows the
 * flows of lipid into and out of it. */
#pragma once

#include "plot/kit/chart.h"
#include "plot/lesion/scene.h"

void intima_draw_course(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                        IntimaRect rect);
void intima_draw_budget(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                        IntimaRect rect);
