/* Figures made of several frames. */
#pragma once

#include "plot/board/panels.h"

/* The panels that can be repeated for each of several times. */
#define INTIMA_MOMENT_PANELS                                                                       \
  (~(INTIMA_PANEL_BIT(INTIMA_PANEL_WALL) | INTIMA_PANEL_BIT(INTIMA_PANEL_COURSE) |                 \
     INTIMA_PANEL_BIT(INTIMA_PANEL_BUDGET)))

/* A row of the view's panels for each scene, and below them the last scene's other panels. */
void intima_draw_moments(IntimaPainter *painter, const IntimaScene *scenes, int count,
                         IntimaRect rect);
IntimaRect intima_moments_size(guint panels, int count);

/* Those of the paper's figures that hold frames. */
void intima_draw_frame_figure(IntimaPainter *painter, const IntimaStudy *study, IntimaUnits units,
                              IntimaRect rect);
