#include "app/window/recent.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

enum { MAX_RECENT = 10, MAX_PUT_ASIDE = 20 };

void intima_recent_add(GSettings *settings, const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
  g_auto(GStrv) old = g_settings_get_strv(settings, "recent-files");

  const char *uris[MAX_RECENT + 1] = {uri};
  int count = 1;
  for (char **other = old; *other; other++) {
    if (count == MAX_RECENT)
      break;
    if (!g_str_equal(*other, uri))
      uris[count++] = *other;
  }

  g_settings_set_strv(settings, "recent-files", uris);
}

void intima_recent_fill_menu(GSettings *settings, GMenu *menu, const char *action) {
  g_auto(GStrv) uris = g_settings_get_strv(settings, "recent-files");
  g_menu_remove_all(menu);

  for (char **uri = uris; *uri; uri++) {
    g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
    g_autofree char *name = g_filename_display_basename(path ? path : *uri);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0); /* A single one would mark a mnemonic. */

    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", *uri);
    g_menu_append_item(menu, item);
  }

  if (!*uris)
    g_menu_append(menu, _("No Recent Files"), "win.none");
}

static char *aside_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "intima", NULL);
}

gboolean intima_recent_is_put_aside(const char *path) {
  g_autofree char *folder = aside_folder();
  g_autofree char *prefix = g_build_filename(folder, "unsaved-", NULL);
  return g_str_has_prefix(path, prefix);
}

static void remove_oldest(const char *folder) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  if (!listing)
    return;

  /* The names hold the time, so the oldest sort first. */
  GList *paths = NULL;
  for (const char *name = g_dir_read_name(listing); name; name = g_dir_read_name(listing))
    if (g_pattern_match_simple("unsaved-*Z.intima", name))
      paths = g_list_insert_sorted(paths, g_build_filename(folder, name, NULL),
                                   (GCompareFunc)g_strcmp0);

  GList *newest_to_remove = g_list_nth_prev(g_list_last(paths), MAX_PUT_ASIDE);
  for (GList *old = newest_to_remove; old; old = old->prev)
    g_unlink(old->data);
  g_list_free_full(paths, g_free);
}

gboolean intima_recent_put_aside(GSettings *settings, const IntimaDocument *document) {
  g_autofree char *folder = aside_folder();
  g_autoptr(GDateTime) now = g_date_time_new_now_utc();
  g_autofree char *name = g_date_time_format(now, "unsaved-%F-%H%M%S.%fZ.intima");
  g_autofree char *path = g_build_filename(folder, name, NULL);

  if (g_mkdir_with_parents(folder, 0700) != 0)
    return FALSE;
  if (!intima_document_save(document, path, NULL))
    return FALSE;

  g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
  remove_oldest(folder);
  intima_recent_add(settings, path);
  g_settings_set_string(settings, "put-aside", uri ? uri : "");
  return TRUE;
}

char *intima_recent_take_put_aside(GSettings *settings) {
  g_autofree char *uri = g_settings_get_string(settings, "put-aside");
  if (!*uri)
    return NULL;

  g_settings_reset(settings, "put-aside");
  return g_steal_pointer(&uri);
}
