/* The plots against time: the means, and the lipid budget. */
#pragma once

#include "plot/kit/chart.h"
#include "plot/lesion/scene.h"

void intima_draw_course(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                        IntimaRect rect);
void intima_draw_budget(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                        IntimaRect rect);
