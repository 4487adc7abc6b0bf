/* Writes an animation as numbered PNG frames: run-0001.png, run-0002.png and so on for the path
 * run.png. The frames take those names only once all are written. */
#pragma once

#include <glib.h>

typedef struct IntimaSequence IntimaSequence;

IntimaSequence *intima_sequence_new(const char *path);
gboolean intima_sequence_add(IntimaSequence *self, GBytes *png, GError **error);
/* Removes the further frames of an animation that this one replaces, since a player would go on
 * into them. `note`, unless it is NULL, gets a line on those and on any other later file, or NULL.
 */
gboolean intima_sequence_commit(IntimaSequence *self, char **note, GError **error);
/* Discards whatever was not committed. */
void intima_sequence_free(IntimaSequence *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaSequence, intima_sequence_free)

/* Frames count from 0. */
char *intima_sequence_path(const char *path, int frame);
