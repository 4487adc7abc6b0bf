#include "app/explore/sweep-editor.h"

#include "app/explore/range-editor.h"
#include "app/shared/widgets.h"
#include "plot/studies/plots.h"

#include <glib/gi18n.h>

enum { MOST_AXIS_POINTS = 1000, MOST_CURVES = 8 };

/* Those that vary smoothly, which both colour and sensitivity want. */
static const IntimaMeasure measures[] = {
    INTIMA_MEAN_LIPID,          INTIMA_MEAN_NECROTIC, INTIMA_MEAN_HDL,           INTIMA_MEAN_CELLS,
    INTIMA_MEAN_FILL,           INTIMA_MEAN_DEPTH,    INTIMA_CELL_PEAK_FITTED_X, INTIMA_CELL_PEAK,
    INTIMA_LIPID_PEAK_FITTED_X, INTIMA_LIPID_PEAK,
};

struct _IntimaExploreControls {
  GtkBox parent_instance;
  GtkDropDown *colouring, *measure;
  GtkWidget *ranges, *up_label, *usual_maps;
  GtkCheckButton *has_family;
  IntimaRangeEditor *x, *y;
  IntimaSession *session;
  gboolean following;
};

G_DEFINE_FINAL_TYPE(IntimaExploreControls, intima_explore_controls, GTK_TYPE_BOX)

static guint position_of(IntimaMeasure measure) {
  guint position = 0;
  while (position < G_N_ELEMENTS(measures) - 1 &&
         measures[position] != intima_measure_smooth(measure))
    position++;
  return position;
}

static IntimaRange as_swept(const IntimaStudySpec *spec, IntimaRange range) {
  range.count = intima_study_refine(spec, range).count;
  return range;
}

static void follow(IntimaExploreControls *self) {
  const IntimaView *view = intima_session_view(self->session);
  const IntimaStudySpec *spec = &view->study;
  const gboolean map = spec->question == INTIMA_QUESTION_MAP;
  const gboolean curves = spec->question == INTIMA_QUESTION_CURVES;
  self->following = TRUE;
  gtk_widget_set_visible(GTK_WIDGET(self->colouring), map);
  gtk_widget_set_visible(GTK_WIDGET(self->measure), spec->question == INTIMA_QUESTION_SENSITIVITY);
  gtk_widget_set_visible(self->ranges, map || curves);
  gtk_widget_set_visible(self->up_label, map);
  gtk_widget_set_visible(self->usual_maps, map);
  gtk_widget_set_visible(GTK_WIDGET(self->has_family), curves);
  gtk_widget_set_sensitive(GTK_WIDGET(self->y), map || spec->has_family);
  gtk_check_button_set_active(self->has_family, spec->has_family);
  gtk_drop_down_set_selected(self->measure, position_of(spec->measure));
  gtk_drop_down_set_selected(self->colouring,
                             spec->colouring < INTIMA_COLOUR_MEASURE
                                 ? (guint)spec->colouring
                                 : INTIMA_COLOUR_MEASURE +
                                       position_of(spec->colouring - INTIMA_COLOUR_MEASURE));
  intima_range_editor_set(self->x, as_swept(spec, spec->x), MOST_AXIS_POINTS, view->units);
  intima_range_editor_set(self->y, curves ? spec->family : as_swept(spec, spec->y),
                          curves ? MOST_CURVES : MOST_AXIS_POINTS, view->units);
  self->following = FALSE;
}

static void edited(IntimaExploreControls *self) {
  if (self->following)
    return;
  IntimaView view = *intima_session_view(self->session);
  IntimaStudySpec *spec = &view.study;
  const IntimaStudySpec old = *spec;
  const gboolean curves = spec->question == INTIMA_QUESTION_CURVES;
  const int colouring = (int)gtk_drop_down_get_selected(self->colouring);
  spec->colouring = colouring < INTIMA_COLOUR_MEASURE
                        ? colouring
                        : INTIMA_COLOUR_MEASURE + (int)measures[colouring - INTIMA_COLOUR_MEASURE];
  spec->measure = measures[gtk_drop_down_get_selected(self->measure)];
  spec->has_family = gtk_check_button_get_active(self->has_family);
  spec->x = intima_range_editor_get(self->x);
  const IntimaRange old_first = as_swept(&old, old.x);
  const IntimaRange old_second = curves ? old.family : as_swept(&old, old.y);
  IntimaRange *second = curves ? &spec->family : &spec->y;
  *second = intima_range_editor_get(self->y);
  /* ψ_D gets its own uneven steps, unless a number of points is typed for it. */
  for (int axis = 0; axis < 2; axis++) {
    const IntimaRange *now = axis ? second : &spec->x;
    const IntimaRange *before = axis ? &old_second : &old_first;
    if (now->id == INTIMA_PARAM_psi_D && (now->id != before->id || now->count != before->count))
      spec->fine_mobility = now->id != before->id;
  }
  /* A parameter that is already on the other axis changes places with the one that it replaces. */
  if (spec->x.id == old.x.id && spec->x.id == second->id)
    spec->x = (IntimaRange){old_second.id, old_second.from, old_second.to, old.x.count, NULL};
  if (spec->y.id == spec->x.id)
    spec->y = old.x;
  if (spec->family.id == spec->x.id)
    spec->family = (IntimaRange){old.x.id, old.x.from, old.x.to, old.family.count, NULL};
  intima_session_set_view(self->session, &view);
}

static void show_map(IntimaExploreControls *self, IntimaRange x, IntimaRange y) {
  IntimaView view = *intima_session_view(self->session);
  view.study.x = x;
  view.study.y = y;
  view.study.family = intima_study_spec_default().family;
  view.study.fine_mobility = TRUE;
  intima_session_set_view(self->session, &view);
}

static void show_psi_map(IntimaExploreControls *self) {
  show_map(self, (IntimaRange){INTIMA_PARAM_psi_D, 0, 1, 21, NULL},
           (IntimaRange){INTIMA_PARAM_psi_beta, 0, 1, 21, NULL});
}

static void show_blood_map(IntimaExploreControls *self) {
  show_map(self, intima_study_spec_default().x, intima_study_spec_default().y);
}

void intima_explore_controls_set_session(IntimaExploreControls *self, IntimaSession *session) {
  self->session = session;
  g_signal_connect_object(session, "changed", G_CALLBACK(follow), self, G_CONNECT_SWAPPED);
  follow(self);
}

static void intima_explore_controls_class_init(IntimaExploreControlsClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_type_ensure(INTIMA_TYPE_RANGE_EDITOR);
  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/explore/sweep-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, colouring);
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, measure);
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, ranges);
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, up_label);
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, usual_maps);
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, has_family);
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, x);
  gtk_widget_class_bind_template_child(widget_class, IntimaExploreControls, y);
  gtk_widget_class_bind_template_callback(widget_class, edited);
  gtk_widget_class_bind_template_callback(widget_class, show_psi_map);
  gtk_widget_class_bind_template_callback(widget_class, show_blood_map);
}

static void intima_explore_controls_init(IntimaExploreControls *self) {
  const char *titles[INTIMA_COLOUR_MEASURE + G_N_ELEMENTS(measures)];
  self->following = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = 0; i < (int)G_N_ELEMENTS(titles); i++)
    titles[i] = intima_colouring_title(i < INTIMA_COLOUR_MEASURE
                                           ? i
                                           : INTIMA_COLOUR_MEASURE +
                                                 (int)measures[i - INTIMA_COLOUR_MEASURE]);
  intima_drop_down_list(self->colouring, titles, G_N_ELEMENTS(titles));
  intima_drop_down_list(self->measure, titles + INTIMA_COLOUR_MEASURE, G_N_ELEMENTS(measures));
}
