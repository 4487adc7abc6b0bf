#include "session/export-job.h"

#include "base/error.h"
#include "files/io/input.h"
#include "files/io/sequence.h"

#include <glib/gi18n.h>
#include <string.h>

const char *intima_export_extension(IntimaExportKind kind) {
  static const char *const extensions[] = {"png", "svg", "pdf", "csv", "gif", "png"};
  return extensions[kind];
}

/* The user has agreed to replace only the chosen file, not those that are named after it. */
static gboolean check_path_unused(const char *path, GError **error) {
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autofree char *shown = intima_path_shown(path);
  return intima_fail(error, INTIMA_ERROR_OUTPUT, _("%s already exists; choose another name."),
                     shown);
}

static gboolean check_frame_paths_unused(const IntimaExportJob *self, GError **error) {
  for (int frame = 0; frame < self->film.frames; frame++) {
    g_autofree char *path = intima_sequence_path(self->path, frame);
    if (!check_path_unused(path, error))
      return FALSE;
  }
  return TRUE;
}

/* Turns "lesion.csv" into "lesion-ENDING.csv". */
static char *derived_path(const char *path, const char *ending) {
  const char *dot = strrchr(path, '.');
  return g_strdup_printf("%.*s-%s%s", (int)(dot - path), path, ending, dot);
}

/* Writes rows for each time of the drawn course that comes before the frame's own. */
static gboolean write_earlier_times(IntimaCsv *csv, IntimaTable table, const IntimaScene *scene,
                                    const IntimaMonitor *monitor, GError **error) {
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  const IntimaCourse *course = scene->current.course;
  const guint samples = course ? course->len : 0;
  for (guint i = 0; i < samples; i++) {
    const double time = intima_course_sample(course, i)->time;
    if (time >= scene->current.frame->time)
      break;
    g_array_append_val(times, time);
  }

  return intima_table_write_run(csv, table, scene->document, INTIMA_METHOD_IMPLICIT, times, NULL,
                                monitor, error);
}

static gboolean write_table(const IntimaExportJob *self, IntimaCsv *csv, int table,
                            const IntimaMonitor *monitor, GError **error) {
  const IntimaScene *scene = self->picture->scene;
  if (self->picture->study) {
    self->picture->study->kind->write(self->picture->study, table, intima_csv_rows(csv));
    return TRUE;
  }

  if (self->all_times && !write_earlier_times(csv, table, scene, monitor, error))
    return FALSE;

  intima_table_write(csv, table, scene->current.frame, scene->document, FALSE);
  if (scene->pinned.frame)
    intima_table_write(csv, table, scene->pinned.frame, scene->document, TRUE);
  return TRUE;
}

/* When all tables are written, each goes into a file that is named after it. */
static IntimaCsv *open_named_table(const IntimaExportJob *self, const char *name,
                                   IntimaCsvStyle style, GError **error) {
  g_autofree char *path = derived_path(self->path, name);
  if (!check_path_unused(path, error))
    return NULL;
  return intima_csv_open(path, style, error);
}

static void write_tables(const IntimaExportJob *self, const IntimaMonitor *monitor,
                         GError **error) {
  const IntimaCsvStyle style = {intima_picture_document(self->picture)->view.units,
                                self->semicolons};
  const IntimaChoices *tables = intima_picture_tables(self->picture);
  const int count = tables ? tables->count : 1;
  const gboolean all = tables && self->table == count;

  g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func((GDestroyNotify)intima_csv_free);
  for (int table = 0; table < count; table++) {
    if (!all && table != self->table)
      continue;

    IntimaCsv *csv = all ? open_named_table(self, intima_choice_name(tables, table), style, error)
                         : intima_csv_open(self->path, style, error);
    if (!csv)
      return;

    g_ptr_array_add(files, csv);
    if (!write_table(self, csv, table, monitor, error))
      return;
  }

  /* No file is replaced until every table has been written. */
  for (guint i = 0; i < files->len; i++)
    if (!intima_csv_commit(files->pdata[i], error))
      return;
}

/* An older scenario is replaced only along with the table that it belongs to. */
static void write_tables_and_scenario(IntimaExportJob *self, const IntimaMonitor *monitor,
                                      GError **error) {
  const char *dot = strrchr(self->path, '.');
  g_autofree char *path =
      g_strdup_printf("%.*s-scenario.intima", (int)(dot - self->path), self->path);
  if (!g_file_test(self->path, G_FILE_TEST_EXISTS) && !check_path_unused(path, error))
    return;

  write_tables(self, monitor, error);
  g_autofree char *text = intima_picture_scenario(self->picture);
  if (*error || !intima_output_save(path, text, strlen(text), error))
    return;

  g_autofree char *name = g_filename_display_basename(path);
  self->note = g_strdup_printf(_("its scenario is in %s"), name);
}

static void write_film(IntimaExportJob *self, const IntimaMonitor *monitor, GError **error) {
  if (self->kind != INTIMA_EXPORT_GIF && !check_frame_paths_unused(self, error))
    return;

  intima_film_export(&self->film, self->picture->scene, self->path, &self->note, monitor, error);
}

static void write_figure(IntimaExportJob *self, const IntimaMonitor *monitor, GError **error) {
  self->bytes =
      intima_picture_encode(self->picture, (IntimaFormat)self->kind, self->film.size, error);
  if (!self->bytes || !self->path)
    return;

  /* This is the last chance to cancel before the file is replaced. */
  if (!intima_monitor_report(monitor, 1, error))
    return;

  intima_output_save(self->path, g_bytes_get_data(self->bytes, NULL), g_bytes_get_size(self->bytes),
                     error);
}

static void export_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  IntimaExportJob *self = (IntimaExportJob *)job;
  GError **error = &job->error;

  if (self->kind == INTIMA_EXPORT_CSV && self->with_scenario)
    write_tables_and_scenario(self, monitor, error);
  else if (self->kind == INTIMA_EXPORT_CSV)
    write_tables(self, monitor, error);
  else if (self->kind == INTIMA_EXPORT_GIF || self->kind == INTIMA_EXPORT_FRAMES)
    write_film(self, monitor, error);
  else
    write_figure(self, monitor, error);
}

static void export_clear(IntimaJob *job) {
  IntimaExportJob *self = (IntimaExportJob *)job;
  intima_picture_free(self->picture);
  g_free(self->path);
  g_free(self->note);
  g_clear_pointer(&self->bytes, g_bytes_unref);
}

IntimaExportJob *intima_export_job_new(IntimaExportKind kind, IntimaPicture *picture,
                                       const char *path) {
  IntimaExportJob *self = g_new(IntimaExportJob, 1);
  *self = (IntimaExportJob){
      .job = {.run = export_run, .clear = export_clear},
      .kind = kind,
      .picture = picture,
      .path = g_strdup(path),
      .film = intima_film_default(),
  };
  return self;
}
