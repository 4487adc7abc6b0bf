/* Short ways to add actions to an action map. The `data` that their handlers get must outlive the
 * map. */
#pragma once

#include <gio/gio.h>

typedef struct {
  const char *name;
  GCallback run; /* void run(gpointer data) */
} IntimaCommandEntry;

void intima_add_commands(gpointer map, const IntimaCommandEntry *entries, size_t count,
                         gpointer data);
/* Adds a stateful action: a toggle if `state` is a boolean, or a choice if it is a string. A
 * request to change it calls change(action, state, data). The map owns the result. */
GSimpleAction *intima_add_state(gpointer map, const char *name, GVariant *state, GCallback change,
                                gpointer data);
GSimpleAction *intima_action_named(gpointer map, const char *name);
