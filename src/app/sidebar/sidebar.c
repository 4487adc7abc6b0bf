#include "app/sidebar/sidebar.h"

#include "app/shared/widgets.h"
#include "app/sidebar/parameter-row.h"
#include "app/sidebar/summary-view.h"
#include "files/library.h"
#include "session/editing.h"
#include "session/playback.h"

#include <glib/gi18n.h>
#include <math.h>

struct _IntimaSidebar {
  GtkBox parent_instance;
  GtkDropDown *preset, *measured_against;
  GtkBox *sliders, *others;
  IntimaSummaryView *summary;
  GtkWidget *measured;
  GtkLabel *measured_name, *misfit;
  GtkCheckButton *measured_stretch;
  GtkEditable *title;
  IntimaSession *session;
  GPtrArray *presets;
  gboolean following;
};

G_DEFINE_FINAL_TYPE(IntimaSidebar, intima_sidebar, GTK_TYPE_BOX)

static const IntimaScenario *preset_at(IntimaSidebar *self, guint index) {
  return ((IntimaDocument *)self->presets->pdata[index])->scenario;
}

static void follow(IntimaSidebar *self) {
  const IntimaScene *scene = intima_session_scene(self->session);
  guint preset = 0; /* the entry after the presets stands for any other values */
  while (preset < self->presets->len &&
         isfinite(intima_scenario_divergence(preset_at(self, preset), scene->document->scenario)))
    preset++;
  self->following = TRUE;
  gtk_drop_down_set_selected(self->preset, preset);
  if (!g_str_equal(gtk_editable_get_text(self->title), scene->document->title))
    gtk_editable_set_text(self->title, scene->document->title);
  gtk_widget_set_visible(self->measured, scene->document->measured != NULL);
  if (scene->document->measured) {
    gtk_label_set_text(self->measured_name, scene->document->measured->name);
    gtk_drop_down_set_selected(self->measured_against,
                               scene->document->measured->profile == INTIMA_PROFILE_L_TOT);
    gtk_check_button_set_active(self->measured_stretch, scene->document->measured->stretch);
    gtk_widget_set_sensitive(GTK_WIDGET(self->measured_stretch),
                             scene->document->measured->depth_unit > 0);
  }
  self->following = FALSE;
}

static void show_misfit(IntimaSidebar *self) {
  const IntimaScene *scene = intima_session_scene(self->session);
  const IntimaFrame *frame = scene->document->view.page == INTIMA_PAGE_EXPLORE
                                 ? scene->current.steady
                                 : scene->current.frame;
  if (!scene->document->measured)
    return;
  g_autofree char *percent = intima_unit_format(
      frame ? 100 * intima_measured_fit(scene->document->measured, frame).misfit : NAN, 3,
      INTIMA_PURE, INTIMA_UNITS_MODEL);
  g_autofree char *text = g_strdup_printf(_("Misfit: %s%%"), percent);
  intima_label_update(self->misfit, text);
}

static void preset_chosen(IntimaSidebar *self) {
  guint preset = gtk_drop_down_get_selected(self->preset);
  if (self->following || preset >= self->presets->len)
    return;
  intima_session_set_scenario(self->session, preset_at(self, preset));
  if (intima_session_view(self->session)->mode == INTIMA_MODE_LIVE &&
      intima_session_is_playing(self->session))
    intima_session_restart(self->session);
}

static void title_typed(IntimaSidebar *self) {
  if (!self->following)
    intima_session_set_title(self->session, gtk_editable_get_text(self->title));
}

static void measured_changed(IntimaSidebar *self) {
  if (self->following)
    return;
  IntimaMeasured *measured = intima_measured_copy(intima_session_document(self->session)->measured);
  measured->profile =
      gtk_drop_down_get_selected(self->measured_against) ? INTIMA_PROFILE_L_TOT : INTIMA_PROFILE_M;
  measured->stretch = gtk_check_button_get_active(self->measured_stretch);
  intima_session_set_measured(self->session, measured);
}

static void remove_measured(IntimaSidebar *self) {
  intima_session_set_measured(self->session, NULL);
}

/* These rows are made when first asked for, so that the window opens sooner. */
static void others_opened(IntimaSidebar *self) {
  if (gtk_widget_get_first_child(GTK_WIDGET(self->others)))
    return;
  for (IntimaParameterId id = INTIMA_N_SLIDERS; id < INTIMA_N_PARAMETERS; id++)
    gtk_box_append(self->others, intima_parameter_row_new(self->session, id));
}

void intima_sidebar_set_session(IntimaSidebar *self, IntimaSession *session) {
  self->session = session;
  for (IntimaParameterId id = 0; id < INTIMA_N_SLIDERS; id++)
    gtk_box_append(self->sliders, intima_parameter_row_new(session, id));
  intima_summary_view_set_session(self->summary, session);
  g_signal_connect_object(session, "changed", G_CALLBACK(follow), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "solved", G_CALLBACK(show_misfit), self, G_CONNECT_SWAPPED);
  follow(self);
}

static void intima_sidebar_finalize(GObject *object) {
  g_ptr_array_unref(INTIMA_SIDEBAR(object)->presets);
  G_OBJECT_CLASS(intima_sidebar_parent_class)->finalize(object);
}

static void intima_sidebar_class_init(IntimaSidebarClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = intima_sidebar_finalize;
  g_type_ensure(INTIMA_TYPE_SUMMARY_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/sidebar/sidebar.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, preset);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, sliders);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, others);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, summary);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, title);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, measured);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, measured_name);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, misfit);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, measured_against);
  gtk_widget_class_bind_template_child(widget_class, IntimaSidebar, measured_stretch);
  gtk_widget_class_bind_template_callback(widget_class, preset_chosen);
  gtk_widget_class_bind_template_callback(widget_class, title_typed);
  gtk_widget_class_bind_template_callback(widget_class, measured_changed);
  gtk_widget_class_bind_template_callback(widget_class, remove_measured);
  gtk_widget_class_bind_template_callback(widget_class, others_opened);
}

static void intima_sidebar_init(IntimaSidebar *self) {
  self->following = TRUE;
  self->presets = intima_library_presets();
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autofree const char **titles = g_new(const char *, self->presets->len + 1);
  for (guint i = 0; i < self->presets->len; i++)
    titles[i] = ((IntimaDocument *)self->presets->pdata[i])->title;
  titles[self->presets->len] = _("Your own scenario");
  intima_drop_down_list(self->preset, titles, (int)self->presets->len + 1);
  intima_drop_down_list(self->measured_against,
                        (const char *[]){_("Macrophages"), _("Total lipid")}, 2);
}
