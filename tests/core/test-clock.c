#include "session/clock.h"
#include "support/support.h"

static double play(IntimaClock *clock, IntimaDocument *document, int ticks) {
  for (int tick = 0; tick < ticks; tick++) {
    intima_clock_wait(clock, 0.02);
    document->view.time = intima_clock_advance(clock, document);
  }
  return document->view.time;
}

static void test_a_decade_takes_four_seconds(void) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  IntimaClock clock = {0};
  g_assert_cmpfloat(play(&clock, document, 1), ==, INTIMA_FIRST_TIME);
  assert_near(play(&clock, document, 200), 0.1, 1e-9);
  document->view.speed = 4;
  assert_near(play(&clock, document, 50), 1, 1e-9);
}

static void test_a_late_frame_brings_no_leap(void) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  IntimaClock clock = {0};
  document->view.time = 1;
  intima_clock_wait(&clock, 5);
  g_assert_cmpfloat(intima_clock_advance(&clock, document), <, 1.07);
  g_assert_cmpfloat(intima_clock_advance(&clock, document), ==, 1);
}

static void test_it_slows_after_a_change(void) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  document->view.time = 500;
  const double undisturbed = intima_clock_step(document) - 500;
  intima_scenario_schedule(document->scenario, (IntimaChange){500, INTIMA_PARAM_L_star, 1}, NULL);
  assert_near(intima_clock_step(document) - 500, undisturbed * 2 / 500, 1e-3);
}

static void test_what_if_stops_at_a_horizon_that_only_grows(void) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  IntimaClock clock = {0};
  document->view.mode = INTIMA_MODE_WHAT_IF;
  document->view.time = 300;
  g_assert_true(intima_clock_extend_horizon(&clock, document));
  document->view.time = 90;
  g_assert_false(intima_clock_extend_horizon(&clock, document));
  g_assert_cmpfloat(play(&clock, document, 400), ==, 1000);
  g_assert_true(intima_clock_has_run_out(&clock, &document->view));
  document->view.mode = INTIMA_MODE_LIVE;
  g_assert_false(intima_clock_has_run_out(&clock, &document->view));
}

static void test_a_day_a_second(void) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  IntimaClock clock = {TRUE, .horizon = 100};
  document->view.mode = INTIMA_MODE_WHAT_IF;
  document->view.time = 100;
  g_assert_cmpfloat(intima_clock_pace(document), >, INTIMA_FOLLOWABLE_PACE);
  document->view.cell_pace = TRUE;
  assert_near(intima_clock_pace(document), INTIMA_DAY, 1e-9);
  g_assert_false(intima_clock_has_run_out(&clock, &document->view));
  intima_clock_wait(&clock, 0.05);
  assert_near(intima_clock_advance(&clock, document) - 100, 0.05 * INTIMA_DAY, 1e-9);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/clock/a-decade-takes-four-seconds", test_a_decade_takes_four_seconds);
  g_test_add_func("/clock/a-late-frame-brings-no-leap", test_a_late_frame_brings_no_leap);
  g_test_add_func("/clock/it-slows-after-a-change", test_it_slows_after_a_change);
  g_test_add_func("/clock/what-if-stops-at-a-horizon-that-only-grows",
                  test_what_if_stops_at_a_horizon_that_only_grows);
  g_test_add_func("/clock/a-day-a-second", test_a_day_a_second);
  return g_test_run();
}
