/* Plots a density against depth: the lipids, macrophages, HDL, signal or capacity. The pinned
 * scenario, the steady state, uncertainty bands and measurements are drawn on the same axes. */
#pragma once

#include "plot/kit/chart.h"
#include "plot/lesion/scene.h"

void intima_draw_profiles(IntimaPainter *painter, IntimaPanel panel, const IntimaScene *scene,
                          const char *title, IntimaRect rect);
/* The profile that a panel is about. */
IntimaProfile intima_panel_profile(IntimaPanel panel);
/* The y axis of a panel of profiles. */
IntimaAxis intima_panel_axis(IntimaPanel panel, const IntimaScene *scene);
