#include "app/shared/actions.h"

void intima_add_commands(gpointer map, const IntimaCommandEntry *entries, size_t count,
                         gpointer data) {
  for (size_t i = 0; i < count; i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(entries[i].name, NULL);
    g_signal_connect_swapped(action, "activate", entries[i].run, data);
    g_action_map_add_action(map, G_ACTION(action));
  }
}

GSimpleAction *intima_add_state(gpointer map, const char *name, GVariant *state, GCallback change,
                                gpointer data) {
  const GVariantType *parameter =
      g_variant_is_of_type(state, G_VARIANT_TYPE_STRING) ? G_VARIANT_TYPE_STRING : NULL;

  g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(name, parameter, state);
  g_signal_connect(action, "change-state", change, data);
  g_action_map_add_action(map, G_ACTION(action));
  return action;
}

GSimpleAction *intima_action_named(gpointer map, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(map, name));
}
