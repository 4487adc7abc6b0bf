#include "files/io/sequence.h"

#include "base/error.h"
#include "files/io/input.h"
#include "files/io/output.h"
#include "files/io/png.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

enum { LAST_NUMBER = 9999 };

struct IntimaSequence {
  char *path;
  int frames;
};

IntimaSequence *intima_sequence_new(const char *path) {
  return g_memdup2(&(IntimaSequence){g_strdup(path), 0}, sizeof(IntimaSequence));
}

char *intima_sequence_path(const char *path, int frame) {
  return g_strdup_printf("%.*s-%04d.png", (int)(strrchr(path, '.') - path), path, frame + 1);
}

static char *waiting_path(const IntimaSequence *self, int frame) {
  g_autofree char *final = intima_sequence_path(self->path, frame);
  return g_strconcat(final, ".part", NULL);
}

gboolean intima_sequence_add(IntimaSequence *self, GBytes *png, GError **error) {
  g_autofree char *path = waiting_path(self, self->frames++);
  return intima_output_save(path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error);
}

static gboolean put_in_place(const IntimaSequence *self, int frame, GError **error) {
  g_autofree char *waiting = waiting_path(self, frame);
  g_autofree char *final = intima_sequence_path(self->path, frame);
  g_autofree char *shown = intima_path_shown(final);
  GStatBuf old;
  if (g_lstat(final, &old) != 0)
    return g_rename(waiting, final) == 0 ||
           intima_fail(error, INTIMA_ERROR_OUTPUT, _("cannot write %s (%s); %s"), shown,
                       g_strerror(errno), _("choose another name or folder"));
  g_autoptr(GBytes) png = intima_input_read(waiting, error);
  return png &&
         intima_output_save(final, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error);
}

static gboolean is_own_frame(const IntimaSequence *self, int frame) {
  g_autofree char *path = intima_sequence_path(self->path, frame);
  g_autoptr(GBytes) bytes =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) ? intima_input_read(path, NULL) : NULL;
  g_autoptr(GBytes) scenario =
      bytes && intima_png_is(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes))
          ? intima_png_scenario(bytes, NULL)
          : NULL;
  return scenario != NULL;
}

static char *clear_later_frames(const IntimaSequence *self, gboolean replaced) {
  GString *note = g_string_new(NULL);
  int frame = self->frames;
  for (; replaced && is_own_frame(self, frame); frame++) {
    g_autofree char *path = intima_sequence_path(self->path, frame);
    if (g_unlink(path) != 0)
      break;
  }
  if (frame > self->frames)
    g_string_printf(note, _("frames left from a longer animation were removed: %d"),
                    frame - self->frames);
  for (; frame < LAST_NUMBER; frame++) {
    g_autofree char *path = intima_sequence_path(self->path, frame);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
      continue;
    g_autofree char *shown = intima_path_shown(path);
    g_string_append(note, note->len ? "; " : "");
    g_string_append_printf(note, _("%s is not part of this animation"), shown);
    break;
  }
  return g_string_free(note, note->len == 0);
}

gboolean intima_sequence_commit(IntimaSequence *self, char **note, GError **error) {
  const gboolean replaced = is_own_frame(self, 0) && is_own_frame(self, self->frames - 1);
  for (int frame = 0; frame < self->frames; frame++)
    if (!put_in_place(self, frame, error))
      return FALSE;
  g_autofree char *text = clear_later_frames(self, replaced);
  if (note)
    *note = g_steal_pointer(&text);
  return TRUE;
}

void intima_sequence_free(IntimaSequence *self) {
  for (int frame = 0; frame < self->frames; frame++) {
    g_autofree char *waiting = waiting_path(self, frame);
    g_unlink(waiting);
  }
  g_free(self->path);
  g_free(self);
}
