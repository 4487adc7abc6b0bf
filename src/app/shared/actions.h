/* Adds actions whose handlers take `data` first. It must outlive the map. */
#pragma once

#include <gio/gio.h>

typedef struct {
  const char *name;
  GCallback run; /* void run(gpointer data) */
} IntimaCommandEntry;

void intima_add_commands(gpointer map, const IntimaCommandEntry *entries, size_t count,
                         gpointer data);
/* A flag, or with a string for `state` a choice. It calls change(action, state, data). */
GSimpleAction *intima_add_state(gpointer map, const char *name, GVariant *state, GCallback change,
                                gpointer data);
GSimpleAction *intima_action_named(gpointer map, const char *name);
