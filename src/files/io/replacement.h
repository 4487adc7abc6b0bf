/* Replaces the contents of a regular file, or creates it. The new contents go to a draft first, and
 * the file keeps its owner, permissions and links.
 *
 * g_file_replace() will not do: through a symbolic or hard link, and for a new file, it writes in
 * place from the first byte, so a command that fails or is killed leaves half a file. */
#pragma once

#include <glib.h>

typedef struct IntimaReplacement IntimaReplacement;

/* `target` must not be a symbolic link. These two set errno when they fail. */
IntimaReplacement *intima_replacement_begin(const char *target);
gboolean intima_replacement_commit(IntimaReplacement *self);
/* Where the new contents are to be written. */
int intima_replacement_descriptor(const IntimaReplacement *self);
/* Discards whatever was not committed. */
void intima_replacement_free(IntimaReplacement *self);
