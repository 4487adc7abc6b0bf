#include "plot/export/svg-text.h"

#include "base/number.h"
#include "plot/kit/painter.h"

#include <math.h>

static IntimaNumber number(double value) {
  return intima_number_rounded(fabs(value) < 1e-9 ? 0 : value, 6);
}

static double rise_of(const PangoGlyphItem *run) {
  return pango_units_to_double(run->y_offset);
}

static void write_run(GString *out, const char *text, const PangoGlyphItem *run, double drop) {
  const PangoItem *item = run->item;
  PangoFontDescription *font = pango_font_describe_with_absolute_size(item->analysis.font);
  const gboolean italic = pango_font_description_get_style(font) != PANGO_STYLE_NORMAL;
  g_autofree char *escaped = item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS
                                 ? g_strdup("…")
                                 : g_markup_escape_text(text + item->offset, item->length);
  g_string_append_printf(out, "<tspan font-size=\"%s\"%s%s",
                         number(pango_units_to_double(pango_font_description_get_size(font))).text,
                         pango_font_description_get_weight(font) >= PANGO_WEIGHT_SEMIBOLD
                             ? " font-weight=\"bold\""
                             : "",
                         italic ? " font-style=\"italic\"" : "");
  if (drop != 0)
    g_string_append_printf(out, " dy=\"%s\"", number(drop).text);
  g_string_append_printf(out, ">%s</tspan>", escaped);
  pango_font_description_free(font);
}

static int by_place_in_text(gconstpointer a, gconstpointer b) {
  return ((const PangoGlyphItem *)a)->item->offset - ((const PangoGlyphItem *)b)->item->offset;
}

static void write_runs(GString *out, PangoLayoutLine *line) {
  g_autoptr(GSList) runs = g_slist_sort(g_slist_copy(line->runs), by_place_in_text);
  double rise = 0;
  for (const GSList *run = runs; run; run = run->next) {
    write_run(out, pango_layout_get_text(line->layout), run->data, rise - rise_of(run->data));
    rise = rise_of(run->data);
  }
}

void intima_svg_text_take(cairo_t *cr, PangoLayout *layout, double align_x, gpointer texts) {
  static const char *const anchors[] = {"start", "middle", "end"};
  /* It holds its place by the same point in a font of other widths. */
  const int anchor = (int)lround(2 * align_x);
  IntimaColour colour = {0};
  double x = 0;
  double y = 0;
  cairo_matrix_t m;
  cairo_pattern_get_rgba(cairo_get_source(cr), &colour.red, &colour.green, &colour.blue,
                         &colour.alpha);
  cairo_get_current_point(cr, &x, &y);
  cairo_get_matrix(cr, &m);
  PangoLayoutIter *lines = pango_layout_get_iter(layout);
  do {
    PangoRectangle extent;
    PangoLayoutLine *line = pango_layout_iter_get_line_readonly(lines);
    pango_layout_iter_get_line_extents(lines, NULL, &extent);
    double left = x + pango_units_to_double(extent.x + anchor * extent.width / 2);
    double baseline = y + pango_units_to_double(pango_layout_iter_get_baseline(lines));
    cairo_user_to_device(cr, &left, &baseline);
    if (!line->runs)
      continue;
    g_string_append_printf(
        texts,
        "<text xml:space=\"preserve\" transform=\"matrix(%s %s %s %s %s %s)\" text-anchor=\"%s\" "
        "font-family=\"" INTIMA_FONT_FAMILY "\" fill=\"#%06x\">",
        number(m.xx).text, number(m.yx).text, number(m.xy).text, number(m.yy).text,
        number(left).text, number(baseline).text, anchors[anchor],
        intima_colour_pixel(colour) & 0xffffff);
    write_runs(texts, line);
    g_string_append(texts, "</text>\n");
  } while (pango_layout_iter_next_line(lines));
  pango_layout_iter_free(lines);
}
