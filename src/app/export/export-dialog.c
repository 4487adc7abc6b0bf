#include "app/export/export-dialog.h"

#include "app/export/size-editor.h"
#include "app/shared/chooser.h"
#include "app/shared/notice.h"
#include "app/shared/number-entry.h"
#include "app/shared/widgets.h"
#include "base/heap.h"
#include "plot/board/panels.h"
#include "plot/studies/plots.h"
#include "session/playback.h"

#include <glib/gi18n.h>
#include <math.h>

enum { PREVIEW_PIXELS = 1100, WATCH_MILLISECONDS = 100 };

struct _IntimaExportDialog {
  AdwWindow parent_instance;
  GtkDropDown *format, *subject, *table;
  IntimaSizeEditor *size;
  IntimaNumberEntry *frames, *end;
  GtkCheckButton *all_times, *semicolons, *with_scenario, *caption, *start;
  GtkLabel *contents;
  GtkWidget *options, *subject_row, *film_rows, *table_rows, *copy, *export;
  GtkPicture *preview;
  IntimaNotice *notice, *messages;
  IntimaSession *session;
  IntimaExplorer *explorer;
  GSettings *settings;
  IntimaWorker *worker;
  guint watch, preview_idle;
  const IntimaChoices *tables; /* that are listed */
};

G_DEFINE_FINAL_TYPE(IntimaExportDialog, intima_export_dialog, ADW_TYPE_WINDOW)

IntimaPicture *intima_picture_on_screen(IntimaSession *session, IntimaExplorer *explorer) {
  const IntimaScene *scene = intima_session_scene(session);
  if (scene->document->view.page != INTIMA_PAGE_EXPLORE)
    return intima_session_is_complete(session) ? intima_picture_of_scene(scene) : NULL;
  if (intima_explorer_status(explorer) != INTIMA_STATUS_CURRENT)
    return NULL;
  const IntimaStudyLook look = intima_explorer_look(explorer);
  IntimaStudy *study = intima_explorer_study(explorer);
  const gboolean has_marker = intima_plot_of(study->kind)->pick != NULL;
  if (has_marker && !intima_session_has_outlook(session))
    return NULL;

  IntimaPicture *picture = intima_picture_of_study(study, scene->document, &look);
  if (has_marker)
    intima_picture_mark_lesion(picture, &scene->explored);
  return picture;
}

static IntimaExportKind kind_of(IntimaExportDialog *self) {
  return gtk_drop_down_get_selected(self->format);
}

static IntimaPicture *take_picture(IntimaExportDialog *self) {
  IntimaPicture *picture = intima_picture_on_screen(self->session, self->explorer);
  if (!picture)
    return NULL;

  const guint subject = gtk_drop_down_get_selected(self->subject);
  if (subject > 0)
    picture->scene->document->view.enlarged = INTIMA_PANEL_BIT(subject - 1);
  picture->hides_caption = !gtk_check_button_get_active(self->caption);
  picture->look.hides_start = !gtk_check_button_get_active(self->start);
  return picture;
}

static void show_preview(IntimaExportDialog *self, const IntimaPicture *picture) {
  IntimaPageSize size = intima_size_editor_resolve(self->size, kind_of(self), picture);
  const double shrink = (double)PREVIEW_PIXELS * gtk_widget_get_scale_factor(GTK_WIDGET(self)) /
                        MAX(size.width, size.height);
  size.width = (int)ceil(size.width * shrink);
  size.height = (int)ceil(size.height * shrink);
  size.points *= shrink;
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  cairo_surface_t *image = intima_picture_render(picture, painter, size, NULL);
  if (!image) {
    gtk_picture_set_paintable(self->preview, NULL);
    return;
  }
  gsize stride = cairo_image_surface_get_stride(image);
  g_autoptr(GBytes) pixels =
      g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * size.height,
                                 (GDestroyNotify)cairo_surface_destroy, image);
  g_autoptr(GdkTexture) texture =
      gdk_memory_texture_new(size.width, size.height, GDK_MEMORY_DEFAULT, pixels, stride);
  gtk_picture_set_paintable(self->preview, GDK_PAINTABLE(texture));
}

static void list_tables(IntimaExportDialog *self, const IntimaChoices *tables) {
  const gboolean listed = !tables || tables == self->tables;
  self->tables = tables;
  if (listed)
    return;
  g_autofree const char **titles = g_new(const char *, tables->count + 1);
  for (int table = 0; table < tables->count; table++)
    titles[table] = tables->title(table);
  titles[tables->count] = _("All, each in a file of its own");
  intima_drop_down_list(self->table, titles, tables->count + 1);
}

/* A shared file must not give away data unawares. */
static void show_contents(IntimaExportDialog *self, const IntimaPicture *picture) {
  const IntimaExportKind kind = kind_of(self);
  const gboolean has_scenario = kind == INTIMA_EXPORT_CSV
                                    ? gtk_check_button_get_active(self->with_scenario)
                                    : kind == INTIMA_EXPORT_PNG || kind == INTIMA_EXPORT_FRAMES;
  g_auto(IntimaMeasurements) shown = intima_picture_measurements(picture);
  g_autoptr(GString) names = g_string_new(NULL);
  for (int i = 0; i < shown.count; i++) {
    g_autofree char *name =
        intima_wording_text((IntimaWording){0}, intima_measured_name(shown.profile[i]));
    g_string_append_printf(names, "%s%s", i ? ", " : "", name);
  }

  g_autofree char *text =
      shown.count > 0
          ? g_strdup_printf(
                _("The scenario goes with it, with every reading of these measurements: %s."),
                names->str)
          : g_strdup(_("The scenario goes with it, without any measurements."));
  gtk_label_set_text(self->contents, text);
  intima_set_css_class(self->contents, "warning", shown.count > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->contents), has_scenario);
}

static gboolean update(gpointer data) {
  IntimaExportDialog *self = data;
  const IntimaExportKind kind = kind_of(self);
  const gboolean film = kind > INTIMA_EXPORT_CSV;
  const gboolean busy = intima_worker_is_busy(self->worker);
  const gboolean exploring = intima_session_view(self->session)->page == INTIMA_PAGE_EXPLORE;
  g_autoptr(IntimaPicture) picture = take_picture(self);
  self->preview_idle = 0;
  gtk_widget_set_visible(self->subject_row, kind != INTIMA_EXPORT_CSV && !exploring);
  gtk_widget_set_visible(GTK_WIDGET(self->size), kind != INTIMA_EXPORT_CSV);
  gtk_widget_set_visible(self->film_rows, film);
  if (picture)
    list_tables(self, intima_picture_tables(picture));
  gtk_widget_set_visible(self->table_rows, kind == INTIMA_EXPORT_CSV && self->tables);
  gtk_widget_set_visible(GTK_WIDGET(self->all_times), !exploring);
  gtk_widget_set_visible(GTK_WIDGET(self->semicolons), kind == INTIMA_EXPORT_CSV);
  gtk_widget_set_visible(GTK_WIDGET(self->with_scenario), kind == INTIMA_EXPORT_CSV);
  gtk_widget_set_visible(GTK_WIDGET(self->caption), kind != INTIMA_EXPORT_CSV);
  gtk_widget_set_visible(GTK_WIDGET(self->start), kind != INTIMA_EXPORT_CSV && picture &&
                                                      picture->study &&
                                                      picture->study->kind->apply);
  if (picture)
    show_contents(self, picture);
  gtk_widget_set_visible(self->copy, kind == INTIMA_EXPORT_PNG);
  gtk_widget_set_sensitive(self->options, !busy);
  gtk_widget_set_sensitive(self->copy, picture && !busy);
  gtk_widget_set_sensitive(self->export, picture && !busy);
  if (!busy)
    intima_notice_show(
        self->notice,
        picture ? NULL : _("There is nothing to export until the result is complete."), NAN, NULL);
  if (picture && !busy)
    show_preview(self, picture);
  return G_SOURCE_REMOVE;
}

static void update_soon(IntimaExportDialog *self) {
  if (self->worker && !self->preview_idle)
    self->preview_idle = g_idle_add(update, self);
}

void intima_export_job_report(IntimaJob *job, gboolean newest, gpointer widget) {
  const IntimaExportJob *export = (IntimaExportJob *)job;
  if (job->error) {
    intima_notify_error(widget, job->error);
  } else if (export->path) {
    g_autofree char *name = g_filename_display_basename(export->path);
    g_autofree char *message = g_strdup_printf(_("Exported %s"), name);
    g_autofree char *note = export->note ? intima_sentence(export->note) : NULL;
    g_autofree char *whole = g_strjoin("\n", message, note, NULL);
    intima_notify(widget, whole);
  } else {
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("image/png", export->bytes);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(widget), content);
    g_auto(IntimaMeasurements) shown = intima_picture_measurements(export->picture);
    intima_notify(widget, shown.count > 0 ? _("The figure is on the clipboard, with the readings "
                                              "of the measurements that it shows")
                                          : _("The figure is on the clipboard"));
  }
}

static void exported(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaExportDialog *self = owner;
  update_soon(self);
  intima_export_job_report(job, newest, job->error ? owner : gtk_window_get_transient_for(owner));
  if (!job->error)
    gtk_window_close(GTK_WINDOW(self));
}

static gboolean watch_export(gpointer data) {
  IntimaExportDialog *self = data;
  if (!intima_worker_is_busy(self->worker)) {
    self->watch = 0;
    return G_SOURCE_REMOVE;
  }
  intima_notice_show(self->notice, _("Exporting…"), intima_worker_progress(self->worker),
                     _("Cancel"));
  return G_SOURCE_CONTINUE;
}

static void cancel_export(IntimaExportDialog *self) {
  intima_worker_cancel(self->worker);
  update_soon(self);
}

void intima_export_dialog_export(IntimaExportDialog *self, const char *path) {
  IntimaPicture *picture = take_picture(self);
  if (!picture)
    return;
  IntimaExportJob *job =
      intima_export_job_new(path ? kind_of(self) : INTIMA_EXPORT_PNG, picture, path);
  job->job.finish = exported;
  job->film.size = intima_size_editor_resolve(self->size, job->kind, picture);
  job->film.frames = (int)intima_number_entry_get_value(self->frames);
  job->film.to = intima_number_entry_get_value(self->end);
  job->table = intima_picture_tables(picture) ? (int)gtk_drop_down_get_selected(self->table) : 0;
  job->all_times = gtk_check_button_get_active(self->all_times);
  job->semicolons = gtk_check_button_get_active(self->semicolons);
  job->with_scenario = gtk_check_button_get_active(self->with_scenario);
  job->film.hides_caption = picture->hides_caption;
  if (path && job->kind < INTIMA_EXPORT_CSV)
    g_settings_set_string(self->settings, "export-format", intima_export_extension(job->kind));
  intima_worker_submit(self->worker, &job->job);
  if (!self->watch)
    self->watch = g_timeout_add(WATCH_MILLISECONDS, watch_export, self);
  update_soon(self);
}

static void copy_clicked(IntimaExportDialog *self) {
  intima_export_dialog_export(self, NULL);
}

/* A name that is typed with another format's extension gets that format. */
static void file_chosen(gpointer dialog, const char *path) {
  IntimaExportDialog *self = dialog;
  for (IntimaExportKind kind = 0; kind < INTIMA_EXPORT_FRAMES; kind++)
    if (intima_path_has_extension(path, intima_export_extension(kind)) &&
        !intima_path_has_extension(path, intima_export_extension(kind_of(self))))
      gtk_drop_down_set_selected(self->format, kind);
  g_clear_handle_id(&self->preview_idle, g_source_remove);
  update(self);
  intima_export_dialog_export(self, path);
}

static void export_clicked(IntimaExportDialog *self) {
  const gboolean exploring = intima_session_view(self->session)->page == INTIMA_PAGE_EXPLORE;
  g_autofree char *name = g_strconcat("lesion.", intima_export_extension(kind_of(self)), NULL);
  intima_choose_to_save(self, _("Export to a File"), name,
                        exploring ? "png svg pdf csv" : "png svg pdf csv gif", self->settings,
                        file_chosen, self);
}

static void list_choices(IntimaExportDialog *self, gboolean exploring) {
  const char *formats[INTIMA_N_EXPORTS] = {_("PNG image"),    _("SVG drawing"),
                                           _("PDF document"), _("CSV data"),
                                           _("Animated GIF"), _("Numbered PNG frames")};
  const char *subjects[1 + INTIMA_N_PANELS] = {_("The whole view")};
  for (int panel = 0; panel < INTIMA_N_PANELS; panel++)
    subjects[1 + panel] = intima_panel_title(panel);
  intima_drop_down_list(self->format, formats, exploring ? INTIMA_EXPORT_GIF : INTIMA_N_EXPORTS);
  intima_drop_down_list(self->subject, subjects, G_N_ELEMENTS(subjects));
}

IntimaExportDialog *intima_export_dialog_new(GtkWindow *parent, IntimaSession *session,
                                             IntimaExplorer *explorer, GSettings *settings,
                                             IntimaExportKind kind) {
  IntimaExportDialog *self = g_object_new(INTIMA_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
  const gboolean exploring = intima_session_view(session)->page == INTIMA_PAGE_EXPLORE;
  intima_session_set_playing(session, FALSE);
  self->session = g_object_ref(session);
  self->explorer = g_object_ref(explorer);
  self->settings = g_object_ref(settings);
  intima_window_fit_parent(self);
  self->worker = intima_worker_new("export", INTIMA_WORKER_URGENT, self, NULL, NULL);
  list_choices(self, exploring);
  gtk_drop_down_set_selected(self->format,
                             exploring && kind > INTIMA_EXPORT_CSV ? INTIMA_EXPORT_PNG : kind);
  intima_number_entry_set_up(
      self->frames, (IntimaNumberRule){_("Frames"), 2, INTIMA_MAX_FILM_FRAMES, .whole = TRUE},
      intima_film_default().frames);
  intima_number_entry_set_up(self->end, (IntimaNumberRule){_("Last month"), 0.1, INTIMA_MAX_TIME},
                             intima_session_horizon(session));
  g_signal_connect_object(session, "solved", G_CALLBACK(update_soon), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(explorer, "progressed", G_CALLBACK(update_soon), self, G_CONNECT_SWAPPED);
  g_clear_handle_id(&self->preview_idle, g_source_remove);
  update(self);
  return self;
}

static void intima_export_dialog_dispose(GObject *object) {
  IntimaExportDialog *self = INTIMA_EXPORT_DIALOG(object);
  g_clear_pointer(&self->worker, intima_worker_release);
  g_clear_handle_id(&self->watch, g_source_remove);
  g_clear_handle_id(&self->preview_idle, g_source_remove);
  g_clear_object(&self->explorer);
  g_clear_object(&self->session);
  g_clear_object(&self->settings);
  intima_heap_shrink_soon();
  G_OBJECT_CLASS(intima_export_dialog_parent_class)->dispose(object);
}

static void intima_export_dialog_class_init(IntimaExportDialogClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = intima_export_dialog_dispose;
  g_type_ensure(INTIMA_TYPE_NOTICE);
  g_type_ensure(INTIMA_TYPE_SIZE_EDITOR);
  g_type_ensure(INTIMA_TYPE_NUMBER_ENTRY);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/export/export-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, format);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, subject);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, table);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, frames);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, end);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, all_times);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, semicolons);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, with_scenario);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, caption);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, start);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, contents);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, options);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, subject_row);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, size);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, film_rows);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, table_rows);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, copy);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, export);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, preview);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, notice);
  gtk_widget_class_bind_template_child(widget_class, IntimaExportDialog, messages);
  gtk_widget_class_bind_template_callback(widget_class, update_soon);
  gtk_widget_class_bind_template_callback(widget_class, cancel_export);
  gtk_widget_class_bind_template_callback(widget_class, copy_clicked);
  gtk_widget_class_bind_template_callback(widget_class, export_clicked);
}

static void intima_export_dialog_init(IntimaExportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  intima_notice_take_messages(self->messages, self);
}
