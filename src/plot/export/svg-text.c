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

/* Writes a stretch of text in one font. `drop` is how far it lies below the stretch before it. */
static void write_run(GString *out, const char *text, const PangoGlyphItem *run, double drop) {
  const PangoItem *item = run->item;
  PangoFontDescription *font = pango_font_describe_with_absolute_size(item->analysis.font);
  const double size = pango_units_to_double(pango_font_description_get_size(font));
  const gboolean bold = pango_font_description_get_weight(font) >= PANGO_WEIGHT_SEMIBOLD;
  const gboolean italic = pango_font_description_get_style(font) != PANGO_STYLE_NORMAL;
  g_autofree char *escaped = item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS
                                 ? g_strdup("…")
                                 : g_markup_escape_text(text + item->offset, item->length);

  g_string_append_printf(out, "<tspan font-size=\"%s\"%s%s", number(size).text,
                         bold ? " font-weight=\"bold\"" : "",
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

/* Opens a <text> at a point in user space, with the present colour and transformation. */
static void open_text(GString *out, cairo_t *cr, double x, double baseline, const char *anchor) {
  IntimaColour colour = {0};
  cairo_pattern_get_rgba(cairo_get_source(cr), &colour.red, &colour.green, &colour.blue,
                         &colour.alpha);

  cairo_matrix_t m;
  cairo_get_matrix(cr, &m);
  cairo_user_to_device(cr, &x, &baseline);

  g_string_append_printf(
      out,
      "<text xml:space=\"preserve\" transform=\"matrix(%s %s %s %s %s %s)\" text-anchor=\"%s\" "
      "font-family=\"" INTIMA_FONT_FAMILY "\" fill=\"#%06x\">",
      number(m.xx).text, number(m.yx).text, number(m.xy).text, number(m.yy).text, number(x).text,
      number(baseline).text, anchor, intima_colour_pixel(colour) & 0xffffff);
}

void intima_svg_text_take(cairo_t *cr, PangoLayout *layout, double align_x, gpointer texts) {
  /* A text is anchored where it is aligned, so that it stays in place in a font of other widths. */
  static const char *const anchors[] = {"start", "middle", "end"};
  const int anchor = (int)lround(2 * align_x);

  double x = 0;
  double y = 0;
  cairo_get_current_point(cr, &x, &y);

  PangoLayoutIter *lines = pango_layout_get_iter(layout);
  do {
    PangoLayoutLine *line = pango_layout_iter_get_line_readonly(lines);
    if (!line->runs)
      continue;

    PangoRectangle extent;
    pango_layout_iter_get_line_extents(lines, NULL, &extent);
    const double anchor_x = x + pango_units_to_double(extent.x + anchor * extent.width / 2);
    const double baseline = y + pango_units_to_double(pango_layout_iter_get_baseline(lines));

    open_text(texts, cr, anchor_x, baseline, anchors[anchor]);
    write_runs(texts, line);
    g_string_append(texts, "</text>\n");
  } while (pango_layout_iter_next_line(lines));
  pango_layout_iter_free(lines);
}
