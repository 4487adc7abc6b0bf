/* Writes a file all at once or not at all: whatever fails, and even if the process is killed, the
 * old file stays whole until the new contents are complete. */
#pragma once

#include <glib.h>

typedef struct IntimaOutput IntimaOutput;

/* A NULL path means standard output. Devices, pipes and open descriptors are written to directly.
 */
IntimaOutput *intima_output_open(const char *path, GError **error);
/* Checks before a long computation that the path can be opened. A pipe or a device is not opened,
 * since that would disturb its reader. */
gboolean intima_output_check(const char *path, GError **error);
/* A failure is remembered, and reported by intima_output_commit(). */
void intima_output_write(IntimaOutput *self, const void *data, size_t size);
gboolean intima_output_failed(const IntimaOutput *self);
gboolean intima_output_commit(IntimaOutput *self, GError **error);
/* Discards whatever was not committed. */
void intima_output_free(IntimaOutput *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaOutput, intima_output_free)

gboolean intima_output_save(const char *path, const void *data, size_t size, GError **error);
/* Whether both lead to one regular file, by whatever links. */
gboolean intima_paths_same_file(const char *a, const char *b);
/* The letter case of the extension does not matter. */
gboolean intima_path_has_extension(const char *path, const char *extension);
