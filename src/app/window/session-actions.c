/* The actions on the lesion and its view, which buttons, menus and shortcuts share. */
#include "app/shared/widgets.h"
#include "app/window/export-dialog.h"
#include "app/window/window-private.h"
#include "base/error.h"
#include "plot/board/panels.h"

#include <glib/gi18n.h>

/* A stateful action that mirrors a member of the view: one of `names`, or a flag if there are none.
 */
typedef struct {
  const char *action;
  size_t offset;
  const char *const *names;
  int count;
} Mirror;

static const Mirror mirrors[] = {
    {"page", offsetof(IntimaView, page), intima_page_names, INTIMA_N_PAGES},
    {"mode", offsetof(IntimaView, mode), intima_mode_names, INTIMA_N_MODES},
    {"question", offsetof(IntimaView, study.question), intima_question_names, INTIMA_N_QUESTIONS},
    {"physical-units", offsetof(IntimaView, units)},
    {"steady-outline", offsetof(IntimaView, steady_outline)},
    {"log-heatmap", offsetof(IntimaView, log_heat)},
    {"lock-axes", offsetof(IntimaView, lock_axes)},
};

static GVariant *mirror_state(const Mirror *mirror, const IntimaView *view) {
  int value = G_STRUCT_MEMBER(int, view, mirror->offset);
  return mirror->names ? g_variant_new_string(mirror->names[value]) : g_variant_new_boolean(value);
}

static void change_mirror(GSimpleAction *action, GVariant *state, gpointer data) {
  IntimaWindow *self = data;
  const Mirror *mirror = g_object_get_data(G_OBJECT(action), "mirror");
  IntimaView view = *intima_session_view(self->session);
  int value = mirror->names ? intima_choose("", g_variant_get_string(state, NULL), mirror->names,
                                            mirror->count, NULL)
                            : g_variant_get_boolean(state);
  G_STRUCT_MEMBER(int, &view, mirror->offset) = MAX(value, 0);
  intima_session_set_view(self->session, &view);
}

static void change_panel(GSimpleAction *action, GVariant *state, gpointer data) {
  IntimaWindow *self = data;
  IntimaView view = *intima_session_view(self->session);
  guint bit = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(action), "panel"));
  view.panels = g_variant_get_boolean(state) ? view.panels | bit : view.panels & ~bit;
  view.enlarged = 0;
  if (view.panels != 0)
    intima_session_set_view(self->session, &view);
}

static void change_pinned(GSimpleAction *action, GVariant *state, gpointer data) {
  intima_session_set_pinned(INTIMA_WINDOW(data)->session, g_variant_get_boolean(state));
}

static void change_sidebar(GSimpleAction *action, GVariant *state, gpointer data) {
  INTIMA_WINDOW(data)->sidebar_hidden = !g_variant_get_boolean(state);
  intima_window_follow(data);
}

static void change_presenting(GSimpleAction *action, GVariant *state, gpointer data) {
  IntimaWindow *self = data;
  const gboolean presenting = g_variant_get_boolean(state);
  g_simple_action_set_state(action, state);
  intima_set_css_class(self, "presenting", presenting);
  gtk_widget_set_visible(self->header, !presenting);
  gtk_widget_set_visible(self->leave_presentation, presenting);
  (presenting ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(self));
}

static void play(IntimaWindow *self) {
  intima_session_set_playing(self->session, !intima_session_is_playing(self->session));
}

static void step(IntimaWindow *self) {
  intima_session_step(self->session);
}

static void restart(IntimaWindow *self) {
  intima_session_restart(self->session);
}

static void reset_now(IntimaWindow *self, gpointer data) {
  intima_lesson_panel_end(self->lesson_panel);
  intima_session_reset(self->session);
  intima_window_mark_saved(self, NULL);
}

/* The window lets go of its file, so that nothing else is ever saved over it. */
static void reset(IntimaWindow *self) {
  if (self->path)
    intima_window_secure_work(self, reset_now, NULL, NULL);
  else
    reset_now(self, NULL);
}

static void fit_axes(IntimaWindow *self) {
  intima_session_fit_axes(self->session);
}

static void undo(IntimaWindow *self) {
  intima_session_undo(self->session);
}

static void redo(IntimaWindow *self) {
  intima_session_redo(self->session);
}

static void switch_mode(IntimaWindow *self) {
  IntimaView view = *intima_session_view(self->session);
  view.mode = view.mode == INTIMA_MODE_LIVE ? INTIMA_MODE_WHAT_IF : INTIMA_MODE_LIVE;
  intima_session_set_view(self->session, &view);
}

static void treatments(IntimaWindow *self) {
  if (intima_session_view(self->session)->page == INTIMA_PAGE_LESION)
    intima_time_bar_open_treatments(self->time_bar);
}

static void lesson_forward(IntimaWindow *self) {
  intima_lesson_panel_forward(self->lesson_panel);
}

static void lesson_back(IntimaWindow *self) {
  intima_lesson_panel_back(self->lesson_panel);
}

static void escape(IntimaWindow *self) {
  IntimaView view = *intima_session_view(self->session);
  if (!view.enlarged)
    g_action_group_change_action_state(G_ACTION_GROUP(self), "present",
                                       g_variant_new_boolean(FALSE));
  view.enlarged = 0;
  intima_session_set_view(self->session, &view);
}

static void open_export(IntimaWindow *self, IntimaExportKind kind) {
  gtk_window_present(
      GTK_WINDOW(intima_export_dialog_new(GTK_WINDOW(self), self->session, self->explorer, kind)));
}

static void export_figure(IntimaWindow *self) {
  open_export(self, INTIMA_EXPORT_PNG);
}

static void export_data(IntimaWindow *self) {
  open_export(self, INTIMA_EXPORT_CSV);
}

static void export_animation(IntimaWindow *self) {
  open_export(self, INTIMA_EXPORT_GIF);
}

static void copy_figure(IntimaWindow *self) {
  IntimaPicture *picture = intima_picture_on_screen(self->session, self->explorer);
  if (!picture) {
    intima_notify(self, _("There is nothing to export until the result is complete."));
    return;
  }
  if (!self->copier)
    self->copier = intima_worker_new("copy", INTIMA_WORKER_URGENT, self, NULL, NULL);
  IntimaExportJob *job = intima_export_job_new(INTIMA_EXPORT_PNG, picture, NULL);
  job->job.finish = intima_export_job_report;
  job->film.size = (IntimaPageSize){0};
  intima_worker_submit(self->copier, &job->job);
}

void intima_window_add_command(IntimaWindow *self, const char *name,
                               void (*run)(IntimaWindow *self)) {
  g_autoptr(GSimpleAction) action = g_simple_action_new(name, NULL);
  g_signal_connect_swapped(action, "activate", G_CALLBACK(run), self);
  g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

static GObject *add_state(IntimaWindow *self, const char *name, GVariant *state, GCallback change) {
  const GVariantType *parameter =
      g_variant_is_of_type(state, G_VARIANT_TYPE_STRING) ? G_VARIANT_TYPE_STRING : NULL;
  g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(name, parameter, state);
  g_signal_connect(action, "change-state", change, self);
  g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
  return G_OBJECT(action);
}

void intima_window_add_actions(IntimaWindow *self) {
  static const struct {
    const char *name;
    void (*run)(IntimaWindow *self);
  } commands[] = {
      {"play", play},
      {"step", step},
      {"restart", restart},
      {"reset", reset},
      {"fit-axes", fit_axes},
      {"undo", undo},
      {"redo", redo},
      {"switch-mode", switch_mode},
      {"treatments", treatments},
      {"lesson-forward", lesson_forward},
      {"lesson-back", lesson_back},
      {"escape", escape},
      {"export-figure", export_figure},
      {"export-data", export_data},
      {"export-animation", export_animation},
      {"copy-figure", copy_figure},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    intima_window_add_command(self, commands[i].name, commands[i].run);
  for (const Mirror *mirror = mirrors; mirror < mirrors + G_N_ELEMENTS(mirrors); mirror++)
    g_object_set_data(add_state(self, mirror->action,
                                mirror_state(mirror, intima_session_view(self->session)),
                                G_CALLBACK(change_mirror)),
                      "mirror", (gpointer)mirror);
  for (IntimaPanel panel = 0; panel < INTIMA_N_PANELS; panel++) {
    g_autofree char *detailed = g_strconcat("win.", intima_panel_names[panel], NULL);
    g_object_set_data(add_state(self, intima_panel_names[panel], g_variant_new_boolean(FALSE),
                                G_CALLBACK(change_panel)),
                      "panel", GUINT_TO_POINTER(INTIMA_PANEL_BIT(panel)));
    g_menu_append(self->plots_menu, intima_panel_title(panel), detailed);
  }
  add_state(self, "pin", g_variant_new_boolean(FALSE), G_CALLBACK(change_pinned));
  add_state(self, "sidebar", g_variant_new_boolean(TRUE), G_CALLBACK(change_sidebar));
  add_state(self, "present", g_variant_new_boolean(FALSE), G_CALLBACK(change_presenting));
}

static GSimpleAction *action_named(IntimaWindow *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

void intima_window_update_actions(IntimaWindow *self) {
  const IntimaDocument *document = intima_session_document(self->session);
  for (const Mirror *mirror = mirrors; mirror < mirrors + G_N_ELEMENTS(mirrors); mirror++)
    g_simple_action_set_state(action_named(self, mirror->action),
                              mirror_state(mirror, &document->view));
  for (IntimaPanel panel = 0; panel < INTIMA_N_PANELS; panel++)
    g_simple_action_set_state(
        action_named(self, intima_panel_names[panel]),
        g_variant_new_boolean((document->view.panels & INTIMA_PANEL_BIT(panel)) != 0));
  g_simple_action_set_state(action_named(self, "pin"),
                            g_variant_new_boolean(document->pinned != NULL));
  g_simple_action_set_state(action_named(self, "sidebar"),
                            g_variant_new_boolean(!self->sidebar_hidden));
  g_simple_action_set_enabled(action_named(self, "undo"), intima_session_can_undo(self->session));
  g_simple_action_set_enabled(action_named(self, "redo"), intima_session_can_redo(self->session));
  g_simple_action_set_enabled(action_named(self, "export-animation"),
                              document->view.page != INTIMA_PAGE_EXPLORE);
}
