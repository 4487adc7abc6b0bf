/* Draws labelled horizontal bars, with whiskers for their intervals. */
#pragma once

#include "plot/kit/chart.h"

typedef struct {
  double value, low, high; /* There is no whisker if `low` is NAN. */
  IntimaInk ink;
  double alpha;
} IntimaBar;

/* Widens the chart's left margin for this label. Call it before intima_chart_begin(). */
void intima_bars_fit_label(IntimaChart *chart, IntimaPainter *painter, const char *label,
                           IntimaRect rect);
/* `y` is the middle of the row. */
void intima_bars_label(IntimaChart *chart, const char *label, double y, double row_height);
void intima_bars_draw(IntimaChart *chart, IntimaBar bar, double y, double thickness);
