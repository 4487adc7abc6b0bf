/* m_ℓ(x) as colour, with the mean load as a line. */
#pragma once

#include "plot/kit/chart.h"
#include "plot/lesion/scene.h"

void intima_draw_heatmap(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                         IntimaRect rect);
