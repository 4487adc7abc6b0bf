/* Times the frames of the real window at 1920 × 1080, until the display has them. The benchmark
 * also builds this file within the first release, so it uses nothing that came later. */
#include "benchmark/timing.h"
#include "window/driver.h"
#if __has_include("session/playback.h")
#include "session/playback.h"
#endif

typedef struct {
  IntimaSession *session;
  const IntimaFrame *last_frame;
  double began;
  GArray *samples;
} Bench;

static void before_paint(Bench *bench) {
  bench->began = milliseconds();
}

/* Only frames that show a new state of the lesion count. */
static void after_paint(Bench *bench) {
  const IntimaFrame *frame = intima_session_scene(bench->session)->current.frame;
  gdk_display_sync(gdk_display_get_default());
  if (frame != bench->last_frame)
    samples_add(bench->samples, milliseconds() - bench->began);
  bench->last_frame = frame;
}

static gboolean ring(gpointer rung) {
  *(gboolean *)rung = TRUE;
  return G_SOURCE_REMOVE;
}

static void run_for(guint duration) {
  gboolean rung = FALSE;
  g_timeout_add(duration, ring, &rung);
  while (!rung)
    g_main_context_iteration(NULL, TRUE);
}

/* A second and a half from each of four ages. */
static void time_playback(Bench *bench, const char *name) {
  g_autoptr(GArray) all = samples_new();
  for (const double *month = (const double[]){1, 3, 10, 30, 0}; *month > 0; month++) {
    intima_session_set_playing(bench->session, FALSE);
    intima_session_seek(bench->session, *month);
    run_for(200);
    intima_session_set_playing(bench->session, TRUE);
    run_for(200);
    g_array_set_size(bench->samples, 0);
    run_for(1500);
    g_array_append_vals(all, bench->samples->data, bench->samples->len);
  }
  samples_print(name, all);
}

int main(void) {
  start_application();
  IntimaWindow *window = open_window();
  Bench bench = {intima_window_session(window), .samples = samples_new()};
  gtk_window_set_default_size(GTK_WINDOW(window), 1920, 1080);
  wait_until(gtk_widget_get_width(GTK_WIDGET(window)) > 1900);
  /* The pointer starts over a plot, which would then be reading values out. */
  g_assert_true(g_spawn_command_line_sync("xdotool mousemove 0 0", NULL, NULL, NULL, NULL));
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
  g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(before_paint), &bench);
  g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(after_paint), &bench);
  time_playback(&bench, "average");
  if (g_action_group_has_action(G_ACTION_GROUP(window), "cell-pace")) {
    act(window, "win.cell-pace");
    time_playback(&bench, "living");
  }
  return 0;
}
