#include "app/window/session-actions.h"

#include "app/shared/actions.h"
#include "plot/board/panels.h"
#include "session/editing.h"
#include "session/playback.h"

#include <math.h>

/* A stateful action that mirrors a setting of the view: its text, or whether it is `on`. */
typedef struct {
  const char *action, *key;
  const char *on, *off;
} Mirror;

static const Mirror mirrors[] = {
    {"page", "page"},
    {"mode", "mode"},
    {"question", "explore"},
    {"physical-units", "units", "physical", "model"},
    {"steady-outline", "steady_outline", "true", "false"},
    {"bands", "bands", "true", "false"},
    {"cell-pace", "cell_pace", "true", "false"},
    {"log-heatmap", "log_heatmap", "true", "false"},
    {"log-lipids", "log_lipids", "true", "false"},
    {"lock-axes", "lock_axes", "true", "false"},
};

static GVariant *mirror_state(const Mirror *mirror, const IntimaView *view) {
  g_autofree char *text = intima_setting_to_text(intima_view_setting(mirror->key), view);
  return mirror->on ? g_variant_new_boolean(g_str_equal(text, mirror->on))
                    : g_variant_new_string(text);
}

static void change_mirror(GSimpleAction *action, GVariant *state, IntimaSession *session) {
  const Mirror *mirror = g_object_get_data(G_OBJECT(action), "mirror");
  IntimaView view = *intima_session_view(session);
  const char *text = !mirror->on                    ? g_variant_get_string(state, NULL)
                     : g_variant_get_boolean(state) ? mirror->on
                                                    : mirror->off;
  if (intima_setting_parse(intima_view_setting(mirror->key), "", text, &view, NULL))
    intima_session_set_view(session, &view);
}

static void change_panel(GSimpleAction *action, GVariant *state, IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  guint bit = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(action), "panel"));
  view.panels = g_variant_get_boolean(state) ? view.panels | bit : view.panels & ~bit;
  view.enlarged = 0;
  if (view.panels != 0)
    intima_session_set_view(session, &view);
}

static void change_pinned(GSimpleAction *action, GVariant *state, IntimaSession *session) {
  intima_session_set_pinned(session, g_variant_get_boolean(state));
}

static void play(IntimaSession *session) {
  intima_session_set_playing(session, !intima_session_is_playing(session));
}

static void follow_next_cell(IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  const IntimaCrowd *crowd = intima_session_scene(session)->current.crowd;
  if (crowd)
    view.followed = intima_crowd_next(crowd, view.followed);
  view.cell_pace = TRUE;
  intima_session_set_view(session, &view);
}

static void stop_following(IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  view.followed = (IntimaCellName){0};
  intima_session_set_view(session, &view);
}

static void change_label(GSimpleAction *action, GVariant *state, IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  const double now =
      isinf(view.time) ? INTIMA_STEADY_MOMENT + view.steady_months : fmax(view.time, INTIMA_WEEK);
  view.labelled_until = g_variant_get_boolean(state) ? now : 0;
  view.cell_pace |= g_variant_get_boolean(state);
  intima_session_set_view(session, &view);
}

static void switch_mode(IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  view.mode = view.mode == INTIMA_MODE_LIVE ? INTIMA_MODE_WHAT_IF : INTIMA_MODE_LIVE;
  intima_session_set_view(session, &view);
}

static void follow(IntimaSession *session, GActionMap *map) {
  const IntimaDocument *document = intima_session_document(session);
  for (const Mirror *mirror = mirrors; mirror < mirrors + G_N_ELEMENTS(mirrors); mirror++)
    g_simple_action_set_state(intima_action_named(map, mirror->action),
                              mirror_state(mirror, &document->view));
  for (IntimaPanel panel = 0; panel < INTIMA_N_PANELS; panel++)
    g_simple_action_set_state(
        intima_action_named(map, intima_panel_names[panel]),
        g_variant_new_boolean((document->view.panels & INTIMA_PANEL_BIT(panel)) != 0));
  g_simple_action_set_state(intima_action_named(map, "pin"),
                            g_variant_new_boolean(document->pinned != NULL));
  g_simple_action_set_state(intima_action_named(map, "label-week"),
                            g_variant_new_boolean(document->view.labelled_until > 0));
  g_simple_action_set_enabled(intima_action_named(map, "stop-following"),
                              document->view.followed.section > 0);
  g_simple_action_set_enabled(intima_action_named(map, "undo"), intima_session_can_undo(session));
  g_simple_action_set_enabled(intima_action_named(map, "redo"), intima_session_can_redo(session));
}

void intima_add_session_actions(GActionMap *map, IntimaSession *session, GMenu *plots_menu) {
  static const IntimaCommandEntry commands[] = {
      {"play", G_CALLBACK(play)},
      {"step", G_CALLBACK(intima_session_step)},
      {"restart", G_CALLBACK(intima_session_restart)},
      {"start-again", G_CALLBACK(intima_session_start_again)},
      {"fit-axes", G_CALLBACK(intima_session_fit_axes)},
      {"follow-cell", G_CALLBACK(follow_next_cell)},
      {"stop-following", G_CALLBACK(stop_following)},
      {"undo", G_CALLBACK(intima_session_undo)},
      {"redo", G_CALLBACK(intima_session_redo)},
      {"switch-mode", G_CALLBACK(switch_mode)},
  };
  intima_add_commands(map, commands, G_N_ELEMENTS(commands), session);
  for (const Mirror *mirror = mirrors; mirror < mirrors + G_N_ELEMENTS(mirrors); mirror++) {
    GSimpleAction *action =
        intima_add_state(map, mirror->action, mirror_state(mirror, intima_session_view(session)),
                         G_CALLBACK(change_mirror), session);
    g_object_set_data(G_OBJECT(action), "mirror", (gpointer)mirror);
  }
  for (IntimaPanel panel = 0; panel < INTIMA_N_PANELS; panel++) {
    g_autofree char *detailed = g_strconcat("win.", intima_panel_names[panel], NULL);
    GSimpleAction *action =
        intima_add_state(map, intima_panel_names[panel], g_variant_new_boolean(FALSE),
                         G_CALLBACK(change_panel), session);
    g_object_set_data(G_OBJECT(action), "panel", GUINT_TO_POINTER(INTIMA_PANEL_BIT(panel)));
    g_menu_append(plots_menu, intima_panel_title(panel), detailed);
  }
  intima_add_state(map, "label-week", g_variant_new_boolean(FALSE), G_CALLBACK(change_label),
                   session);
  intima_add_state(map, "pin", g_variant_new_boolean(FALSE), G_CALLBACK(change_pinned), session);
  g_signal_connect_object(session, "changed", G_CALLBACK(follow), map, 0);
  follow(session, map);
}
