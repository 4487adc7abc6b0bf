#include "app/shared/notice.h"

#include "app/shared/widgets.h"

#include <glib/gi18n.h>
#include <math.h>

/* A passing message stays for a fixed time, and then for as long as it takes to read. */
enum { PLAIN_SECONDS = 3, SECONDS_WITH_BUTTON = 9, LETTERS_A_SECOND = 12 };

struct _IntimaNotice {
  GtkBox parent_instance;
  GtkLabel *text;
  GtkProgressBar *progress;
  GtkButton *button;
  guint timer;
};

G_DEFINE_FINAL_TYPE(IntimaNotice, intima_notice, GTK_TYPE_BOX)

static guint clicked_signal;

void intima_notice_show(IntimaNotice *self, const char *text, double progress, const char *button) {
  gtk_widget_set_visible(GTK_WIDGET(self), text != NULL);
  if (!text)
    return;

  if (!g_str_equal(gtk_label_get_text(self->text), text))
    gtk_label_set_text(self->text, text);

  /* Beside a progress bar the text is only a word or two, and need not wrap. */
  const gboolean has_progress = !isnan(progress);
  gtk_label_set_wrap(self->text, !has_progress);
  gtk_widget_set_visible(GTK_WIDGET(self->progress), has_progress);
  gtk_progress_bar_set_fraction(self->progress, has_progress ? progress : 0);

  gtk_widget_set_visible(GTK_WIDGET(self->button), button != NULL);
  if (button && g_strcmp0(gtk_button_get_label(self->button), button) != 0)
    gtk_button_set_label(self->button, button);
}

void intima_notice_show_status(IntimaNotice *self, IntimaStatus status, double progress,
                               const char *failure) {
  g_autofree char *sentence = status == INTIMA_STATUS_FAILED ? intima_sentence(failure) : NULL;

  if (status == INTIMA_STATUS_PENDING)
    intima_notice_show(self, _("Computing…"), progress, _("Cancel"));
  else if (status == INTIMA_STATUS_CANCELLED)
    intima_notice_show(self, _("Cancelled: what you see is out of date or incomplete."), NAN,
                       _("Compute Again"));
  else
    intima_notice_show(self, sentence, NAN, NULL);
}

static gboolean hide(gpointer data) {
  IntimaNotice *self = data;
  self->timer = 0;
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
  return G_SOURCE_REMOVE;
}

void intima_notice_flash(IntimaNotice *self, const char *text, const char *button) {
  g_return_if_fail(INTIMA_IS_NOTICE(self));
  g_return_if_fail(text != NULL);

  g_clear_handle_id(&self->timer, g_source_remove);
  intima_notice_show(self, text, NAN, button);
  gtk_widget_set_can_target(GTK_WIDGET(self), button != NULL);

  const guint fixed_seconds = button ? SECONDS_WITH_BUTTON : PLAIN_SECONDS;
  self->timer = g_timeout_add_seconds(fixed_seconds + strlen(text) / LETTERS_A_SECOND, hide, self);
}

void intima_notice_take_messages(IntimaNotice *self, gpointer window) {
  g_object_set_data(window, "messages", self);
}

void intima_notify(gpointer widget, const char *text) {
  GtkRoot *window = gtk_widget_get_root(widget);
  if (window && gtk_widget_get_visible(GTK_WIDGET(window)))
    intima_notice_flash(g_object_get_data(G_OBJECT(window), "messages"), text, NULL);
}

void intima_notify_error(gpointer widget, const GError *error) {
  g_return_if_fail(error != NULL);

  g_autofree char *sentence = intima_sentence(error->message);
  intima_notify(widget, sentence);
}

static void intima_notice_dispose(GObject *object) {
  g_clear_handle_id(&INTIMA_NOTICE(object)->timer, g_source_remove);
  G_OBJECT_CLASS(intima_notice_parent_class)->dispose(object);
}

static void button_clicked(IntimaNotice *self) {
  g_signal_emit(self, clicked_signal, 0);
}

static void intima_notice_class_init(IntimaNoticeClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = intima_notice_dispose;
  clicked_signal = g_signal_new("clicked", INTIMA_TYPE_NOTICE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_STATUS);

  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/shared/notice.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaNotice, text);
  gtk_widget_class_bind_template_child(widget_class, IntimaNotice, progress);
  gtk_widget_class_bind_template_child(widget_class, IntimaNotice, button);

  gtk_widget_class_bind_template_callback(widget_class, button_clicked);
}

static void intima_notice_init(IntimaNotice *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
