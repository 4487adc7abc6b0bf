#include "session/editing.h"

#include "base/error.h"
#include "files/io/input.h"
#include "session/playback.h"
#include "session/session-private.h"
#include "study/kit/range.h"

#include <glib/gi18n.h>
#include <math.h>

enum { GESTURE_MILLISECONDS = 600 };
/* The kinds of gesture. A slider's is SLIDER + its parameter. */
enum { SINGLE_EDIT = INTIMA_SINGLE_EDIT, TITLE, MOVED_CHANGE, MAP, SLIDER };

static gboolean gesture_timed_out(gpointer data) {
  IntimaSession *self = data;
  self->gesture.timer = 0;
  intima_session_end_gesture(self);
  return G_SOURCE_REMOVE;
}

/* Makes `edited`, which it takes, the document. */
static void commit(IntimaSession *self, IntimaDocument *edited, int kind) {
  IntimaDocument *old = self->scene.document;
  if (intima_document_same_content(edited, old)) {
    intima_document_free(edited);
    return;
  }

  self->scene.document = edited;
  intima_history_record(&self->history, old, kind);
  g_clear_handle_id(&self->gesture.timer, g_source_remove);
  self->gesture.is_drag = kind >= MOVED_CHANGE;
  if (kind != SINGLE_EDIT)
    self->gesture.timer = g_timeout_add(GESTURE_MILLISECONDS, gesture_timed_out, self);
  intima_session_refresh(self);
}

static gboolean acts_from_now_on(IntimaSession *self, IntimaParameterId id) {
  const IntimaView *view = &self->scene.document->view;
  return view->mode == INTIMA_MODE_LIVE && view->page == INTIMA_PAGE_LESION && view->time > 0 &&
         isfinite(view->time) && intima_parameter_table[id].kind == INTIMA_KIND_REAL;
}

static void commit_from_the_start(IntimaSession *self, IntimaDocument *edited,
                                  const IntimaParameterId *ids, int count, int kind) {
  int dropped = 0;
  /* At the very start the sliders set the starting values, and what is planned for later stays. */
  gboolean at_start = intima_view_shown_time(&self->scene.document->view) == 0;
  for (int i = 0; i < count; i++)
    if (!at_start || intima_scenario_find(edited->scenario, 0, ids[i]))
      dropped += intima_scenario_unschedule(edited->scenario, ids[i]);
  commit(self, edited, kind);
  if (dropped > 0)
    g_signal_emit_by_name(self, "changes-dropped");
}

gboolean intima_session_set_parameter(IntimaSession *self, IntimaParameterId id, double value,
                                      GError **error) {
  g_autoptr(IntimaDocument) edited = intima_document_copy(self->scene.document);
  const int kind = SLIDER + (int)id;
  if (value == intima_session_parameters(self).value[id])
    return TRUE;
  if (!acts_from_now_on(self, id)) {
    edited->scenario->initial.value[id] = value;
    if (!intima_parameters_check(&edited->scenario->initial, error))
      return FALSE;
    self->gesture.time = NAN;
    commit_from_the_start(self, g_steal_pointer(&edited), &id, 1, kind);
    return TRUE;
  }
  /* One drag shapes one change, at the time when it began, and leaves one mark on the time bar. */
  if (self->history.kind != kind ||
      !(self->gesture.time >= intima_scenario_last_change(edited->scenario, edited->view.time)))
    self->gesture.time = edited->view.time;
  if (!intima_scenario_schedule(edited->scenario, (IntimaChange){self->gesture.time, id, value},
                                error))
    return FALSE;
  commit(self, g_steal_pointer(&edited), kind);
  return TRUE;
}

void intima_session_go_on_map(IntimaSession *self, const IntimaParameterId ids[2],
                              const double values[2], gboolean keeps_history) {
  g_autoptr(IntimaDocument) edited = intima_document_copy(self->scene.document);
  for (int axis = 0; axis < 2; axis++)
    intima_axis_set(edited->scenario, ids[axis], values[axis]);
  if (intima_parameters_check(&edited->scenario->initial, NULL))
    commit_from_the_start(self, g_steal_pointer(&edited), ids, keeps_history ? 0 : 2, MAP);
}

gboolean intima_session_replace_change(IntimaSession *self, const IntimaChange *old,
                                       const IntimaChange *new, GError **error) {
  g_autoptr(IntimaDocument) edited = intima_document_copy(self->scene.document);
  IntimaScenario *scenario = edited->scenario;
  const IntimaChange *found = old ? intima_scenario_find(scenario, old->time, old->id) : NULL;
  if (found)
    g_array_remove_index(scenario->changes, found - intima_scenario_change(scenario, 0));
  if (new &&intima_scenario_find(scenario, new->time, new->id))
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s already changes at that time; edit that change instead"),
                       intima_parameter_table[new->id].name);
  if (new && !intima_scenario_schedule(scenario, *new, error))
    return FALSE;
  commit(self, g_steal_pointer(&edited),
         old && new && old->time != new->time ? MOVED_CHANGE : SINGLE_EDIT);
  return TRUE;
}

gboolean intima_session_add_treatment(IntimaSession *self, const IntimaScenario *treatment,
                                      GError **error) {
  g_autoptr(IntimaDocument) edited = intima_document_copy(self->scene.document);
  for (guint i = 0; i < treatment->changes->len; i++)
    if (!intima_scenario_schedule(edited->scenario, *intima_scenario_change(treatment, i), error))
      return FALSE;
  commit(self, g_steal_pointer(&edited), SINGLE_EDIT);
  return TRUE;
}

void intima_session_edit(IntimaSession *self, const IntimaDocument *edited) {
  if (!intima_document_same_lesions(edited, self->scene.document))
    intima_session_start_afresh(self);
  commit(self, intima_document_copy(edited), SINGLE_EDIT);
}

void intima_session_set_scenario(IntimaSession *self, const IntimaScenario *scenario) {
  IntimaDocument edited = *self->scene.document;
  edited.scenario = (IntimaScenario *)scenario;
  intima_session_edit(self, &edited);
}

void intima_session_start_again(IntimaSession *self) {
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  scenario->initial = intima_session_parameters(self);
  intima_session_set_scenario(self, scenario);
  intima_session_restart(self);
}

void intima_session_refine(IntimaSession *self, int nodes) {
  IntimaDocument *edited = intima_document_copy(self->scene.document);
  IntimaScenario *const sides[] = {edited->scenario, edited->pinned};
  const double old_nodes = edited->scenario->initial.nodes;

  for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
    if (sides[i] && sides[i]->initial.nodes == old_nodes)
      sides[i]->initial.nodes = fmin(nodes, floor(INTIMA_MAX_GRID_CELLS / sides[i]->initial.l_max));
  commit(self, edited, SINGLE_EDIT);
}

void intima_session_set_title(IntimaSession *self, const char *title) {
  IntimaDocument *edited = intima_document_copy(self->scene.document);
  g_free(edited->title);
  edited->title = intima_text_one_line(title);
  commit(self, edited, TITLE);
}

void intima_session_set_pinned(IntimaSession *self, gboolean pinned) {
  IntimaDocument *edited = intima_document_copy(self->scene.document);
  intima_scenario_free(edited->pinned);
  edited->pinned = pinned ? intima_scenario_copy(edited->scenario) : NULL;
  commit(self, edited, SINGLE_EDIT);
}

gboolean intima_session_add_measured(IntimaSession *self, const IntimaMeasurements *added,
                                     GError **error) {
  g_autoptr(IntimaDocument) edited = intima_document_copy(self->scene.document);
  IntimaMeasurements *all = &edited->measured;
  const gboolean adds_synthetic = added->count > 0 && added->profile[0]->is_synthetic;
  gboolean leaves_out = FALSE;

  for (int i = all->count - 1; i >= 0; i--) {
    const IntimaMeasured *old = all->profile[i];
    if (old->is_synthetic && adds_synthetic) {
      intima_measurements_replace(all, i, NULL);
    } else if (old->is_synthetic != adds_synthetic && !old->is_left_out) {
      intima_measurements_leave_out(all, i, TRUE);
      leaves_out = TRUE;
    }
  }

  for (int i = 0; i < added->count; i++)
    if (!intima_measurements_add(all, added->profile[i], error))
      return FALSE;
  commit(self, g_steal_pointer(&edited), SINGLE_EDIT);
  if (leaves_out)
    g_signal_emit_by_name(self, "profiles-left-out");
  return TRUE;
}

void intima_session_leave_out_measured(IntimaSession *self, int index, gboolean left_out) {
  IntimaDocument *edited = intima_document_copy(self->scene.document);
  intima_measurements_leave_out(&edited->measured, index, left_out);
  commit(self, edited, SINGLE_EDIT);
}

void intima_session_replace_measured(IntimaSession *self, int index, IntimaMeasured *measured) {
  IntimaDocument *edited = intima_document_copy(self->scene.document);
  intima_measurements_replace(&edited->measured, index, measured);
  commit(self, edited, SINGLE_EDIT);
}

void intima_session_load(IntimaSession *self, const IntimaDocument *document) {
  intima_session_start_afresh(self);
  self->wants_new_axes = FALSE; /* it brings its own */
  self->clock.playing = FALSE;
  self->clock.horizon = 0;
  /* The view is taken over at once. The old studies' settings stay behind, for Undo. */
  IntimaView *view = &self->scene.document->view;
  const IntimaQuestion old_question = view->question;
  *view = document->view;
  if (!intima_question_same_settings(&old_question, &view->question))
    view->question = old_question;
  commit(self, intima_document_copy(document), SINGLE_EDIT);
  intima_session_refresh(self);
}

void intima_session_reset(IntimaSession *self) {
  g_autoptr(IntimaDocument) fresh = intima_document_new();
  fresh->view.units = self->scene.document->view.units;
  fresh->view.page = self->scene.document->view.page;
  intima_session_load(self, fresh);
  intima_session_set_playing(self, TRUE);
}

void intima_session_forget_edits(IntimaSession *self) {
  intima_history_clear(&self->history);
}

gboolean intima_session_can_undo(IntimaSession *self) {
  return self->history.undo.length > 0;
}

gboolean intima_session_can_redo(IntimaSession *self) {
  return self->history.redo.length > 0;
}

void intima_session_undo(IntimaSession *self) {
  intima_session_end_gesture(self);
  if (intima_history_undo(&self->history, &self->scene.document))
    intima_session_refresh(self);
}

void intima_session_redo(IntimaSession *self) {
  intima_session_end_gesture(self);
  if (intima_history_redo(&self->history, &self->scene.document))
    intima_session_refresh(self);
}
