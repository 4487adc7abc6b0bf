/* Each of the paper's figures is computed, drawn and tabulated. */
#include "files/tables.h"
#include "plot/export/export.h"
#include "study/paper.h"
#include "support/support.h"

enum { WIDTH = 900, VIVID = 60 };

static GBytes *encode(const IntimaPicture *picture, IntimaFormat format) {
  GBytes *bytes = intima_picture_encode(picture, format, (IntimaPageSize){.width = WIDTH}, NULL);
  g_assert_nonnull(bytes);
  return bytes;
}

/* Axes and text are grey, so colour in a part of the image means that data were drawn there. */
static int coloured_pixels(cairo_surface_t *image, int left, int right) {
  int count = 0;
  for (int y = 0; y < cairo_image_surface_get_height(image); y++) {
    const guint8 *row =
        cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image);
    for (const guint8 *pixel = row + 4 * left; pixel < row + 4 * right; pixel += 4)
      count += abs(pixel[0] - pixel[1]) > VIVID || abs(pixel[1] - pixel[2]) > VIVID;
  }
  return count;
}

static void check_png(const IntimaPicture *picture, int figure) {
  g_assert_true(intima_picture_export(picture, scratch("figure.png"), INTIMA_FORMAT_PNG,
                                      (IntimaPageSize){.width = WIDTH}, NULL));
  cairo_surface_t *image = cairo_image_surface_create_from_png(scratch("figure.png"));
  g_assert_cmpint(cairo_image_surface_get_width(image), ==, WIDTH);
  for (int third = 0; third < 3; third++)
    g_assert_cmpint(coloured_pixels(image, third * WIDTH / 3, (third + 1) * WIDTH / 3), >, 200);
  cairo_surface_destroy(image);

  g_autoptr(IntimaDocument) carried = intima_document_load(scratch("figure.png"), NULL);
  g_assert_true(carried->view.question.kind == &intima_paper_kind);
  g_assert_cmpint(intima_paper_spec(&carried->view.question)->figure, ==, figure);
}

static void check_drawings(const IntimaPicture *picture) {
  g_autoptr(GBytes) svg = encode(picture, INTIMA_FORMAT_SVG);
  static const GMarkupParser parser = {0};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, NULL, NULL);
  g_assert_true(g_markup_parse_context_parse(context, g_bytes_get_data(svg, NULL),
                                             (gssize)g_bytes_get_size(svg), NULL));
  g_assert_true(g_markup_parse_context_end_parse(context, NULL));

  g_assert_true(intima_picture_export(picture, scratch("figure.pdf"), INTIMA_FORMAT_PDF,
                                      (IntimaPageSize){.width = WIDTH}, NULL));
  assert_prints("pdftotext figure.pdf - | grep -c -m1 '[A-Za-z][a-z][a-z][a-z]'", "1\n");
}

/* The last row of the table must be what a solve of its own parameters gives. */
static void check_last_row(const Table *table, gboolean is_sweep) {
  const guint row = table->rows->len - 1;
  g_autoptr(GString) words = g_string_new(NULL);
  for (IntimaParameterId id = 0; id < INTIMA_PARAM_l_max; id++) {
    const char *name = intima_parameter_table[id].name;
    if (g_strv_contains((const char *const *)table->header, name))
      g_string_append_printf(words, "%s%s=%s", words->len ? " " : "", name,
                             table_text(table, row, name));
  }

  const gboolean has_time = g_strv_contains((const char *const *)table->header, "t");
  const gboolean is_steady = !has_time || g_str_equal(table_text(table, row, "t"), "inf");
  g_autoptr(IntimaFrame) frame =
      is_steady ? steady(words->str)
                : solve(INTIMA_METHOD_IMPLICIT, words->str, table_number(table, row, "t"));

  if (is_sweep)
    assert_near(table_number(table, row, "L_tot_mean"), frame->summary.value[INTIMA_MEAN_LIPID],
                1e-3);
  else
    assert_near(
        table_number(table, row, "L_tot"),
        intima_frame_interpolate(frame, INTIMA_PROFILE_L_TOT, table_number(table, row, "x")), 1e-3);
}

static void check_table(const IntimaStudy *study) {
  g_autoptr(IntimaCsv) csv = intima_csv_open(scratch("data.csv"), (IntimaCsvStyle){0}, NULL);
  study->kind->write(study, INTIMA_TABLE_PROFILES, intima_csv_rows(csv));
  g_assert_true(intima_csv_commit(csv, NULL));

  g_autoptr(Table) table = table_load(scratch("data.csv"));
  const gboolean is_sweep = ((const IntimaPaperStudy *)study)->sweep != NULL;
  g_assert_cmpuint(table->rows->len, >=, 100);
  for (guint row = 0; row < table->rows->len; row++) {
    if (is_sweep)
      g_assert_cmpstr(table_text(table, row, "status"), !=, "failed");
    else
      g_assert_cmpfloat(table_number(table, row, "L_tot"), >=, 0);
  }
  check_last_row(table, is_sweep);
}

static void check_figure(gconstpointer data) {
  const int figure = (int)((const IntimaPaperFigure *)data - intima_paper_figures);
  g_autoptr(IntimaDocument) document = intima_document_new();
  IntimaQuestion *question = &document->view.question;
  question->kind = &intima_paper_kind;
  intima_paper_spec(question)->figure = figure;

  g_autoptr(IntimaStudy) study =
      intima_study_new(question, intima_document_subject(document), NULL);
  g_assert_true(intima_study_run(study, 0, NULL, NULL));

  g_autoptr(IntimaPicture) picture =
      intima_picture_of_study(study, document, &(IntimaStudyLook){0});
  check_png(picture, figure);
  check_drawings(picture);
  check_table(study);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (int i = 0; i < INTIMA_N_PAPER_FIGURES; i++) {
    g_autofree char *name = g_strconcat("/figures/", intima_paper_figures[i].name, NULL);
    g_test_add_data_func(name, &intima_paper_figures[i], check_figure);
  }
  return g_test_run();
}
