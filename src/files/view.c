#include "files/view.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const intima_panel_names[] = {"wall",   "lipids", "distribution", "cells",   "course",
                                          "budget", "hdl",    "signal",       "capacity"};
const char *const intima_mode_names[] = {"live", "what-if"};
const char *const intima_page_names[] = {"lesion", "explore", "lessons", "model"};
const char *const intima_question_names[] = {"map", "curves", "sensitivity", "paper"};

typedef enum { TIME, SPEED, LIMIT, FLAG, CHOICE, PANELS, RANGE, COLOURING, MEASURE, FIGURE } Type;

typedef struct {
  const char *key;
  size_t offset;
  Type type;
  int choices;
  const char *const *names;
} Setting;

#define SETTING(key, member, type)                                                                 \
  { key, offsetof(IntimaView, member), type, 0, NULL }
#define CHOICE_OF(key, member, names)                                                              \
  { key, offsetof(IntimaView, member), CHOICE, G_N_ELEMENTS(names), names }

static const Setting settings[] = {
    SETTING("time", time, TIME),
    SETTING("speed", speed, SPEED),
    CHOICE_OF("mode", mode, intima_mode_names),
    CHOICE_OF("page", page, intima_page_names),
    CHOICE_OF("units", units, intima_units_names),
    SETTING("plots", panels, PANELS),
    SETTING("enlarged", enlarged, PANELS),
    SETTING("steady_outline", steady_outline, FLAG),
    SETTING("log_heatmap", log_heat, FLAG),
    SETTING("lock_axes", lock_axes, FLAG),
    SETTING("top_lipids", limit[INTIMA_LIMIT_LIPID], LIMIT),
    SETTING("top_cells", limit[INTIMA_LIMIT_CELLS], LIMIT),
    SETTING("top_hdl", limit[INTIMA_LIMIT_HDL], LIMIT),
    SETTING("top_signal", limit[INTIMA_LIMIT_SIGNAL], LIMIT),
    SETTING("top_capacity", limit[INTIMA_LIMIT_CAPACITY], LIMIT),
    SETTING("top_distribution", limit[INTIMA_LIMIT_CLASSES], LIMIT),
    SETTING("top_budget", limit[INTIMA_LIMIT_FLOW], LIMIT),
    SETTING("top_L_tot_mean", limit[INTIMA_LIMIT_MEAN + INTIMA_MEAN_LIPID], LIMIT),
    SETTING("top_H_mean", limit[INTIMA_LIMIT_MEAN + INTIMA_MEAN_HDL], LIMIT),
    SETTING("top_M_mean", limit[INTIMA_LIMIT_MEAN + INTIMA_MEAN_CELLS], LIMIT),
    SETTING("top_L_M_mean", limit[INTIMA_LIMIT_MEAN + INTIMA_MEAN_FILL], LIMIT),
    SETTING("top_x_M_mean", limit[INTIMA_LIMIT_MEAN + INTIMA_MEAN_DEPTH], LIMIT),
    CHOICE_OF("explore", study.question, intima_question_names),
    SETTING("explore_x", study.x, RANGE),
    SETTING("explore_y", study.y, RANGE),
    SETTING("explore_family", study.family, RANGE),
    SETTING("explore_with_family", study.has_family, FLAG),
    SETTING("explore_fine_psi_D", study.fine_mobility, FLAG),
    SETTING("explore_colour", study.colouring, COLOURING),
    SETTING("explore_sensitivity_of", study.measure, MEASURE),
    SETTING("explore_figure", study.figure, FIGURE),
};

IntimaView intima_view_default(void) {
  return (IntimaView){
      .speed = 1,
      .panels = INTIMA_USUAL_PANELS,
      .steady_outline = TRUE,
      .log_heat = TRUE,
      .study = intima_study_spec_default(),
  };
}

gboolean intima_panels_parse(const char *what, const char *text, guint *panels, GError **error) {
  g_auto(GStrv) names = g_strsplit_set(text, ", \t", 256);
  *panels = 0;
  for (char **name = names; *name; name++) {
    if (!**name)
      continue;
    int panel = intima_choose(what, *name, intima_panel_names, INTIMA_N_PANELS, error);
    if (panel < 0)
      return FALSE;
    *panels |= INTIMA_PANEL_BIT(panel);
  }
  return TRUE;
}

gboolean intima_time_parse(const char *what, const char *text, double *time, GError **error) {
  if (g_ascii_strcasecmp(text, "inf") != 0 && !g_str_equal(text, "∞"))
    return intima_number_parse(what, text, 0, INTIMA_MAX_TIME, time, error);
  *time = INFINITY;
  return TRUE;
}

static gboolean parse_setting(const Setting *setting, const IntimaEntry *entry, void *member,
                              GError **error) {
  switch (setting->type) {
  case TIME:
    return intima_time_parse(setting->key, entry->value, member, error);
  case SPEED:
    return intima_number_parse(setting->key, entry->value, 0.01, 100, member, error);
  case LIMIT:
    return intima_number_parse(setting->key, entry->value, 0, 1e30, member, error);
  case FLAG:
    return intima_entry_boolean(entry, member, error);
  case CHOICE:
    *(int *)member =
        intima_choose(setting->key, entry->value, setting->names, setting->choices, error);
    return *(int *)member >= 0;
  case PANELS:
    return intima_panels_parse(setting->key, entry->value, member, error);
  case RANGE:
    return intima_range_parse(entry->value, member, error);
  case COLOURING:
    return intima_colouring_find(setting->key, entry->value, member, error);
  case MEASURE:
    return intima_measure_find(setting->key, entry->value, member, error);
  default:
    return intima_paper_figure_find(entry->value, member, error);
  }
}

static char *panels_to_text(guint panels) {
  GString *text = g_string_new(NULL);
  for (int panel = 0; panel < INTIMA_N_PANELS; panel++)
    if (panels & INTIMA_PANEL_BIT(panel))
      g_string_append_printf(text, "%s%s", text->len ? "," : "", intima_panel_names[panel]);
  return g_string_free(text, FALSE);
}

static char *range_to_text(const IntimaRange *range) {
  g_autofree char *from = intima_parameter_to_text(range->id, range->from);
  g_autofree char *to = intima_parameter_to_text(range->id, range->to);
  return g_strdup_printf("%s=%s:%s:%d", intima_parameter_table[range->id].name, from, to,
                         range->count);
}

static char *setting_to_text(const Setting *setting, const IntimaView *view) {
  const void *member = (const char *)view + setting->offset;
  switch (setting->type) {
  case FLAG:
    return g_strdup(*(const gboolean *)member ? "true" : "false");
  case CHOICE:
    return g_strdup(setting->names[*(const int *)member]);
  case PANELS:
    return panels_to_text(*(const guint *)member);
  case RANGE:
    return range_to_text(member);
  case COLOURING:
    return g_strdup(intima_colouring_name(*(const int *)member));
  case MEASURE:
    return g_strdup(intima_measures[*(const IntimaMeasure *)member].name);
  case FIGURE:
    return g_strdup(intima_paper_figures[*(const int *)member].name);
  default:
    return g_strdup(intima_number_exact(*(const double *)member).text);
  }
}

gboolean intima_view_read(IntimaView *self, const IntimaEntry *entry, IntimaSeenKeys *seen,
                          GError **error) {
  const char *keys[G_N_ELEMENTS(settings)];
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
    keys[i] = settings[i].key;
  int index = intima_entry_choose(entry, keys, G_N_ELEMENTS(settings), error);
  if (index < 0 ||
      !parse_setting(&settings[index], entry, (char *)self + settings[index].offset, error))
    return FALSE;
  if (self->panels == 0)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("name at least one plot"));
  g_autofree char *canonical = setting_to_text(&settings[index], self);
  return intima_seen_keys_add(seen, "view", entry, canonical, error);
}

void intima_view_write(const IntimaView *self, GString *out) {
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
    g_autofree char *text = setting_to_text(&settings[i], self);
    g_string_append_printf(out, "%s=%s\n", settings[i].key, text);
  }
}
