#include "app/lessons/lessons-page.h"

#include "app/lessons/web-export.h"
#include "files/library.h"

#include <glib/gi18n.h>

struct _IntimaLessonsPage {
  AdwBin parent_instance;
  GtkListBox *list;
  GPtrArray *lessons;
  guint rows;
  IntimaNotice *progress;
  IntimaWebExport *web;
  IntimaSession *session; /* It and the settings outlive the window's widgets. */
  GSettings *settings;
};

G_DEFINE_FINAL_TYPE(IntimaLessonsPage, intima_lessons_page, ADW_TYPE_BIN)

static guint chosen_signal;

static void emit_chosen(IntimaLessonsPage *self, GtkWidget *button) {
  g_signal_emit(self, chosen_signal, 0, g_object_get_data(G_OBJECT(button), "lesson"));
}

static void export_clicked(IntimaLessonsPage *self, GtkWidget *button) {
  intima_web_export_ask(self->web, g_object_get_data(G_OBJECT(button), "lesson"),
                        intima_session_view(self->session)->units, self->settings);
}

static GtkWidget *export_button_new(IntimaLessonsPage *self, IntimaLesson *lesson) {
  g_autofree char *name = g_strdup_printf("export-%u", self->rows);
  GtkWidget *button = g_object_new(
      GTK_TYPE_BUTTON, "name", name, "icon-name", "document-save-symbolic", "has-frame", FALSE,
      "valign", GTK_ALIGN_CENTER, "tooltip-text", _("Export as a Web Page"), NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Export as a Web Page"), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 lesson->title, -1);

  g_object_set_data(G_OBJECT(button), "lesson", lesson);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(export_clicked), self);
  return button;
}

/* Returns the button that starts the lesson. The row activates it, since assistive technologies can
 * press a button but not a row. */
static GtkWidget *add_row(IntimaLessonsPage *self, IntimaLesson *lesson) {
  self->rows++;

  g_autofree char *title = g_markup_escape_text(lesson->title, -1);
  g_autofree char *summary = g_markup_escape_text(lesson->summary ? lesson->summary : "", -1);
  g_autofree char *name = g_strdup_printf("start-%u", self->rows);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "name", name, "icon-name", "go-next-symbolic",
                                   "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", summary,
                                "activatable-widget", button, "focusable", FALSE, NULL);

  g_object_set_data(G_OBJECT(button), "lesson", lesson);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(emit_chosen), self);

  adw_action_row_add_suffix(ADW_ACTION_ROW(row), export_button_new(self, lesson));
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
  gtk_list_box_append(self->list, row);
  return button;
}

void intima_lessons_page_set_session(IntimaLessonsPage *self, IntimaSession *session,
                                     GSettings *settings) {
  g_return_if_fail(INTIMA_IS_LESSONS_PAGE(self));

  self->session = session;
  self->settings = settings;
}

static void intima_lessons_page_dispose(GObject *object) {
  g_clear_pointer(&INTIMA_LESSONS_PAGE(object)->web, intima_web_export_free);
  G_OBJECT_CLASS(intima_lessons_page_parent_class)->dispose(object);
}

void intima_lessons_page_add(IntimaLessonsPage *self, IntimaLesson *lesson) {
  g_return_if_fail(INTIMA_IS_LESSONS_PAGE(self));
  g_return_if_fail(lesson != NULL);

  g_ptr_array_add(self->lessons, lesson);
  emit_chosen(self, add_row(self, lesson));
}

static void intima_lessons_page_finalize(GObject *object) {
  g_ptr_array_unref(INTIMA_LESSONS_PAGE(object)->lessons);
  G_OBJECT_CLASS(intima_lessons_page_parent_class)->finalize(object);
}

static void intima_lessons_page_class_init(IntimaLessonsPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = intima_lessons_page_finalize;
  G_OBJECT_CLASS(class)->dispose = intima_lessons_page_dispose;

  g_type_ensure(INTIMA_TYPE_NOTICE);
  chosen_signal = g_signal_new("chosen", INTIMA_TYPE_LESSONS_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/lessons/lessons-page.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonsPage, list);
  gtk_widget_class_bind_template_child(widget_class, IntimaLessonsPage, progress);
}

static void intima_lessons_page_init(IntimaLessonsPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->web = intima_web_export_new(self->progress);

  self->lessons = intima_library_lessons();
  for (guint i = 0; i < self->lessons->len; i++)
    add_row(self, self->lessons->pdata[i]);
}
