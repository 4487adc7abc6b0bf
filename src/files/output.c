#include "files/output.h"

#include "files/input.h"
#include "model/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct IntimaOutput {
  FILE *file;
  char *shown;
  char *target;    /* NULL when writing directly */
  char *temporary; /* the name under which the new file waits, once it has one */
  int failure;     /* the first errno */
};

static gboolean report(const IntimaOutput *self, GError **error) {
  const char *advice = self->failure == ENOSPC || self->failure == EDQUOT || self->failure == EFBIG
                           ? _("free some space or choose another place")
                           : _("choose another name or folder");
  return intima_fail(error, INTIMA_ERROR_OUTPUT, _("cannot write %s (%s); %s"), self->shown,
                     g_strerror(self->failure), advice);
}

static char *temporary_name(const char *target) {
  g_autofree char *folder = g_path_get_dirname(target);
  return g_strdup_printf("%s/.intima-%08x%08x.part", folder, g_random_int(), g_random_int());
}

/* Where it can, the new file has no name until it is complete, so a kill leaves nothing behind. */
static int open_replacement(IntimaOutput *self) {
#ifdef O_TMPFILE
  g_autofree char *folder = g_path_get_dirname(self->target);
  int nameless = access("/proc/self/fd", X_OK) == 0
                     ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                     : -1;
  if (nameless >= 0)
    return nameless;
#endif
  self->temporary = temporary_name(self->target);
  return open(self->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
}

static FILE *open_path(IntimaOutput *self, const char *path) {
  struct stat old;
  gboolean exists = stat(path, &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return fopen(path, "wbe");
  if (exists && access(path, W_OK) != 0)
    return NULL;
  char *resolved = realpath(path, NULL); /* a link stays a link */
  self->target = g_strdup(resolved ? resolved : path);
  free(resolved);
  int descriptor = open_replacement(self);
  if (descriptor < 0)
    return NULL;
  if (exists)
    (void)fchmod(descriptor, old.st_mode & 0777);
  return fdopen(descriptor, "wb");
}

IntimaOutput *intima_output_open(const char *path, GError **error) {
  g_autoptr(IntimaOutput) self = g_new0(IntimaOutput, 1);
  self->shown = path ? intima_path_shown(path) : g_strdup(_("the output"));
  self->file = path ? open_path(self, path) : stdout;
  if (self->file)
    return g_steal_pointer(&self);
  self->failure = errno;
  report(self, error);
  return NULL;
}

static void check(IntimaOutput *self, gboolean succeeded) {
  if (!succeeded && !self->failure)
    self->failure = errno ? errno : EIO;
}

void intima_output_write(IntimaOutput *self, const void *data, size_t size) {
  if (!self->failure && size > 0)
    check(self, fwrite(data, 1, size, self->file) == size);
}

gboolean intima_output_failed(const IntimaOutput *self) {
  return self->failure != 0;
}

static void put_in_place(IntimaOutput *self) {
  check(self, fsync(fileno(self->file)) == 0 || errno == EINVAL);
  if (!self->failure && !self->temporary) {
    g_autofree char *link = g_strdup_printf("/proc/self/fd/%d", fileno(self->file));
    self->temporary = temporary_name(self->target);
    check(self, linkat(AT_FDCWD, link, AT_FDCWD, self->temporary, AT_SYMLINK_FOLLOW) == 0);
  }
  if (!self->failure)
    check(self, rename(self->temporary, self->target) == 0);
  if (!self->failure)
    g_clear_pointer(&self->temporary, g_free);
}

gboolean intima_output_commit(IntimaOutput *self, GError **error) {
  check(self, fflush(self->file) == 0);
  if (self->target && !self->failure)
    put_in_place(self);
  return self->failure ? report(self, error) : TRUE;
}

void intima_output_free(IntimaOutput *self) {
  if (self->file && self->file != stdout)
    (void)fclose(self->file);
  if (self->temporary)
    unlink(self->temporary);
  g_free(self->temporary);
  g_free(self->target);
  g_free(self->shown);
  g_free(self);
}

gboolean intima_output_save(const char *path, const void *data, size_t size, GError **error) {
  g_autoptr(IntimaOutput) output = intima_output_open(path, error);
  if (!output)
    return FALSE;
  intima_output_write(output, data, size);
  return intima_output_commit(output, error);
}

gboolean intima_path_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && g_ascii_strcasecmp(dot + 1, extension) == 0;
}
