#include "plot/studies/kit/interval-bars.h"

#include <math.h>

#define LABEL_SIZE 0.95

void intima_bars_fit_label(IntimaChart *chart, IntimaPainter *painter, const char *label,
                           IntimaRect rect) {
  g_return_if_fail(chart != NULL);
  g_return_if_fail(painter != NULL);

  const double width = intima_text_size(painter, (IntimaText){label, LABEL_SIZE}).width;
  chart->left_margin = fmin(fmax(chart->left_margin, width + 8), 0.55 * rect.width);
}

void intima_bars_label(IntimaChart *chart, const char *label, double y, double row_height) {
  g_return_if_fail(chart != NULL);

  intima_text_draw(chart->painter, chart->area.x - 6, y,
                   (IntimaText){label, fmin(LABEL_SIZE, floor(row_height) / 14.5), .align_x = 1,
                                .align_y = 0.5, .width = chart->left_margin - 6});
}

static double clamped_x(const IntimaChart *chart, double value) {
  return intima_chart_x(chart, CLAMP(value, chart->x.min, chart->x.max));
}

void intima_bars_draw(IntimaChart *chart, IntimaBar bar, double y, double thickness) {
  g_return_if_fail(chart != NULL);

  IntimaPainter *painter = chart->painter;
  const double zero = clamped_x(chart, 0);
  if (isnan(bar.value))
    return;

  const double tip = clamped_x(chart, bar.value);
  intima_set_ink(painter, bar.ink, bar.alpha);
  intima_path_rect(painter,
                   (IntimaRect){fmin(zero, tip), y - thickness / 2, fabs(tip - zero), thickness});
  cairo_fill(painter->cr);

  if (isnan(bar.low))
    return;
  cairo_move_to(painter->cr, clamped_x(chart, bar.low), y);
  cairo_line_to(painter->cr, clamped_x(chart, bar.high), y);
  intima_stroke(painter, (IntimaPen){INTIMA_INK_TEXT, 1.2});
}
