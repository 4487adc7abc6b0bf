/* What the window shows and exports is true of the lesion as it is now, and no work is lost. */
#include "app/lesion/time-scale.h"
#include "app/lessons/lessons-page.h"
#include "app/model/model-page.h"
#include "session/editing.h"
#include "window/driver.h"

static GBytes *exported(IntimaWindow *window) {
  g_autoptr(IntimaPicture) picture = NULL;
  wait_until((picture = intima_picture_on_screen(intima_window_session(window),
                                                 intima_window_explorer(window))));
  return intima_picture_encode(picture, INTIMA_FORMAT_PNG, (IntimaPageSize){.width = 700}, NULL);
}

static cairo_status_t take_bytes(void *cursor, unsigned char *data, unsigned length) {
  memcpy(data, *(const guint8 **)cursor, length);
  *(const guint8 **)cursor += length;
  return CAIRO_STATUS_SUCCESS;
}

/* A warm start moves the last digits, and with them the shade of an edge. */
static int pixels_that_differ(GBytes *first, GBytes *second) {
  const guint8 *png[] = {g_bytes_get_data(first, NULL), g_bytes_get_data(second, NULL)};
  cairo_surface_t *a = cairo_image_surface_create_from_png_stream(take_bytes, &png[0]);
  cairo_surface_t *b = cairo_image_surface_create_from_png_stream(take_bytes, &png[1]);
  const int size = cairo_image_surface_get_height(a) * cairo_image_surface_get_stride(a);
  int count = 0;
  g_assert_true(size > 0 && cairo_image_surface_get_height(a) == cairo_image_surface_get_height(b));
  for (int i = 0; i < size; i += 4)
    count += ABS(cairo_image_surface_get_data(a)[i] - cairo_image_surface_get_data(b)[i]) > 24;
  cairo_surface_destroy(a);
  cairo_surface_destroy(b);
  return count;
}

static void load(IntimaWindow *window, const char *words, const char *view) {
  g_autofree char *lines = g_strdelimit(g_strdup(words), " ", '\n');
  g_autofree char *text =
      g_strdup_printf("nodes=11\nl_max=10\n%s\n[view]\nmode=what-if\nexplore_x=L_star=1:9:3\n"
                      "explore_y=H_star=0.5:2:3\n%s",
                      lines, view);
  write_text(scratch("view.intima"), text);
  g_autoptr(IntimaDocument) document = intima_document_load(scratch("view.intima"), NULL);
  intima_session_load(intima_window_session(window), document);
}

/* An export after a change equals that of a window which never knew the earlier values. */
static void test_every_view_exports_the_present_lesion(void) {
  static const char *const views[] = {
      "time=30\nplots=wall,lipids,distribution,cells,course,budget,hdl,signal,capacity",
      "time=inf",
      "page=explore\nexplore=map",
      "page=explore\nexplore=map\nexplore_colour=M_mean",
      "page=explore\nexplore=curves",
      "page=explore\nexplore=sensitivity",
  };
  IntimaWindow *window = open_window();
  IntimaWindow *fresh = open_window();
  for (size_t i = 0; i < 2 * G_N_ELEMENTS(views); i++) {
    const IntimaParameterId id = i % 2 ? INTIMA_PARAM_psi_beta : INTIMA_PARAM_L_star;
    const double value = i % 2 ? 0.6 : 7;
    g_autofree char *words = g_strdup_printf("%s=%g", intima_parameter_table[id].name, value);
    g_test_message("%s: %s", words, views[i / 2]);
    load(window, "", views[i / 2]);
    g_autoptr(GBytes) before = exported(window);
    intima_session_set_parameter(intima_window_session(window), id, value, NULL);
    g_autoptr(GBytes) at_once = exported(window);

    /* With the axes that the first window had come to. */
    g_autoptr(IntimaDocument) carried = intima_document_parse(at_once, "export", NULL);
    g_assert_cmpfloat(carried->scenario->initial.value[id], ==, value);
    act(fresh, "win.reset");
    g_bytes_unref(exported(fresh));
    intima_session_load(intima_window_session(fresh), carried);
    if (carried->view.page == INTIMA_PAGE_EXPLORE) {
      g_bytes_unref(exported(fresh));
      act(window, "win.fit-axes");
      act(fresh, "win.fit-axes");
      g_bytes_unref(at_once);
      at_once = exported(window);
    }
    g_autoptr(GBytes) expected = exported(fresh);
    g_assert_cmpint(pixels_that_differ(at_once, expected), ==, 0);
    g_assert_cmpint(pixels_that_differ(before, expected), >, 50);
    act(fresh, "win.page::lesion");
  }
  gtk_window_destroy(GTK_WINDOW(fresh));
  close_window(window);
}

static void test_a_shrunken_lesion_offers_to_fit_the_axes(void) {
  IntimaWindow *window = open_window();
  load(window, "L_star=9.7", "time=50");
  shown_frame(window);
  g_assert_false(gtk_widget_get_visible(find(window, GTK_TYPE_BUTTON, "fit")));
  gtk_range_set_value(slider(window, "L_star"), 0.4);
  shown_frame(window);
  g_assert_true(gtk_widget_get_visible(find(window, GTK_TYPE_BUTTON, "fit")));
  click(window, "fit");
  g_assert_false(gtk_widget_get_visible(find(window, GTK_TYPE_BUTTON, "fit")));
  close_window(window);
}

static double x_in(gpointer widget, gpointer root) {
  graphene_rect_t bounds;
  wait_until(gtk_widget_get_width(widget) > 0);
  g_assert_true(gtk_widget_compute_bounds(widget, root, &bounds));
  return bounds.origin.x;
}

static GtkWidget *part_of(GtkWidget *widget, const char *css_name) {
  GtkWidget *part = gtk_widget_get_first_child(widget);
  while (!g_str_equal(gtk_widget_get_css_name(part), css_name))
    part = gtk_widget_get_next_sibling(part);
  return part;
}

static void test_time_and_equations_run_left_to_right(void) {
  gtk_widget_set_default_direction(GTK_TEXT_DIR_RTL);
  IntimaWindow *window = open_window();
  GtkWidget *scale = find(find(window, INTIMA_TYPE_TIME_SCALE, NULL), GTK_TYPE_SCALE, NULL);
  GtkWidget *handle = part_of(part_of(scale, "trough"), "slider");
  type_time(window, "20");
  wait_until(x_in(handle, scale) > 0.7 * gtk_widget_get_width(scale));

  act(window, "win.page::model");
  GtkWidget *equation =
      find(find(window, INTIMA_TYPE_MODEL_PAGE, NULL), g_type_from_name("IntimaWrapRow"), NULL);
  GtkWidget *first = gtk_widget_get_first_child(equation);
  wait_until(gtk_widget_get_width(first) > 0);
  g_assert_cmpfloat(x_in(first, window), <, x_in(gtk_widget_get_next_sibling(first), window));
  close_window(window);
  gtk_widget_set_default_direction(GTK_TEXT_DIR_LTR);
}

static void answer(const char *expected_text, const char *response) {
  wait_until(other_window(ADW_TYPE_MESSAGE_DIALOG));
  gpointer question = other_window(ADW_TYPE_MESSAGE_DIALOG);
  g_assert_true(shows_text(question, expected_text));
  adw_message_dialog_response(question, response);
  gtk_window_destroy(question);
}

static void test_reset_lets_go_of_the_file(void) {
  IntimaWindow *window = open_window();
  IntimaSession *session = intima_window_session(window);
  write_text(scratch("<a> & b.intima"), "L_star=2\n[view]\nmode=what-if");
  intima_session_set_title(session, "Earlier work");
  intima_window_open(window, scratch("<a> & b.intima"));
  g_assert_true(shows_text(window, "<a> & b.intima"));
  g_assert_false(intima_session_can_undo(session));

  gtk_range_set_value(slider(window, "L_star"), 3);
  g_assert_true(shows_text(window, "• <a> & b.intima"));
  act(window, "win.reset");
  answer("“<a> & b.intima” has changes", "discard");
  g_assert_false(shows_text(window, "b.intima"));
  g_assert_cmpfloat(intima_session_parameters(session).L_star, ==, 4);

  gtk_range_set_value(slider(window, "L_star"), 5);
  click(find(window, INTIMA_TYPE_LESSONS_PAGE, NULL), "start-1");
  g_assert_true(shows_text(window, "Step 1 of"));
  g_autofree char *kept = read_text(scratch("<a> & b.intima"));
  g_assert_cmpstr(kept, ==, "L_star=2\n[view]\nmode=what-if");
  close_window(window);
}

static void test_undo_brings_a_measured_profile_back(void) {
  IntimaWindow *window = open_window();
  drop_file(window, g_test_get_filename(G_TEST_DIST, "samples", "profile.csv", NULL));
  wait_until(other_window(INTIMA_TYPE_IMPORT_DIALOG));
  click(other_window(INTIMA_TYPE_IMPORT_DIALOG), "add");
  act(window, "win.reset");
  g_assert_false(shows_text(window, "profile.csv"));
  act(window, "win.undo");
  g_assert_true(shows_text(window, "profile.csv"));
  close_window(window);
}

static void test_a_typed_extension_chooses_the_format(void) {
  IntimaWindow *window = open_window();
  export_through_the_dialog(window, "win.export-figure", scratch("map.pdf"));
  g_auto(Outcome) outcome = run_script("ls; head -c 4 map.pdf");
  g_assert_cmpstr(outcome.out, ==, "map.pdf\n%PDF");
  close_window(window);
}

/* It must outlive the first signal, and end on the second. */
static void test_nohup_is_respected(void) {
  g_auto(Outcome) outcome =
      run_script("nohup \"$INTIMA\" 2>/dev/null & "
                 "until xdotool search --onlyvisible --pid $! >/dev/null 2>&1; do sleep 0.1; done; "
                 "kill -HUP $!; sleep 0.5; grep -q '^State:.[RSD]' /proc/$!/status && echo alive; "
                 "kill $!; wait $!");
  g_assert_cmpstr(outcome.out, ==, "alive\n");
  g_assert_cmpint(outcome.status, ==, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  start_application();
  g_test_add_func("/faithful/every-view-exports-the-present-lesion",
                  test_every_view_exports_the_present_lesion);
  g_test_add_func("/faithful/a-shrunken-lesion-offers-to-fit-the-axes",
                  test_a_shrunken_lesion_offers_to_fit_the_axes);
  g_test_add_func("/faithful/time-and-equations-run-left-to-right",
                  test_time_and_equations_run_left_to_right);
  g_test_add_func("/faithful/reset-lets-go-of-the-file", test_reset_lets_go_of_the_file);
  g_test_add_func("/faithful/undo-brings-a-measured-profile-back",
                  test_undo_brings_a_measured_profile_back);
  g_test_add_func("/faithful/a-typed-extension-chooses-the-format",
                  test_a_typed_extension_chooses_the_format);
  g_test_add_func("/faithful/nohup-is-respected", test_nohup_is_respected);
  return g_test_run();
}
