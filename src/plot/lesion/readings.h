/* Draws the readings of a measured profile as points with error bars. */
#pragma once

#include "model/measured.h"
#include "plot/kit/chart.h"

/* The profiles in one plot get markers that differ in colour and in shape. */
typedef struct {
  IntimaPen pen;
  IntimaSwatch swatch;
} IntimaMarker;

IntimaMarker intima_reading_marker(int index);
/* Multiplies each value and its SD by `scale`. If there are very many readings, it draws an evenly
 * spaced subset. */
void intima_draw_readings(IntimaChart *chart, const IntimaMeasured *measured, double scale,
                          IntimaMarker marker);
/* An axis that holds the readings from depth `from` to `to`, and their error bars. */
IntimaAxis intima_readings_axis(const IntimaMeasured *measured, double from, double to,
                                const char *label);
/* A whole plot, in the file's own numbers, with what lies outside the wall shaded. */
void intima_draw_measured_alone(IntimaPainter *painter, const IntimaMeasured *measured,
                                IntimaRect rect);
/* Its name, short enough for a key, as markup. */
char *intima_measured_label(const IntimaMeasured *measured);
