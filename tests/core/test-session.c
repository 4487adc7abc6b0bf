/* The workers and the session, without a window. CI runs these under the thread sanitizer too. */
#include "plot/lesion/caption.h"
#include "session/editing.h"
#include "session/explorer.h"
#include "session/export-job.h"
#include "session/playback.h"
#include "study/sweep/sweep-study.h"
#include "support/support.h"

#define SMALL "nodes=11 l_max=10"

typedef struct {
  IntimaJob job;
  int number;
  int *started;
} Probe;

/* A probe with a `started` flag runs until it is stopped. */
static void probe_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Probe *probe = (Probe *)job;
  if (probe->started)
    g_atomic_int_set(probe->started, TRUE);
  while (probe->started && intima_monitor_report(monitor, 0.5, &job->error))
    g_usleep(100);
}

static void probe_finish(IntimaJob *job, gboolean newest, gpointer finished) {
  g_string_append_printf(finished, "%d%s ", ((Probe *)job)->number, newest ? "" : "(old)");
}

static void probe_clear(IntimaJob *job) {}

static void submit(IntimaWorker *worker, int number, gpointer started) {
  intima_worker_submit(
      worker, g_memdup2(&(Probe){{probe_run, probe_finish, probe_clear, NULL}, number, started},
                        sizeof(Probe)));
}

static void test_the_newest_job_wins(void) {
  g_autoptr(GString) finished = g_string_new(NULL);
  IntimaWorker *worker = intima_worker_new("test", INTIMA_WORKER_URGENT, finished, NULL, NULL);
  int started = FALSE;
  submit(worker, 1, &started);
  wait_until(g_atomic_int_get(&started));
  for (int number = 2; number <= 50; number++)
    submit(worker, number, NULL);
  wait_until(!intima_worker_is_busy(worker));
  g_assert_true(g_str_has_suffix(finished->str, "50 "));
  g_assert_false(g_str_has_prefix(finished->str, "1"));
  intima_worker_release(worker);
  g_assert_true(intima_workers_wait(30));
}

static void test_cancel_and_release_never_wait(void) {
  g_autoptr(GString) finished = g_string_new(NULL);
  IntimaWorker *worker = intima_worker_new("test", INTIMA_WORKER_BACKGROUND, finished, NULL, NULL);
  int started = FALSE;
  submit(worker, 1, NULL);
  intima_worker_cancel(worker);
  g_assert_false(intima_worker_is_busy(worker));
  submit(worker, 2, &started);
  wait_until(g_atomic_int_get(&started));
  intima_worker_release(worker);
  g_assert_true(intima_workers_wait(30));
  wait_seconds(0.02);
  g_assert_cmpstr(finished->str, ==, "");
}

static const IntimaFrame *current_frame(IntimaSession *session) {
  wait_until(intima_session_status(session) == INTIMA_STATUS_CURRENT);
  return intima_session_scene(session)->current.frame;
}

static void end_session(gpointer session) {
  g_assert_finalize_object(session);
  g_assert_true(intima_workers_wait(30));
}

static IntimaSession *session_of(const char *words, IntimaMode mode, double time) {
  IntimaSession *session = intima_session_new();
  g_autoptr(IntimaScenario) scenario = scenario_of(words);
  IntimaDocument document = {"", scenario, NULL, intima_view_default()};
  document.view.mode = mode;
  document.view.time = time;
  intima_session_load(session, &document);
  g_test_queue_destroy(end_session, session);
  return session;
}

static gboolean play_a_little(IntimaSession *session, double until) {
  intima_session_tick(session, 0.1);
  return intima_session_view(session)->time >= until || !intima_session_is_running(session);
}

static void test_live_changes_replay_exactly(void) {
  IntimaSession *session = session_of(SMALL, INTIMA_MODE_LIVE, 0);
  intima_session_set_playing(session, TRUE);
  wait_until(play_a_little(session, 0.5));
  g_usleep(30000); /* the solver runs on past the frame on screen */
  intima_session_set_playing(session, FALSE);
  const double paused_at = intima_session_view(session)->time;
  for (int value = 5; value <= 9; value++)
    intima_session_set_parameter(session, INTIMA_PARAM_L_star, value, NULL);
  const IntimaScenario *scenario = intima_session_document(session)->scenario;
  g_assert_cmpuint(scenario->changes->len, ==, 1);
  g_assert_cmpfloat(intima_scenario_change(scenario, 0)->time, ==, paused_at);
  wait_seconds(0.05);
  g_assert_cmpfloat(current_frame(session)->time, ==, paused_at);

  intima_session_step(session);
  const IntimaFrame *frame = current_frame(session);
  g_autoptr(IntimaTimeline) replay = intima_timeline_new(INTIMA_METHOD_RK45, scenario);
  g_autoptr(IntimaFrame) expected = intima_timeline_frame(replay, frame->time, NULL, NULL);
  g_assert_true(frame->time > paused_at && frame->time < 1.2 * paused_at);
  g_assert_cmpfloat(frames_disagreement(frame, expected), ==, 0);
}

static void test_a_settled_lesion_sleeps_until_a_slider_moves(void) {
  IntimaSession *session = session_of(SMALL " L_star=1 H_star=4", INTIMA_MODE_LIVE, 30);
  intima_session_set_playing(session, TRUE);
  wait_until(play_a_little(session, 1e6));
  g_assert_true(intima_session_is_settled(session) && intima_session_is_playing(session));
  const double lipid = current_frame(session)->summary.value[INTIMA_MEAN_LIPID];
  const double time = current_frame(session)->time;
  g_assert_cmpfloat(time, <, 300);
  intima_session_set_parameter(session, INTIMA_PARAM_L_star, 8, NULL);
  g_assert_true(intima_session_is_running(session));
  wait_until(play_a_little(session, time + 1));
  g_assert_cmpfloat(current_frame(session)->summary.value[INTIMA_MEAN_LIPID], >, 2 * lipid);
}

static void test_what_if_rewrites_the_history(void) {
  IntimaSession *session = session_of(SMALL " 20:L_star=1 30:H_star=1", INTIMA_MODE_WHAT_IF, 100);
  for (int step = 0; step <= 30; step++) {
    intima_session_set_parameter(session, INTIMA_PARAM_L_star, 5 + step / 10.0, NULL);
    wait_seconds(0.002);
  }
  g_autoptr(IntimaFrame) expected =
      solve(INTIMA_METHOD_IMPLICIT, SMALL " L_star=8 30:H_star=1", 100);
  g_autoptr(IntimaFrame) outline = steady(SMALL " L_star=8 H_star=1");
  g_assert_cmpfloat(frames_disagreement(current_frame(session), expected), ==, 0);
  const IntimaSolution *shown = &intima_session_scene(session)->current;
  wait_until(shown->steady && frames_disagreement(shown->steady, outline) == 0);

  intima_session_undo(session);
  g_assert_cmpuint(intima_session_document(session)->scenario->changes->len, ==, 2);
  intima_session_redo(session);
  g_assert_cmpfloat(intima_session_parameters(session).L_star, ==, 8);
  g_assert_false(intima_session_can_redo(session));
}

static void test_axes_shrink_only_when_asked(void) {
  IntimaSession *session = session_of(SMALL " L_star=9.7", INTIMA_MODE_WHAT_IF, 50);
  const IntimaScene *scene = intima_session_scene(session);
  wait_until(intima_session_is_complete(session));
  const IntimaView start = *intima_session_view(session);
  for (int step = 96; step >= 4; step -= 4) {
    intima_session_set_parameter(session, INTIMA_PARAM_L_star, step / 10.0, NULL);
    current_frame(session);
  }
  wait_seconds(0.7);
  intima_session_seek(session, 1);
  wait_until(intima_session_is_complete(session));
  for (int k = 0; k < INTIMA_N_LIMITS; k++)
    g_assert_cmpfloat(intima_session_view(session)->limit[k], >=, start.limit[k]);
  g_assert_true(intima_scene_has_oversized_axes(scene));

  intima_session_fit_axes(session);
  const double fitted = intima_session_view(session)->limit[INTIMA_LIMIT_LIPID];
  g_assert_false(intima_scene_has_oversized_axes(scene));
  intima_session_set_parameter(session, INTIMA_PARAM_L_star, 10, NULL);
  current_frame(session);
  g_assert_cmpfloat(scene->stretched[INTIMA_LIMIT_LIPID], >, 0);
  wait_until(scene->stretched[INTIMA_LIMIT_LIPID] == 0);

  g_autoptr(IntimaScenario) preset = scenario_of(SMALL " L_star=0.1");
  intima_session_set_scenario(session, preset);
  current_frame(session);
  g_assert_cmpfloat(intima_session_view(session)->limit[INTIMA_LIMIT_LIPID], <, fitted);
}

static void test_curves_keep_their_scale_under_a_slider(void) {
  IntimaSession *session = session_of(SMALL " L_star=9", INTIMA_MODE_WHAT_IF, 0);
  g_autoptr(IntimaExplorer) explorer = intima_explorer_new(session);
  IntimaView view = *intima_session_view(session);
  view.page = INTIMA_PAGE_EXPLORE;
  view.question.kind = &intima_curves_kind;
  intima_sweep_spec(&view.question)->x = (IntimaRange){INTIMA_PARAM_psi_beta, 0, 1, 3};
  intima_session_set_view(session, &view);
  wait_until(intima_explorer_status(explorer) == INTIMA_STATUS_CURRENT);
  intima_session_set_parameter(session, INTIMA_PARAM_L_star, 0.1, NULL);
  wait_until(intima_explorer_status(explorer) == INTIMA_STATUS_CURRENT);
  g_assert_cmpfloat(intima_explorer_look(explorer).spans.of[INTIMA_MEAN_LIPID].high, >, 50);
  intima_session_fit_axes(session);
  g_assert_false(intima_explorer_look(explorer).spans.of[INTIMA_MEAN_LIPID].set);
}

static void test_runaway_is_never_a_steady_state(void) {
  IntimaSession *session = session_of(SMALL, INTIMA_MODE_WHAT_IF, INFINITY);
  const IntimaSolution *shown = &intima_session_scene(session)->current;
  g_assert_true(isinf(current_frame(session)->time));
  intima_session_set_pinned(session, TRUE);
  intima_session_set_parameter(session, INTIMA_PARAM_H_star, 0, NULL);
  intima_session_set_parameter(session, INTIMA_PARAM_L_star, 10, NULL);
  g_assert_cmpfloat(current_frame(session)->time, ==, 100);
  wait_until(intima_session_is_complete(session));
  g_assert_true(shown->runaway && !shown->steady);
  g_assert_cmpfloat(intima_session_scene(session)->pinned.frame->time, ==, 100);
}

static void assert_moment(IntimaSession *session, double time, const char *expected) {
  intima_session_seek(session, time);
  wait_until(intima_session_is_complete(session));
  const IntimaScene *scene = intima_session_scene(session);
  g_autofree char *moment = intima_caption_moment(&scene->current, scene->document->scenario);
  g_assert_cmpstr(moment, ==, expected);
}

static void test_past_the_point_of_no_return(void) {
  IntimaSession *session = session_of("L_star=10 H_star=0 300:H_star=0.2", INTIMA_MODE_WHAT_IF, 0);
  const IntimaScene *scene = intima_session_scene(session);
  assert_moment(session, 100, "t = 100 months, still growing");
  assert_moment(session, 10000, "t = 10000 months, growing for ever");
  assert_moment(session, INFINITY, "t = 10000 months, growing for ever");
  assert_near(scene->current.frame->summary.value[INTIMA_MEAN_LIPID], 4270, 2e-3);
  assert_near(scene->current.steady->summary.value[INTIMA_MEAN_LIPID], 62.79, 1e-3);
  g_autofree char *why = intima_caption_endless(scene);
  assert_contains(why, "point of no return");

  /* Treated in time, it ends; the pinned one does not, and is not drawn as if it did. */
  intima_session_set_pinned(session, TRUE);
  intima_session_replace_change(session, &(IntimaChange){300, INTIMA_PARAM_H_star},
                                &(IntimaChange){150, INTIMA_PARAM_H_star, 0.2}, NULL);
  assert_moment(session, INFINITY, "t = ∞, settled");
  g_assert_null(intima_caption_endless(scene));
  g_assert_true(!scene->pinned.frame && scene->pinned.fate.kind == INTIMA_FATE_RUNS_AWAY);
  assert_moment(session, 300, "t = 300 months, shrinking");
  assert_moment(session, 5000, "t = 5000 months, settled");
}

static void test_a_creeping_lesion_has_not_settled(void) {
  IntimaSession *session = session_of("L_star=10 H_star=0.1105", INTIMA_MODE_WHAT_IF, 0);
  assert_moment(session, 1000, "t = 1000 months, growing for ever");
  const IntimaFrame *frame = current_frame(session);
  g_assert_cmpfloat(frame->flow[INTIMA_NET_GAIN], <, 1e-3 * frame->flow[INTIMA_IN_AS_LDL]);
}

static void test_long_work_is_marked_and_can_be_cancelled(void) {
  IntimaSession *session = session_of(SMALL, INTIMA_MODE_WHAT_IF, 100);
  const IntimaFrame *before = current_frame(session);
  g_autoptr(IntimaScenario) fine = scenario_of("nodes=801 l_max=400");
  intima_session_set_scenario(session, fine);
  wait_until(intima_session_status(session) == INTIMA_STATUS_PENDING);
  intima_session_cancel(session);
  g_assert_cmpint(intima_session_status(session), ==, INTIMA_STATUS_CANCELLED);
  g_assert_true(intima_session_scene(session)->current.frame == before);
  intima_session_undo(session);
  g_assert_cmpint(current_frame(session)->nodes, ==, 11);
}

static void test_a_failure_keeps_the_last_good_state(void) {
  IntimaSession *session = session_of(SMALL, INTIMA_MODE_WHAT_IF, 10);
  const IntimaFrame *before = current_frame(session);
  g_assert_true(intima_session_set_parameter(session, INTIMA_PARAM_k_H, NAN, NULL));
  wait_until(intima_session_status(session) == INTIMA_STATUS_FAILED);
  assert_contains(intima_session_failure(session), "solver");
  g_assert_true(intima_session_scene(session)->current.frame == before);
}

static void test_reset_leaves_nothing_behind(void) {
  IntimaSession *session = session_of(SMALL " nu=3 5:H_star=2", INTIMA_MODE_WHAT_IF, 5000);
  IntimaView view = *intima_session_view(session);
  view.lock_axes = TRUE;
  view.speed = 4;
  view.panels = view.enlarged = INTIMA_PANEL_BIT(INTIMA_PANEL_BUDGET);
  intima_session_set_view(session, &view);
  intima_session_set_pinned(session, TRUE);
  intima_session_set_title(session, "Mine");
  current_frame(session);
  intima_session_reset(session);
  g_autoptr(IntimaDocument) fresh = intima_document_new();
  g_autofree char *expected = intima_document_to_text(fresh);
  g_autofree char *found = intima_document_to_text(intima_session_document(session));
  g_assert_cmpstr(found, ==, expected);
  g_assert_null(intima_session_scene(session)->pinned.frame);
  g_assert_true(intima_session_is_playing(session) && intima_session_horizon(session) == 100);
}

static void test_the_explorer_follows_the_sliders(void) {
  IntimaSession *session = session_of(SMALL, INTIMA_MODE_LIVE, 0);
  g_autoptr(IntimaExplorer) explorer = intima_explorer_new(session);
  IntimaView view = *intima_session_view(session);
  view.page = INTIMA_PAGE_EXPLORE;
  intima_sweep_spec(&view.question)->x.count = intima_sweep_spec(&view.question)->y.count = 12;
  intima_session_set_view(session, &view);
  intima_session_set_parameter(session, INTIMA_PARAM_psi_D, 0.5, NULL);
  /* Reading the points while they are written is part of the design. */
  for (double sum = 0; intima_explorer_status(explorer) != INTIMA_STATUS_CURRENT;
       wait_seconds(0.001)) {
    const IntimaStudy *partial = intima_explorer_study(explorer);
    const IntimaPoint *point =
        partial ? intima_sweep_preview(intima_sweep_of(partial), 5, 5) : NULL;
    sum += point ? point->summary.value[INTIMA_MEAN_LIPID] : 0;
    g_assert_true(isfinite(sum));
  }
  const IntimaStudy *study = intima_explorer_study(explorer);
  g_assert_cmpfloat(study->base.psi_D, ==, 0.5);
  intima_session_move_to_map_point(session,
                                   (IntimaParameterId[]){INTIMA_PARAM_L_star, INTIMA_PARAM_H_star},
                                   (double[]){7, 2}, FALSE);
  g_assert_cmpint(intima_explorer_status(explorer), ==, INTIMA_STATUS_CURRENT);
  g_assert_true(intima_explorer_study(explorer) == study);
}

static void count_export(IntimaJob *job, gboolean newest, gpointer succeeded) {
  *(int *)succeeded += !job->error;
}

static void test_export_while_the_lesion_plays(void) {
  IntimaSession *session = session_of(SMALL, INTIMA_MODE_LIVE, 1);
  int succeeded = 0;
  IntimaWorker *worker = intima_worker_new("export", INTIMA_WORKER_URGENT, &succeeded, NULL, NULL);
  current_frame(session);
  wait_until(intima_session_scene(session)->current.course);
  for (int attempt = 0; attempt < 2; attempt++) {
    IntimaExportJob *job = intima_export_job_new(
        INTIMA_EXPORT_CSV, intima_picture_of_scene(intima_session_scene(session)),
        scratch("a.csv"));
    job->job.finish = count_export;
    job->table = INTIMA_N_TABLES;
    job->all_times = TRUE;
    intima_worker_submit(worker, &job->job);
    intima_session_set_playing(session, TRUE);
    wait_until(play_a_little(session, 0) && !intima_worker_is_busy(worker));
  }
  intima_worker_release(worker);
  g_autoptr(Table) summary = table_load(scratch("a-summary.csv"));
  g_assert_cmpint(succeeded, ==, 1); /* the second would replace files that nobody chose */
  g_assert_cmpuint(summary->rows->len, ==, 51);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/session/the-newest-job-wins", test_the_newest_job_wins);
  g_test_add_func("/session/cancel-and-release-never-wait", test_cancel_and_release_never_wait);
  g_test_add_func("/session/live-changes-replay-exactly", test_live_changes_replay_exactly);
  g_test_add_func("/session/a-settled-lesion-sleeps-until-a-slider-moves",
                  test_a_settled_lesion_sleeps_until_a_slider_moves);
  g_test_add_func("/session/what-if-rewrites-the-history", test_what_if_rewrites_the_history);
  g_test_add_func("/session/axes-shrink-only-when-asked", test_axes_shrink_only_when_asked);
  g_test_add_func("/session/curves-keep-their-scale-under-a-slider",
                  test_curves_keep_their_scale_under_a_slider);
  g_test_add_func("/session/runaway-is-never-a-steady-state", test_runaway_is_never_a_steady_state);
  g_test_add_func("/session/past-the-point-of-no-return", test_past_the_point_of_no_return);
  g_test_add_func("/session/a-creeping-lesion-has-not-settled",
                  test_a_creeping_lesion_has_not_settled);
  g_test_add_func("/session/long-work-is-marked-and-can-be-cancelled",
                  test_long_work_is_marked_and_can_be_cancelled);
  g_test_add_func("/session/a-failure-keeps-the-last-good-state",
                  test_a_failure_keeps_the_last_good_state);
  g_test_add_func("/session/reset-leaves-nothing-behind", test_reset_leaves_nothing_behind);
  g_test_add_func("/session/the-explorer-follows-the-sliders",
                  test_the_explorer_follows_the_sliders);
  g_test_add_func("/session/export-while-the-lesion-plays", test_export_while_the_lesion_plays);
  return g_test_run();
}
