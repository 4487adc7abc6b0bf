#include "session/history.h"
#include "support/support.h"

static void edit(IntimaHistory *history, IntimaDocument **document, double L_star, int kind) {
  IntimaDocument *edited = intima_document_copy(*document);
  edited->scenario->initial.L_star = L_star;
  intima_history_record(history, *document, kind);
  *document = edited;
}

static void test_a_run_counts_as_one_edit(void) {
  g_auto(IntimaHistory) history = {0};
  g_autoptr(IntimaDocument) document = intima_document_new();
  edit(&history, &document, 5, 1);
  edit(&history, &document, 6, 1);
  edit(&history, &document, 7, 2);
  intima_history_end_run(&history);
  edit(&history, &document, 8, 2);
  edit(&history, &document, 9, INTIMA_SINGLE_EDIT);
  edit(&history, &document, 10, INTIMA_SINGLE_EDIT);
  for (const double *before = (double[]){9, 8, 7, 6, 4, 0}; *before > 0; before++) {
    g_assert_true(intima_history_undo(&history, &document));
    g_assert_cmpfloat(document->scenario->initial.L_star, ==, *before);
  }
  g_assert_false(intima_history_undo(&history, &document));
}

static void test_redo_lasts_until_the_next_edit_and_the_view_stays(void) {
  g_auto(IntimaHistory) history = {0};
  g_autoptr(IntimaDocument) document = intima_document_new();
  edit(&history, &document, 5, 1);
  document->view.time = 33;
  g_assert_true(intima_history_undo(&history, &document) &&
                intima_history_redo(&history, &document));
  g_assert_true(document->scenario->initial.L_star == 5 && document->view.time == 33);
  g_assert_true(intima_history_undo(&history, &document));
  edit(&history, &document, 6, 1);
  g_assert_false(intima_history_redo(&history, &document));
  g_assert_true(intima_history_undo(&history, &document));
}

static void test_the_oldest_steps_are_dropped(void) {
  g_auto(IntimaHistory) history = {0};
  g_autoptr(IntimaDocument) document = intima_document_new();
  for (int step = 1; step <= INTIMA_MAX_UNDO_STEPS + 10; step++)
    edit(&history, &document, step, INTIMA_SINGLE_EDIT);
  int steps = 0;
  while (intima_history_undo(&history, &document))
    steps++;
  g_assert_cmpint(steps, ==, INTIMA_MAX_UNDO_STEPS);
  g_assert_cmpfloat(document->scenario->initial.L_star, ==, 10);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/history/a-run-counts-as-one-edit", test_a_run_counts_as_one_edit);
  g_test_add_func("/history/redo-lasts-until-the-next-edit-and-the-view-stays",
                  test_redo_lasts_until_the_next_edit_and_the_view_stays);
  g_test_add_func("/history/the-oldest-steps-are-dropped", test_the_oldest_steps_are_dropped);
  return g_test_run();
}
