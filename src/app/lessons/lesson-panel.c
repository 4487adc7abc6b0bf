#include "app/lessons/lesson-panel.h"

#include "app/shared/widgets.h"
#include "session/editing.h"

#include <glib/gi18n.h>

enum { NO_CHOICE = -1 };

struct _IntimaLessonPanel {
  GtkBox parent_instance;
  GtkLabel *title, *position, *text, *question, *answer;
  GtkBox *choices;
  GtkButton *back, *forward;
  IntimaSession *session;
  const IntimaLesson *lesson;
  guint step;
  gboolean answered;
};

G_DEFINE_FINAL_TYPE(IntimaLessonPanel, intima_lesson_panel, GTK_TYPE_BOX)

static guint scene_shown_signal;

static void set_scene(IntimaLessonPanel *self, const IntimaLessonStep *step) {
  const IntimaLessonScene *scene = self->answered ? &step->after : &step->before;
  g_autoptr(IntimaDocument) document = intima_lesson_document(
      self->lesson, step, self->answered, intima_session_view(self->session)->units);

  /* The panel shows the lesson's title. In the document it would outlast the lesson. */
  *document->title = '\0';
  intima_session_load(self->session, document);
  g_signal_emit(self, scene_shown_signal, 0, INTIMA_PANEL_BIT(scene->plot));
}

static void show_step(IntimaLessonPanel *self, int chosen);

static void choice_clicked(IntimaLessonPanel *self, GtkWidget *button) {
  self->answered = TRUE;
  show_step(self, GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "index")));
}

static void list_choices(IntimaLessonPanel *self, const IntimaLessonStep *step) {
  intima_remove_children(self->choices);

  for (guint i = 0; i < step->choices->len; i++) {
    GtkWidget *label = intima_label_new("", NULL);
    gtk_label_set_text(GTK_LABEL(label), step->choices->pdata[i]);

    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   step->choices->pdata[i], GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   step->question, -1);

    g_object_set_data(G_OBJECT(button), "index", GINT_TO_POINTER(i));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(choice_clicked), self);
    intima_box_append_late(self->choices, button);
  }
}

static char *answer_text(const IntimaLessonStep *step, int chosen) {
  const char *correct = step->choices->pdata[step->correct];

  if (chosen == NO_CHOICE)
    return g_strdup_printf(_("The answer: %s"), correct);
  if (chosen == step->correct)
    return g_strdup_printf(_("Right: %s"), correct);
  return g_strdup_printf(_("Not quite. The answer: %s"), correct);
}

static void show_answer(IntimaLessonPanel *self, const IntimaLessonStep *step, int chosen) {
  g_autofree char *answer = answer_text(step, chosen);
  g_autofree char *spoken = g_strdup_printf("%s\n%s", answer, step->after.text);

  gtk_label_set_text(self->answer, answer);
  intima_set_css_class(self->answer, "success", chosen == step->correct);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->forward), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 spoken, -1);
}

static gboolean is_last_step(IntimaLessonPanel *self) {
  return self->step + 1 == self->lesson->steps->len;
}

static const char *forward_label(IntimaLessonPanel *self) {
  if (!self->answered)
    return _("Show Answer");
  return is_last_step(self) ? _("Finish") : _("Next");
}

static void show_texts(IntimaLessonPanel *self, const IntimaLessonStep *step) {
  const char *text = self->answered ? step->after.text : step->before.text;
  g_autofree char *position =
      g_strdup_printf(_("Step %u of %u"), self->step + 1, self->lesson->steps->len);

  gtk_label_set_text(self->title, self->lesson->title);
  gtk_label_set_text(self->position, position);
  gtk_label_set_text(self->text, text ? text : "");
  gtk_label_set_text(self->question, step->question);
}

static void show_step(IntimaLessonPanel *self, int chosen) {
  const IntimaLessonStep *step = intima_lesson_step(self->lesson, self->step);

  show_texts(self, step);
  gtk_button_set_label(self->forward, forward_label(self));
  intima_set_css_class(self->forward, "suggested-action", self->answered);
  gtk_widget_set_sensitive(GTK_WIDGET(self->back), self->answered || self->step > 0);

  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  gtk_widget_set_visible(GTK_WIDGET(self->answer), self->answered);
  set_scene(self, step);

  /* The focus leaves the choices before they are hidden or replaced. */
  gtk_widget_grab_focus(GTK_WIDGET(self->forward));
  gtk_widget_set_visible(GTK_WIDGET(self->question), !self->answered);
  gtk_widget_set_visible(GTK_WIDGET(self->choices), !self->answered);

  if (self->answered) {
    show_answer(self, step, chosen);
  } else {
    gtk_accessible_reset_property(GTK_ACCESSIBLE(self->forward),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
    list_choices(self, step);
    gtk_widget_grab_focus(gtk_widget_get_first_child(GTK_WIDGET(self->choices)));
  }
}

void intima_lesson_panel_start(IntimaLessonPanel *self, IntimaSession *session,
                               const IntimaLesson *lesson) {
  g_return_if_fail(INTIMA_IS_LESSON_PANEL(self));
  g_return_if_fail(session != NULL);
  g_return_if_fail(lesson != NULL);

  self->session = session;
  self->lesson = lesson;
  self->step = 0;
  self->answered = FALSE;
  show_step(self, NO_CHOICE);
}

void intima_lesson_panel_forward(IntimaLessonPanel *self) {
  g_return_if_fail(INTIMA_IS_LESSON_PANEL(self));

  if (!self->lesson)
    return;

  if (self->answered && is_last_step(self)) {
    intima_lesson_panel_end(self);
    IntimaView view = *intima_session_view(self->session);
    view.page = INTIMA_PAGE_LESSONS;
    intima_session_set_view(self->session, &view);
    return;
  }

  /* Each step shows its question, and then its answer. */
  if (self->answered)
    self->step++;
  self->answered = !self->answered;
  show_step(self, NO_CHOICE);
}

void intima_lesson_panel_back(IntimaLessonPanel *self) {
  g_return_if_fail(INTIMA_IS_LESSON_PANEL(self));

  const gboolean is_at_start = self->step == 0 && !self->answered;
  if (!self->lesson || is_at_start)
    return;

  if (!self->answered)
    self->step--;
  self->answered = !self->answered;
  show_step(self, NO_CHOICE);
}

void intima_lesson_panel_end(IntimaLessonPanel *self) {
  g_return_if_fail(INTIMA_IS_LESSON_PANEL(self));

  if (!self->lesson)
    return;

  self->lesson = NULL;
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);

  IntimaView view = *intima_session_view(self->session);
  view.panels |= INTIMA_USUAL_PANELS;
  view.steady_outline = TRUE;
  intima_session_set_view(self->session, &view);

  g_signal_emit(self, scene_shown_signal, 0, 0U);
}

static void intima_lesson_panel_class_init(IntimaLessonPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  scene_shown_signal = g_signal_new("scene-shown", INTIMA_TYPE_LESSON_PANEL, G_SIGNAL_RUN_LAST, 0,
                                    NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/lessons/lesson-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, title);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, position);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, text);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, question);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, answer);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, choices);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, back);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonPanel, forward);

  gtk_widget_class_bind_template_callback(widget_class, intima_lesson_panel_forward);
  gtk_widget_class_bind_template_callback(widget_class, intima_lesson_panel_back);
  gtk_widget_class_bind_template_callback(widget_class, intima_lesson_panel_end);
}

static void intima_lesson_panel_init(IntimaLessonPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
