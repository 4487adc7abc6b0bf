#include "plot/board/panels.h"
#include "plot/export/animation.h"
#include "plot/kit/ticks.h"
#include "plot/wall/wall-cells.h"
#include "support/support.h"

#include <gif_lib.h>
#include <gsl/gsl_cdf.h>

static IntimaPicture *picture_of(const char *words, double time) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  g_autoptr(GArray) times = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(double)), time);
  intima_scenario_free(document->scenario);
  document->scenario = scenario_of(words);
  return intima_picture_solve(document, INTIMA_METHOD_IMPLICIT, times, NULL, NULL);
}

static guint32 pixel(cairo_surface_t *image, int x, int y) {
  return ((guint32 *)(cairo_image_surface_get_data(image) +
                      (ptrdiff_t)y * cairo_image_surface_get_stride(image)))[x];
}

static void test_tick_labels_are_short_and_distinct(void) {
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  for (int exponent = -14; exponent <= 14; exponent++) {
    for (int intervals = 2; intervals <= 10; intervals += 2) {
      IntimaTicks ticks = intima_ticks(0, 7.3 * pow(10, exponent), FALSE, intervals);
      g_assert_true(ticks.count >= 2 && ticks.count <= intervals + 1);
      for (int i = 1; i < ticks.count; i++) {
        g_assert_cmpstr(ticks.label[i], !=, ticks.label[i - 1]);
        g_assert_cmpfloat(
            intima_text_size(painter, (IntimaText){ticks.label[i], .size = 0.9}).width, <, 58);
      }
    }
  }
  g_assert_cmpint(intima_ticks(0, 0, FALSE, 5).count, ==, 0);
  g_assert_cmpint(intima_ticks(0, NAN, FALSE, 5).count, ==, 0);
}

static void test_axes_hold_still_while_the_lesion_grows(void) {
  g_auto(IntimaScene) scene = {intima_document_new()};
  g_autoptr(IntimaTimeline) timeline =
      intima_timeline_new(INTIMA_METHOD_IMPLICIT, scene.document->scenario);
  double *limit = &scene.document->view.limit[INTIMA_LIMIT_LIPID];
  int rescalings = 0;
  for (int frame = 0; frame <= 400; frame++) {
    double before = *limit;
    g_assert_true(intima_solution_advance(&scene.current, timeline, pow(10, frame / 100.0 - 2), 100,
                                          NULL, NULL));
    intima_scene_follow_limits(&scene, TRUE);
    g_assert_cmpfloat(
        *limit, >=, fmax(before, intima_frame_largest(scene.current.frame, INTIMA_PROFILE_L_TOT)));
    rescalings += *limit != before;
  }
  g_assert_cmpint(rescalings, <=, 6);
  scene.document->view.lock_axes = TRUE;
  *limit = 7;
  intima_scene_follow_limits(&scene, TRUE);
  g_assert_cmpfloat(*limit, ==, 7);
}

static void test_odd_lesions_draw_at_any_size(void) {
  static const char *const cases[] = {"L_star=0 H_star=0", "L_star=1e-12", "nodes=3 l_max=1",
                                      "L_star=100 H_star=0 kappa=1000 nodes=9 l_max=9"};
  static const double times[] = {0, 1e-9, 1, 1e6};
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 400, 300);
  painter->cr = cairo_create(image);
  painter->pixel_ratio = 1;
  painter->pointer_x = painter->pointer_y = 150;
  for (size_t i = 0; i < G_N_ELEMENTS(cases) * G_N_ELEMENTS(times); i++) {
    g_autoptr(IntimaPicture) picture = picture_of(cases[i / 4], times[i % 4]);
    for (IntimaPanel panel = 0; panel < INTIMA_N_PANELS; panel++) {
      for (int width = 1; width < 500; width += 133)
        intima_panel_draw(painter, panel, picture->scene, NULL,
                          (IntimaRect){0, 0, width, 0.7 * width});
      g_autofree char *description = intima_panel_describe(panel, picture->scene);
      g_assert_null(strstr(description, "nan"));
      g_assert_cmpint(cairo_status(painter->cr), ==, CAIRO_STATUS_SUCCESS);
    }
  }
  cairo_destroy(painter->cr);
  cairo_surface_destroy(image);
}

static double luminance(IntimaColour colour) {
  return 0.2126 * pow(colour.red, 2.2) + 0.7152 * pow(colour.green, 2.2) +
         0.0722 * pow(colour.blue, 2.2) + 0.05;
}

static void test_inks_stand_out_in_every_theme(void) {
  for (int variant = 0; variant < 4; variant++) {
    IntimaTheme theme = {variant % 2, variant / 2};
    double paper = luminance(intima_theme_colour(theme, INTIMA_INK_PAPER));
    for (IntimaInk ink = 0; ink < INTIMA_INK_SAND; ink++) {
      double ratio = luminance(intima_theme_colour(theme, ink)) / paper;
      if (ink < INTIMA_INK_GRID || ink > INTIMA_INK_BLACK)
        g_assert_cmpfloat(fmax(ratio, 1 / ratio), >, ink < INTIMA_INK_GRID ? 4.5 : 2.4);
    }
  }
  for (int step = 1; step <= 50; step++)
    g_assert_cmpfloat(luminance(intima_colour_map(step / 50.0)), >,
                      luminance(intima_colour_map((step - 1) / 50.0)));
}

/* Pearson's test, on bins of depth and load. The places of the cells are fixed, so is the outcome.
 */
static double wall_p_value(const IntimaFrame *drawn, const IntimaFrame *model) {
  enum { ROWS = 300, DEPTHS = 10, LOADS = 5, SUBSAMPLES = 40 };
  const double full = INTIMA_WALL_FULL_DENSITY;
  g_autoptr(GArray) cells = intima_wall_cells(drawn, ROWS);
  double observed[DEPTHS][LOADS] = {0};
  double expected[DEPTHS][LOADS] = {0};
  for (guint i = 0; i < cells->len; i++) {
    const IntimaWallCell *cell = &g_array_index(cells, IntimaWallCell, i);
    observed[(int)(cell->x * DEPTHS)][lround(cell->fill * 100) * LOADS / 101] +=
        cell->presence >= 0.5;
  }
  for (int k = 0; k < DEPTHS * SUBSAMPLES; k++) {
    double position = (k + 0.5) * 50 / (DEPTHS * SUBSAMPLES);
    int node = (int)position;
    for (int l = 0; l <= 100; l++)
      expected[k / SUBSAMPLES][l * LOADS / 101] +=
          ((node + 1 - position) * intima_frame_cells(model, l, node) +
           (position - node) * intima_frame_cells(model, l, node + 1)) /
          full * ROWS * INTIMA_WALL_COLUMNS / (DEPTHS * SUBSAMPLES);
  }
  double statistic = 0;
  int bins = 0;
  for (int bin = 0; bin < DEPTHS * LOADS; bin++) {
    double count = expected[bin / LOADS][bin % LOADS];
    statistic += pow(observed[bin / LOADS][bin % LOADS] - count, 2) / fmax(count, 5);
    bins += count >= 5;
  }
  return gsl_cdf_chisq_Q(statistic, bins);
}

static void test_wall_cells_follow_the_model(void) {
  g_autoptr(IntimaFrame) other = solve(INTIMA_METHOD_IMPLICIT, "", 10);
  for (const double *time = (double[]){1, 5, 100, 0}; *time > 0; time++) {
    g_autoptr(IntimaFrame) frame = solve(INTIMA_METHOD_IMPLICIT, "", *time);
    g_assert_cmpfloat(wall_p_value(frame, frame), >, 0.01);
    g_assert_cmpfloat(wall_p_value(frame, other), <, 1e-6);
  }
}

static void test_the_wall_has_one_scale(void) {
  enum { ROWS = 200 };
  static const char *const lesions[] = {"", "L_star=10 H_star=0", "L_star=10", "L_star=0.5"};
  for (size_t i = 0; i < G_N_ELEMENTS(lesions); i++) {
    g_autoptr(IntimaFrame) frame = solve(INTIMA_METHOD_IMPLICIT, lesions[i], 1e4);
    g_autoptr(GArray) cells = intima_wall_cells(frame, ROWS);
    assert_near(cells->len * INTIMA_WALL_FULL_DENSITY / ROWS / INTIMA_WALL_COLUMNS,
                frame->summary.value[INTIMA_MEAN_CELLS], 0.25);
  }
}

static void test_the_pinned_wall_does_not_depend_on_the_other(void) {
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  cairo_surface_t *image[2];
  for (int i = 0; i < 2; i++) {
    g_autoptr(IntimaPicture) picture = picture_of(i ? "L_star=10 H_star=0" : "L_star=1", 1e4);
    picture->scene->pinned.frame = solve(INTIMA_METHOD_IMPLICIT, "", 1e4);
    image[i] = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 800, 400);
    painter->cr = cairo_create(image[i]);
    painter->pixel_ratio = 1;
    intima_panel_draw(painter, INTIMA_PANEL_WALL, picture->scene, NULL,
                      (IntimaRect){0, 0, 800, 400});
    cairo_destroy(painter->cr);
  }
  const size_t lower_wall = 230 * 800 * 4;
  g_assert_cmpmem(cairo_image_surface_get_data(image[0]) + lower_wall, 100 * 800 * 4,
                  cairo_image_surface_get_data(image[1]) + lower_wall, 100 * 800 * 4);
  cairo_surface_destroy(image[0]);
  cairo_surface_destroy(image[1]);
}

static void test_wall_cells_keep_their_places(void) {
  g_autoptr(IntimaFrame) now = solve(INTIMA_METHOD_IMPLICIT, "", 5);
  g_autoptr(IntimaFrame) next = solve(INTIMA_METHOD_IMPLICIT, "", 5.05);
  g_autoptr(GArray) before = intima_wall_cells(now, 40);
  g_autoptr(GArray) after = intima_wall_cells(next, 40);
  g_assert_cmpuint(before->len, >, 200);
  for (guint i = 0; i < before->len; i++) {
    const IntimaWallCell *cell = &g_array_index(before, IntimaWallCell, i);
    IntimaWallCell same = {.fill = cell->fill};
    for (guint k = 0; k < after->len; k++)
      if (g_array_index(after, IntimaWallCell, k).x == cell->x &&
          g_array_index(after, IntimaWallCell, k).y == cell->y)
        same = g_array_index(after, IntimaWallCell, k);
    g_assert_cmpfloat_with_epsilon(same.presence, cell->presence, 0.35);
    g_assert_cmpfloat_with_epsilon(same.fill, cell->fill, 0.035);
  }
}

static void test_the_same_state_gives_the_same_picture(void) {
  g_autoptr(IntimaPicture) picture = picture_of("", 20);
  g_autoptr(IntimaPicture) other = picture_of("", 2);
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  const IntimaPageSize size = {900, 600, 0};
  cairo_surface_t *first = intima_picture_render(picture, painter, size, NULL);
  cairo_surface_destroy(intima_picture_render(other, painter, size, NULL));
  cairo_surface_t *again = intima_picture_render(picture, painter, size, NULL);
  g_assert_cmpmem(cairo_image_surface_get_data(first), 900 * 600 * 4,
                  cairo_image_surface_get_data(again), 900 * 600 * 4);
  cairo_surface_destroy(first);
  cairo_surface_destroy(again);
}

static void test_exports_have_their_size_and_a_white_page(void) {
  g_autoptr(IntimaPicture) picture = picture_of("", 5);
  g_free(picture->scene->document->title);
  picture->scene->document->title = g_strdup("<script>alert(1)</script> & <b");
  for (IntimaFormat format = 0; format < INTIMA_N_FORMATS; format++)
    g_assert_true(intima_picture_export(picture, scratch(intima_format_extensions[format]), format,
                                        (IntimaPageSize){1500, 900, 150}, NULL));
  cairo_surface_t *image = cairo_image_surface_create_from_png(scratch("png"));
  g_assert_cmpint(cairo_image_surface_get_width(image), ==, 1500);
  g_assert_cmpint(cairo_image_surface_get_height(image), ==, 900);
  g_assert_cmphex(pixel(image, 0, 0) & pixel(image, 1499, 899), ==, 0xffffffff);
  cairo_surface_destroy(image);
  g_autofree char *svg = read_text(scratch("svg"));
  assert_contains(svg, "width=\"720pt\"");
  g_assert_null(strstr(svg, "<script"));
  /* Only the heatmap is an image. */
  g_auto(Outcome) outcome =
      run_script("xmllint --noout svg && grep -c '<image' svg && pdftotext pdf -");
  g_assert_true(g_str_has_prefix(outcome.out, "1\n"));
  assert_contains(outcome.out, "<script>alert(1)</script> & <b");
  assert_contains(outcome.out, "5 months");
}

static gboolean stop_halfway(double fraction_done, gpointer data) {
  return fraction_done < 0.5;
}

static void test_animations(void) {
  g_autoptr(IntimaPicture) picture = picture_of("nodes=11 l_max=10", 0);
  const IntimaFilm film = {0.1, 50, 6, 10, .size = {400, 300}};
  for (int cancel = 1; cancel >= 0; cancel--) {
    const IntimaMonitor *monitor = cancel ? &(IntimaMonitor){stop_halfway, NULL} : NULL;
    g_assert_cmpint(
        intima_film_export(&film, picture->scene, scratch("run.gif"), NULL, monitor, NULL), ==,
        !cancel);
    g_assert_cmpint(
        intima_film_export(&film, picture->scene, scratch("run.png"), NULL, monitor, NULL), ==,
        !cancel);
    g_auto(Outcome) listing = run_script("ls -A | wc -l");
    g_assert_cmpstr(listing.out, ==, cancel ? "0\n" : "7\n");
  }
  g_autoptr(IntimaDocument) last = intima_document_load(scratch("run-0006.png"), NULL);
  g_assert_cmpfloat(last->view.time, ==, 50);
  GifFileType *gif = DGifOpenFileName(scratch("run.gif"), NULL);
  g_assert_cmpint(DGifSlurp(gif), ==, GIF_OK);
  g_assert_true(gif->ImageCount == 6 && gif->SWidth == 400 && gif->SHeight == 300);
  DGifCloseFile(gif, NULL);
}

static void test_a_gif_keeps_its_frame_rate(void) {
  g_autoptr(IntimaPicture) picture = picture_of("nodes=3 l_max=1", 0);
  const IntimaFilm film = {0.1, 50, 31, 30, .size = {200, 200}};
  g_assert_true(intima_film_export(&film, picture->scene, scratch("a.gif"), NULL, NULL, NULL));
  GifFileType *gif = DGifOpenFileName(scratch("a.gif"), NULL);
  int hundredths = 0;
  g_assert_cmpint(DGifSlurp(gif), ==, GIF_OK);
  for (int frame = 0; frame < 30; frame++) {
    GraphicsControlBlock control;
    DGifSavedExtensionToGCB(gif, frame, &control);
    hundredths += control.DelayTime;
  }
  g_assert_cmpint(hundredths, ==, 100);
  DGifCloseFile(gif, NULL);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/plots/tick-labels-are-short-and-distinct",
                  test_tick_labels_are_short_and_distinct);
  g_test_add_func("/plots/axes-hold-still-while-the-lesion-grows",
                  test_axes_hold_still_while_the_lesion_grows);
  g_test_add_func("/plots/odd-lesions-draw-at-any-size", test_odd_lesions_draw_at_any_size);
  g_test_add_func("/plots/inks-stand-out-in-every-theme", test_inks_stand_out_in_every_theme);
  g_test_add_func("/plots/wall-cells-follow-the-model", test_wall_cells_follow_the_model);
  g_test_add_func("/plots/the-wall-has-one-scale", test_the_wall_has_one_scale);
  g_test_add_func("/plots/the-pinned-wall-does-not-depend-on-the-other",
                  test_the_pinned_wall_does_not_depend_on_the_other);
  g_test_add_func("/plots/wall-cells-keep-their-places", test_wall_cells_keep_their_places);
  g_test_add_func("/plots/the-same-state-gives-the-same-picture",
                  test_the_same_state_gives_the_same_picture);
  g_test_add_func("/plots/exports-have-their-size-and-a-white-page",
                  test_exports_have_their_size_and_a_white_page);
  g_test_add_func("/plots/animations", test_animations);
  g_test_add_func("/plots/a-gif-keeps-its-frame-rate", test_a_gif_keeps_its_frame_rate);
  return g_test_run();
}
