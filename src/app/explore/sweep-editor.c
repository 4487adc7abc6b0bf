#include "app/explore/sweep-editor.h"

#include "app/explore/range-editor.h"
#include "study/sweep/sweep-study.h"

enum { MAX_AXIS_POINTS = 1000, MAX_CURVES = 8 };

struct _IntimaSweepEditor {
  GtkBox parent_instance;
  GtkWidget *up_label, *usual_maps;
  GtkCheckButton *has_family;
  IntimaRangeEditor *x, *y;
  IntimaSession *session;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE(IntimaSweepEditor, intima_sweep_editor, GTK_TYPE_BOX)

/* The range with the number of points that the sweep really uses. */
static IntimaRange as_swept(const IntimaSweepSpec *spec, IntimaRange range) {
  range.count = intima_sweep_spec_axis(spec, range).count;
  return range;
}

static void update_controls(IntimaSweepEditor *self) {
  const IntimaView *view = intima_session_view(self->session);
  const IntimaSweepSpec *spec = intima_sweep_spec(&view->question);
  const gboolean map = view->question.kind == &intima_map_kind;
  const gboolean curves = !map;

  self->updating = TRUE;
  gtk_widget_set_visible(self->up_label, map);
  gtk_widget_set_visible(self->usual_maps, map);
  gtk_widget_set_visible(GTK_WIDGET(self->has_family), curves);
  gtk_widget_set_sensitive(GTK_WIDGET(self->y), map || spec->has_family);
  gtk_check_button_set_active(self->has_family, spec->has_family);

  intima_range_editor_set(self->x, as_swept(spec, spec->x), MAX_AXIS_POINTS, view->units);
  intima_range_editor_set(self->y, curves ? spec->family : as_swept(spec, spec->y),
                          curves ? MAX_CURVES : MAX_AXIS_POINTS, view->units);
  self->updating = FALSE;
}

/* A newly chosen ψ_D gets its own uneven steps, until a number of points is typed for it. */
static void update_fine_mobility(IntimaSweepSpec *spec, const IntimaRange *now,
                                 const IntimaRange *before) {
  if (now->id != INTIMA_PARAM_psi_D)
    return;

  if (now->id != before->id)
    spec->fine_mobility = TRUE;
  else if (now->count != before->count)
    spec->fine_mobility = FALSE;
}

static void edited(IntimaSweepEditor *self) {
  if (self->updating)
    return;

  IntimaView view = *intima_session_view(self->session);
  IntimaSweepSpec *spec = intima_sweep_spec(&view.question);
  const gboolean curves = view.question.kind == &intima_curves_kind;
  const IntimaSweepSpec old = *spec;
  const IntimaRange old_first = as_swept(&old, old.x);
  const IntimaRange old_second = curves ? old.family : as_swept(&old, old.y);

  /* The second editor holds the family of curves, or the vertical axis of a map. */
  IntimaRange *second = curves ? &spec->family : &spec->y;
  spec->has_family = gtk_check_button_get_active(self->has_family);
  spec->x = intima_range_editor_get(self->x);
  *second = intima_range_editor_get(self->y);

  /* Only the lesion's own history has a treatment to move. */
  const gboolean moves_treatment =
      spec->x.id == INTIMA_TREATMENT_TIME || second->id == INTIMA_TREATMENT_TIME;
  if (moves_treatment && !spec->lesion.is_own)
    intima_question_choose_lesion(&view.question, &(IntimaLesionChoice)INTIMA_OWN_LESION);

  update_fine_mobility(spec, &spec->x, &old_first);
  update_fine_mobility(spec, second, &old_second);

  /* A parameter that is already on the other axis changes places with the one that it replaces. */
  if (spec->x.id == old.x.id && spec->x.id == second->id)
    spec->x = (IntimaRange){old_second.id, old_second.from, old_second.to, old.x.count, NULL};
  if (spec->y.id == spec->x.id)
    spec->y = old.x;
  if (spec->family.id == spec->x.id)
    spec->family = (IntimaRange){old.x.id, old.x.from, old.x.to, old.family.count, NULL};

  intima_session_set_view(self->session, &view);
}

static void show_map(IntimaSweepEditor *self, IntimaRange x, IntimaRange y) {
  IntimaView view = *intima_session_view(self->session);
  IntimaSweepSpec *spec = intima_sweep_spec(&view.question);

  spec->x = x;
  spec->y = y;
  spec->family = intima_sweep_spec_default.family;
  spec->fine_mobility = TRUE;
  intima_session_set_view(self->session, &view);
}

static void show_psi_map(IntimaSweepEditor *self) {
  show_map(self, (IntimaRange){INTIMA_PARAM_psi_D, 0, 1, 21, NULL},
           (IntimaRange){INTIMA_PARAM_psi_beta, 0, 1, 21, NULL});
}

static void show_blood_map(IntimaSweepEditor *self) {
  show_map(self, intima_sweep_spec_default.x, intima_sweep_spec_default.y);
}

GtkWidget *intima_sweep_editor_new(IntimaSession *session) {
  IntimaSweepEditor *self = g_object_new(INTIMA_TYPE_SWEEP_EDITOR, NULL);
  self->session = session;
  g_signal_connect_object(session, "changed", G_CALLBACK(update_controls), self, G_CONNECT_SWAPPED);
  update_controls(self);
  return GTK_WIDGET(self);
}

static void intima_sweep_editor_class_init(IntimaSweepEditorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  g_type_ensure(INTIMA_TYPE_RANGE_EDITOR);

  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/explore/sweep-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaSweepEditor, up_label);
  gtk_widget_class_bind_template_child(widget_class, IntimaSweepEditor, usual_maps);
  gtk_widget_class_bind_template_child(widget_class, IntimaSweepEditor, has_family);
  gtk_widget_class_bind_template_child(widget_class, IntimaSweepEditor, x);
  gtk_widget_class_bind_template_child(widget_class, IntimaSweepEditor, y);

  gtk_widget_class_bind_template_callback(widget_class, edited);
  gtk_widget_class_bind_template_callback(widget_class, show_psi_map);
  gtk_widget_class_bind_template_callback(widget_class, show_blood_map);
}

static void intima_sweep_editor_init(IntimaSweepEditor *self) {
  self->updating = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
}
