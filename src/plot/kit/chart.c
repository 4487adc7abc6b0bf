#include "plot/kit/chart.h"

#include "plot/kit/ticks.h"

#include <glib/gi18n.h>
#include <math.h>

#define NUMBER_SIZE 0.9
#define LABEL_ROOM 17.0
#define NUMBER_ROOM 17.0
/* Enough for most numbers, so that the axes stay put while the data grows. */
#define USUAL_NUMBER_WIDTH 26.0
#define COLOUR_BAR_ROOM 67.0
#define X_TICK_SPACING 58
#define Y_TICK_SPACING 30
/* Cairo's coordinates are fixed-point, and dashing a very long line is slow. */
#define FARTHEST_SHARE 20

double intima_axis_share(const IntimaAxis *axis, double value) {
  if (axis->logarithmic)
    return log(fmax(value, 1e-300) / axis->min) / log(axis->max / axis->min);
  if (axis->knee > 0 && value > axis->knee)
    return 0.5 + (value - axis->knee) / (axis->max - axis->knee) / 2;
  return (value - axis->min) /
         (axis->knee > 0 ? 2 * (axis->knee - axis->min) : axis->max - axis->min);
}

double intima_axis_value(const IntimaAxis *axis, double share) {
  if (axis->logarithmic)
    return axis->min * pow(axis->max / axis->min, share);
  if (axis->knee > 0 && share > 0.5)
    return axis->knee + (2 * share - 1) * (axis->max - axis->knee);
  return axis->min +
         share * (axis->knee > 0 ? 2 * (axis->knee - axis->min) : axis->max - axis->min);
}

double intima_chart_x(const IntimaChart *self, double value) {
  double share = intima_axis_share(&self->x, value);
  return self->area.x + CLAMP(share, -FARTHEST_SHARE, FARTHEST_SHARE) * self->area.width;
}

double intima_chart_y(const IntimaChart *self, double value) {
  double share = intima_axis_share(&self->y, value);
  return self->area.y + (1 - CLAMP(share, -FARTHEST_SHARE, FARTHEST_SHARE)) * self->area.height;
}

/* The values come back in model units. */
static IntimaTicks ticks_of(const IntimaAxis *axis, IntimaUnits units, int intervals) {
  double scale = intima_unit_scale(axis->dimension, units);
  IntimaTicks ticks =
      intima_ticks(axis->min * scale, axis->max * scale, axis->logarithmic, MAX(intervals, 2));
  if (ticks.count < 3 && intervals >= 3)
    ticks = intima_ticks(axis->min * scale, axis->max * scale, axis->logarithmic, intervals + 1);
  /* One number alone gives an axis no scale. */
  for (int more = 3; ticks.count < 2 && more <= 5; more++)
    ticks = intima_ticks(axis->min * scale, axis->max * scale, axis->logarithmic, more);
  if (axis->knee > 0) {
    ticks = intima_ticks(axis->min * scale, axis->knee * 0.95 * scale, FALSE, 5);
    IntimaTicks fine =
        intima_ticks(axis->knee * scale, floor(axis->max) * scale, FALSE, intervals >= 10 ? 5 : 2);
    for (int i = 0; i < fine.count; i++, ticks.count++) {
      ticks.value[ticks.count] = fine.value[i];
      g_strlcpy(ticks.label[ticks.count], fine.label[i], sizeof fine.label[i]);
    }
  }
  for (int i = 0; i < ticks.count; i++)
    ticks.value[i] /= scale;
  return ticks;
}

static IntimaText number(const char *label, double align_x, double align_y) {
  return (IntimaText){label, NUMBER_SIZE, .ink = INTIMA_INK_MUTED, .align_x = align_x,
                      .align_y = align_y};
}

static char *label_with_unit(const IntimaAxis *axis, IntimaUnits units) {
  /* The model's unit of time is one month, so time can always carry its unit. */
  const char *unit = intima_unit_label(
      axis->dimension, axis->dimension == INTIMA_TIME ? INTIMA_UNITS_PHYSICAL : units);
  if (axis->knee > 0)
    unit = _("stretched from 0.9");
  return *unit ? g_strdup_printf("%s (%s)", axis->label, unit) : g_strdup(axis->label);
}

/* The text is in `*label`, for the caller to free. */
static IntimaText upright_label(const IntimaChart *self, const IntimaAxis *axis, double height,
                                char **label) {
  *label = axis->label ? label_with_unit(axis, self->units) : g_strdup("");
  return (IntimaText){*label,         0.95, .align_x = 0.5, .align_y = 0.5, .width = height + 22,
                      .upright = TRUE};
}

static double upright_overflow(const IntimaChart *self, const IntimaAxis *axis, double height) {
  g_autofree char *label = NULL;
  return intima_text_overflow(self->painter, upright_label(self, axis, height, &label));
}

/* Further lines go to the side of `inwards`, which is 1 or −1. */
static void draw_upright_label(IntimaChart *self, const IntimaAxis *axis, double x, int inwards) {
  g_autofree char *label = NULL;
  const IntimaText text = upright_label(self, axis, self->area.height, &label);
  /* One that is longer than its axis stays clear of the title. */
  const double lowered =
      fmax(0, (intima_text_size(self->painter, text).width - self->area.height) / 2 - 5);
  intima_text_draw(self->painter, x + inwards * intima_text_overflow(self->painter, text) / 2,
                   self->area.y + self->area.height / 2 + lowered, text);
}

static IntimaText x_label(const IntimaChart *self, const char *label) {
  return (IntimaText){label, 0.95, .align_x = 0.5, .align_y = 0.5,
                      .width = self->bounds.width - (self->colour_bar ? COLOUR_BAR_ROOM : 0) -
                               2 * USUAL_NUMBER_WIDTH};
}

static double x_label_room(const IntimaChart *self) {
  g_autofree char *label = self->x.label ? label_with_unit(&self->x, self->units) : NULL;
  return label ? LABEL_ROOM + intima_text_overflow(self->painter, x_label(self, label)) : 0;
}

static void draw_y_axis(IntimaChart *self, const IntimaTicks *ticks) {
  const IntimaRect area = self->area;
  for (int i = 0; i < ticks->count; i++) {
    double y = intima_chart_y(self, ticks->value[i]);
    if (!self->no_grid)
      intima_rule(self->painter, (IntimaRect){area.x, y, area.width, 0}, INTIMA_INK_GRID);
    intima_rule(self->painter, (IntimaRect){area.x - 3, y, 3, 0}, INTIMA_INK_MUTED);
    IntimaText text = number(ticks->label[i], 1, 0.5);
    text.ink = self->y.stretched ? INTIMA_INK_VERMILION : text.ink;
    intima_text_draw(self->painter, area.x - 6, y, text);
  }
  if (self->y.stretched)
    intima_text_draw(
        self->painter, area.x + (self->across_wall ? 1 : 0.7) * area.width, area.y + 1,
        (IntimaText){_("axis rescaled"), NUMBER_SIZE, .ink = INTIMA_INK_VERMILION, .align_x = 1});
  if (self->y.label)
    draw_upright_label(self, &self->y, self->bounds.x + LABEL_ROOM / 2 - 2, 1);
}

static void draw_x_label(IntimaChart *self, double y) {
  g_autofree char *label = label_with_unit(&self->x, self->units);
  const IntimaRect area = self->area;
  IntimaText text = x_label(self, label);
  const double half = intima_text_size(self->painter, text).width / 2;
  intima_text_draw(self->painter,
                   fmin(area.x + area.width / 2, self->bounds.x + self->bounds.width - half), y,
                   text);
  if (!self->across_wall)
    return;
  double room = (area.width - intima_text_size(self->painter, text).width) / 2;
  for (int end = 0; end < 2; end++) {
    IntimaText side = number(end ? _("media →") : _("← blood"), end, 0.5);
    if (intima_text_size(self->painter, side).width < room + 2)
      intima_text_draw(self->painter, area.x + end * area.width + (end ? 6 : -6), y, side);
  }
}

static void draw_x_axis(IntimaChart *self) {
  const IntimaRect area = self->area;
  const double bottom = area.y + area.height;
  IntimaTicks ticks = ticks_of(&self->x, self->units, (int)(area.width / X_TICK_SPACING) + 1);
  double taken = -INFINITY;
  for (int i = 0; i < ticks.count; i++) {
    double x = intima_chart_x(self, ticks.value[i]);
    if (!self->no_grid)
      intima_rule(self->painter, (IntimaRect){x, area.y, 0, area.height}, INTIMA_INK_GRID);
    if (self->x.bare)
      continue;
    IntimaText text = number(ticks.label[i], 0.5, 0);
    double half = intima_text_size(self->painter, text).width / 2;
    intima_rule(self->painter, (IntimaRect){x, bottom, 0, 4}, INTIMA_INK_MUTED);
    x = fmin(x, self->bounds.x + self->bounds.width - half);
    if (x - half > taken + 4) {
      intima_text_draw(self->painter, x, bottom + 4, text);
      taken = x + half;
    }
  }
  if (self->x.label)
    draw_x_label(self, bottom + NUMBER_ROOM + x_label_room(self) / 2);
}

static void mend_range(IntimaAxis *axis) {
  if (!isfinite(axis->min))
    axis->min = 0;
  if (!isfinite(axis->max) || axis->max <= axis->min)
    axis->max = axis->min + fmax(1, fabs(axis->min));
}

gboolean intima_chart_begin(IntimaChart *self, IntimaPainter *painter, IntimaRect rect) {
  const double top_margin = 8;
  self->painter = painter;
  self->bounds = rect;
  mend_range(&self->x);
  mend_range(&self->y);
  IntimaRect area = intima_legend_draw(painter, rect, self->title, &self->keys);
  area.y += top_margin;
  area.height -= top_margin + (self->x.bare ? 4 : NUMBER_ROOM) + x_label_room(self);
  IntimaTicks ticks = {0};
  if (!self->y.bare)
    ticks = ticks_of(&self->y, self->units, (int)(area.height / Y_TICK_SPACING));
  double number_width = USUAL_NUMBER_WIDTH;
  for (int i = 0; i < ticks.count; i++)
    number_width =
        fmax(number_width, intima_text_size(painter, number(ticks.label[i], 1, 0.5)).width);
  double left = self->left_margin > 0
                    ? self->left_margin
                    : LABEL_ROOM + upright_overflow(self, &self->y, area.height) + number_width + 5;
  area.x += left;
  area.width -= left + (self->colour_bar ? COLOUR_BAR_ROOM +
                                               upright_overflow(self, self->colour_bar, area.height)
                                         : 10);
  if (area.width < 20 || area.height < 10)
    return FALSE;
  self->area = area = intima_snap(painter, area);
  draw_y_axis(self, &ticks);
  draw_x_axis(self);
  intima_rule(painter, (IntimaRect){area.x, area.y + area.height, area.width, 0}, INTIMA_INK_MUTED);
  intima_rule(painter, (IntimaRect){area.x, area.y, 0, area.height}, INTIMA_INK_MUTED);
  return TRUE;
}

void intima_chart_trace(IntimaChart *self, double x, double y) {
  gboolean defined = isfinite(x) && isfinite(y);
  if (defined)
    (self->tracing ? cairo_line_to : cairo_move_to)(self->painter->cr, intima_chart_x(self, x),
                                                    intima_chart_y(self, y));
  self->tracing = defined;
}

/* Saves the context and clips it, keeping the path that has been traced. */
static void clip_to_axes(IntimaChart *self, double slack) {
  cairo_t *cr = self->painter->cr;
  cairo_path_t *path = cairo_copy_path(cr);
  cairo_new_path(cr);
  cairo_save(cr);
  intima_path_rect(self->painter,
                   intima_snap(self->painter, intima_rect_inset(self->area, 0, -slack)));
  cairo_clip(cr);
  if (self->painter->hurried)
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
  cairo_append_path(cr, path);
  cairo_path_destroy(path);
  self->tracing = FALSE;
}

void intima_chart_stroke(IntimaChart *self, IntimaPen pen) {
  clip_to_axes(self, 2);
  intima_stroke(self->painter, pen);
  cairo_restore(self->painter->cr);
}

void intima_chart_fill(IntimaChart *self, IntimaColour colour) {
  clip_to_axes(self, 0);
  intima_set_colour(self->painter, colour);
  cairo_fill(self->painter->cr);
  cairo_restore(self->painter->cr);
}

void intima_chart_line(IntimaChart *self, const double *x, const double *y, int count,
                       IntimaPen pen) {
  for (int i = 0; i < count; i++)
    intima_chart_trace(self, x[i], y[i]);
  intima_chart_stroke(self, pen);
}

void intima_chart_fill_under(IntimaChart *self, const double *x, const double *y, int count,
                             IntimaInk ink, double alpha) {
  intima_chart_trace(self, x[0], 0);
  for (int i = 0; i < count; i++)
    intima_chart_trace(self, x[i], y[i]);
  intima_chart_trace(self, x[count - 1], 0);
  IntimaColour colour = intima_theme_colour(self->painter->theme, ink);
  colour.alpha = alpha;
  intima_chart_fill(self, colour);
}

void intima_chart_band(IntimaChart *self, const double *x, const double *low, const double *high,
                       int count, IntimaInk ink, double alpha) {
  IntimaColour colour = intima_theme_colour(self->painter->theme, ink);
  for (int i = 0; i < count; i++)
    intima_chart_trace(self, x[i], low[i]);
  for (int i = count - 1; i >= 0; i--)
    intima_chart_trace(self, x[i], high[i]);
  colour.alpha = alpha;
  intima_chart_fill(self, colour);
}

void intima_chart_dot(IntimaChart *self, double x, double y, IntimaPen pen) {
  x = intima_chart_x(self, x);
  y = intima_chart_y(self, y);
  if (!intima_rect_contains(intima_rect_inset(self->area, -1, -1), x, y))
    return;
  intima_path_circle(self->painter, x, y, 4);
  intima_set_pen(self->painter, (IntimaPen){pen.ink, .faded = pen.faded, .colour = pen.colour});
  cairo_fill_preserve(self->painter->cr);
  intima_stroke(self->painter, (IntimaPen){INTIMA_INK_PAPER, .width = 1.2});
}

void intima_chart_colour_bar(IntimaChart *self) {
  enum { STOPS = 10 };
  IntimaAxis axis = *self->colour_bar;
  IntimaPainter *painter = self->painter;
  mend_range(&axis);
  IntimaRect bar = intima_snap(painter, (IntimaRect){self->area.x + self->area.width + 7,
                                                     self->area.y, 9, self->area.height});
  cairo_pattern_t *ramp = cairo_pattern_create_linear(0, bar.y + bar.height, 0, bar.y);
  for (int stop = 0; stop <= STOPS; stop++) {
    IntimaColour colour = intima_colour_map((double)stop / STOPS);
    cairo_pattern_add_color_stop_rgb(ramp, (double)stop / STOPS, colour.red, colour.green,
                                     colour.blue);
  }
  cairo_set_source(painter->cr, ramp);
  intima_path_rect(painter, bar);
  cairo_fill(painter->cr);
  cairo_pattern_destroy(ramp);
  IntimaTicks ticks = ticks_of(&axis, self->units, MIN(8, (int)(bar.height / 22)));
  for (int i = 0; i < ticks.count; i++) {
    double y = bar.y + (1 - intima_axis_share(&axis, ticks.value[i])) * bar.height;
    IntimaText text = number(ticks.label[i], 0, 0.5);
    text.width = 33;
    intima_rule(painter, (IntimaRect){bar.x + bar.width, y, 2, 0}, INTIMA_INK_MUTED);
    intima_text_draw(painter, bar.x + bar.width + 4, y, text);
  }
  draw_upright_label(self, &axis, self->bounds.x + self->bounds.width - 7, -1);
}

gboolean intima_chart_pointer(const IntimaChart *self, double *x, double *y) {
  const IntimaPainter *painter = self->painter;
  if (!intima_rect_contains(self->area, painter->pointer_x, painter->pointer_y))
    return FALSE;
  *x = intima_axis_value(&self->x, (painter->pointer_x - self->area.x) / self->area.width);
  if (y)
    *y = intima_axis_value(&self->y, 1 - (painter->pointer_y - self->area.y) / self->area.height);
  return TRUE;
}

void intima_chart_read(const IntimaChart *self, IntimaKeys *lines, const IntimaPen *pen,
                       const char *label, double value, IntimaDimension dimension) {
  g_autofree char *text = intima_unit_format(
      value, 4, dimension, dimension == INTIMA_TIME ? INTIMA_UNITS_PHYSICAL : self->units);
  intima_keys_add(lines, pen ? INTIMA_SWATCH_LINE : INTIMA_SWATCH_NONE, pen ? *pen : (IntimaPen){0},
                  "%s  <b>%s</b>", label, text);
}
