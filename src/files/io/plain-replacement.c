/* replacement.h for Windows, with GLib's calls alone: a draft beside the target is renamed over it.
 * Unlike replacement.c, it does not keep the old file's links and permissions. */
#include "files/io/replacement.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#ifndef O_BINARY
#define O_BINARY 0
#endif

struct IntimaReplacement {
  char *target, *draft_name;
  int draft;
};

IntimaReplacement *intima_replacement_begin(const char *target) {
  g_autofree char *name = g_strconcat(target, ".XXXXXX.part", NULL);
  const int draft = g_mkstemp_full(name, O_RDWR | O_BINARY, 0666);
  if (draft < 0)
    return NULL;

  IntimaReplacement *self = g_new(IntimaReplacement, 1);
  *self = (IntimaReplacement){g_strdup(target), g_steal_pointer(&name), draft};
  return self;
}

int intima_replacement_descriptor(const IntimaReplacement *self) {
  return self->draft;
}

static void close_draft(IntimaReplacement *self) {
  if (self->draft >= 0)
    g_close(self->draft, NULL);
  self->draft = -1;
}

gboolean intima_replacement_commit(IntimaReplacement *self) {
  if (g_fsync(self->draft) != 0)
    return FALSE;

  /* Windows cannot rename an open file. */
  close_draft(self);
  if (g_rename(self->draft_name, self->target) != 0)
    return FALSE;

  g_clear_pointer(&self->draft_name, g_free);
  return TRUE;
}

void intima_replacement_free(IntimaReplacement *self) {
  close_draft(self);
  if (self->draft_name)
    g_unlink(self->draft_name);

  g_free(self->draft_name);
  g_free(self->target);
  g_free(self);
}
