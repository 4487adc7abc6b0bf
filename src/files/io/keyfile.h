/* This module reads key files as people type them. GKeyFile will not do: it minds letter case and
 * encodings, lets a repeated key win silently, and cannot say on which line a value stood. */
#pragma once

#include <glib.h>

typedef struct {
  int line;
  const char *group; /* in lower case with single spaces; empty before the first heading */
  const char *key;   /* NULL for the heading itself */
  const char *text;  /* all that follows the equals sign, for titles and prose */
  const char *value; /* the same without a trailing comment, for numbers and names */
} IntimaEntry;

typedef gboolean (*IntimaEntryFunc)(const IntimaEntry *entry, gpointer data, GError **error);

/* Calls `visit` for each heading and key. Errors come back with `path` and the line before them.
 * A `format` key above `newest_format` is refused first, before it can cause other errors. */
gboolean intima_keyfile_read(GBytes *bytes, const char *path, int newest_format,
                             IntimaEntryFunc visit, gpointer data, GError **error);

gboolean intima_entry_is(const IntimaEntry *entry, const char *key);
/* The index of the entry's key among `keys`, or -1 and an error that suggests the nearest. */
int intima_entry_choose(const IntimaEntry *entry, const char *const *keys, int count,
                        GError **error);

/* The same entry, but with a parameter's name where the key is its symbol. */
IntimaEntry intima_entry_with_name(const IntimaEntry *entry);

/* Remembers what each key was set to, in order to refuse a second, different value. */
typedef GHashTable IntimaSeenKeys;
IntimaSeenKeys *intima_seen_keys_new(void);
gboolean intima_seen_keys_add(IntimaSeenKeys *self, const char *scope, const IntimaEntry *entry,
                              const char *canonical_value, GError **error);

/* Appends key=text so that it reads back as intima_text_one_line(text). */
void intima_keyfile_append_text(GString *out, const char *key, const char *text);
