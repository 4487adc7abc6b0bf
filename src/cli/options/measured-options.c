#include "cli/options/measured-options.h"

#include "base/error.h"

#include <glib/gi18n.h>

static gboolean apply_measured(IntimaOptions *self, GStrv values, GError **error) {
  self->document->measured = intima_measured_load(intima_last_value(values), error);
  return self->document->measured != NULL;
}

static gboolean needs_measured(const IntimaOptions *self, const char *option, GError **error) {
  return self->document->measured ||
         intima_fail(error, INTIMA_ERROR_INPUT, _("%s needs a profile; give --measured FILE"),
                     option);
}

static gboolean apply_against(IntimaOptions *self, GStrv values, GError **error) {
  int choice = 0;
  if (!needs_measured(self, "--against", error) ||
      !intima_option_choose("--against", values, (const char *[]){"M", "L_tot"}, 2, &choice, error))
    return FALSE;
  self->document->measured->profile = choice ? INTIMA_PROFILE_L_TOT : INTIMA_PROFILE_M;
  return TRUE;
}

static gboolean apply_stretch(IntimaOptions *self, GStrv values, GError **error) {
  if (!needs_measured(self, "--stretch", error))
    return FALSE;
  self->document->measured->stretch = TRUE;
  return TRUE;
}

const IntimaOption intima_measured_options[] = {
    {"measured", "FILE", N_("A measured profile of depth and density"), apply_measured,
     .reads = INTIMA_READS_DATA},
    {"against", "PROFILE", N_("Compare it with M (default) or L_tot"), apply_against},
    {"stretch", NULL, N_("Spread it over the whole wall, whatever its unit"), apply_stretch},
    {0},
};
