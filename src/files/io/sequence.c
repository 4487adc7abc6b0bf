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
  IntimaSequence *self = g_new0(IntimaSequence, 1);
  self->path = g_strdup(path);
  return self;
}

char *intima_sequence_path(const char *path, int frame) {
  const int stem_length = (int)(strrchr(path, '.') - path);
  return g_strdup_printf("%.*s-%04d.png", stem_length, path, frame + 1);
}

static char *draft_path(const IntimaSequence *self, int frame) {
  g_autofree char *final = intima_sequence_path(self->path, frame);
  return g_strconcat(final, ".part", NULL);
}

gboolean intima_sequence_add(IntimaSequence *self, GBytes *png, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  g_autofree char *path = draft_path(self, self->frames++);
  return intima_output_save(path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error);
}

static gboolean put_in_place(const IntimaSequence *self, int frame, GError **error) {
  g_autofree char *draft = draft_path(self, frame);
  g_autofree char *final = intima_sequence_path(self->path, frame);
  g_autofree char *shown = intima_path_shown(final);

  GStatBuf old;
  if (g_lstat(final, &old) != 0) {
    if (g_rename(draft, final) == 0)
      return TRUE;
    return intima_fail(error, INTIMA_ERROR_OUTPUT, _("cannot write %s (%s); %s"), shown,
                       g_strerror(errno), _("choose another name or folder"));
  }

  /* A rename would lose the links and permissions of the existing file. */
  g_autoptr(GBytes) png = intima_input_read(draft, error);
  if (!png)
    return FALSE;
  return intima_output_save(final, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error);
}

/* Whether the file with this frame's name is a PNG that Intima exported. */
static gboolean is_own_frame(const IntimaSequence *self, int frame) {
  g_autofree char *path = intima_sequence_path(self->path, frame);
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return FALSE;

  g_autoptr(GBytes) bytes = intima_input_read(path, NULL);
  if (!bytes || !intima_png_is(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)))
    return FALSE;

  g_autoptr(GBytes) scenario = intima_png_scenario(bytes, NULL);
  return scenario != NULL;
}

/* Returns the number of frames that were removed. */
static int remove_later_frames(const IntimaSequence *self) {
  int frame = self->frames;
  for (; is_own_frame(self, frame); frame++) {
    g_autofree char *path = intima_sequence_path(self->path, frame);
    if (g_unlink(path) != 0)
      break;
  }
  return frame - self->frames;
}

/* Tells of the removed frames and of the first later file. Returns NULL if there are neither. */
static char *describe_later_frames(const IntimaSequence *self, int removed) {
  GString *note = g_string_new(NULL);
  if (removed > 0)
    g_string_printf(note, _("frames left from a longer animation were removed: %d"), removed);

  for (int frame = self->frames + removed; frame < LAST_NUMBER; frame++) {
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
  g_return_val_if_fail(self != NULL, FALSE);

  const gboolean replaces_animation = is_own_frame(self, 0) && is_own_frame(self, self->frames - 1);
  for (int frame = 0; frame < self->frames; frame++)
    if (!put_in_place(self, frame, error))
      return FALSE;

  const int removed = replaces_animation ? remove_later_frames(self) : 0;
  g_autofree char *text = describe_later_frames(self, removed);
  if (note)
    *note = g_steal_pointer(&text);
  return TRUE;
}

void intima_sequence_free(IntimaSequence *self) {
  for (int frame = 0; frame < self->frames; frame++) {
    g_autofree char *draft = draft_path(self, frame);
    g_unlink(draft);
  }

  g_free(self->path);
  g_free(self);
}
