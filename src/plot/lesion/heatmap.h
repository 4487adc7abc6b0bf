/* Draws the density of macrophages m_ℓ(x) as a heatmap over depth x and lipid load ℓ. A line on top
 * of it shows the mean load at each depth. */
#pragma once

#include "plot/kit/chart.h"
#include "plot/lesion/scene.h"

void intima_draw_heatmap(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                         IntimaRect rect);
