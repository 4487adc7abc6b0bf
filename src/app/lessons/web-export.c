#include "app/lessons/web-export.h"

#include "app/shared/chooser.h"
#include "plot/web/lesson-page.h"
#include "session/background/worker.h"

#include <glib/gi18n.h>

enum { PROGRESS_MILLISECONDS = 100 };

typedef struct {
  IntimaJob job;
  IntimaLesson *lesson;
  IntimaUnits units;
  char *path;
} Job;

struct IntimaWebExport {
  IntimaNotice *notice;
  IntimaWorker *worker; /* It is made when first needed. */
  IntimaLesson *lesson; /* The one for which a file is being chosen. */
  IntimaUnits units;
  guint progress_timer;
};

static void job_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  const Job *self = (Job *)job;
  intima_lesson_page_export(self->lesson, self->units, self->path, monitor, &job->error);
}

static void job_clear(IntimaJob *job) {
  Job *self = (Job *)job;
  intima_lesson_unref(self->lesson);
  g_free(self->path);
}

static void job_finish(IntimaJob *job, gboolean newest, gpointer owner) {
  const IntimaWebExport *self = owner;
  g_autofree char *name = g_filename_display_basename(((Job *)job)->path);
  g_autofree char *message = g_strdup_printf(_("Exported %s"), name);

  if (job->error)
    intima_notify_error(self->notice, job->error);
  else
    intima_notify(self->notice, message);
}

static gboolean show_progress(gpointer data) {
  IntimaWebExport *self = data;
  const gboolean busy = intima_worker_is_busy(self->worker);
  intima_notice_show(self->notice, busy ? _("Exporting…") : NULL,
                     intima_worker_progress(self->worker), _("Cancel"));
  if (busy)
    return G_SOURCE_CONTINUE;

  self->progress_timer = 0;
  return G_SOURCE_REMOVE;
}

static void file_chosen(gpointer data, const char *path) {
  IntimaWebExport *self = data;
  Job *job = g_new(Job, 1);
  *job = (Job){{.run = job_run, .finish = job_finish, .clear = job_clear},
               intima_lesson_ref(self->lesson),
               self->units,
               g_strdup(path)};

  if (!self->worker)
    self->worker = intima_worker_new("web page", INTIMA_WORKER_BACKGROUND, self, NULL, NULL);
  intima_worker_submit(self->worker, &job->job);

  if (!self->progress_timer)
    self->progress_timer = g_timeout_add(PROGRESS_MILLISECONDS, show_progress, self);
}

static void cancel(IntimaWebExport *self) {
  intima_worker_cancel(self->worker);
}

IntimaWebExport *intima_web_export_new(IntimaNotice *notice) {
  IntimaWebExport *self = g_new0(IntimaWebExport, 1);
  self->notice = notice;
  g_signal_connect_swapped(notice, "clicked", G_CALLBACK(cancel), self);
  return self;
}

void intima_web_export_free(IntimaWebExport *self) {
  g_clear_handle_id(&self->progress_timer, g_source_remove);
  g_clear_pointer(&self->worker, intima_worker_release);
  g_free(self);
}

void intima_web_export_ask(IntimaWebExport *self, IntimaLesson *lesson, IntimaUnits units,
                           GSettings *settings) {
  /* A worker gives up its job for a newer one. */
  if (self->worker && intima_worker_is_busy(self->worker)) {
    intima_notify(self->notice, _("Wait for the export under way, or cancel it."));
    return;
  }

  self->lesson = lesson;
  self->units = units;
  intima_choose_to_save(gtk_widget_get_root(GTK_WIDGET(self->notice)), _("Export as a Web Page"),
                        "lesson.html", "html htm", settings, file_chosen, self);
}
