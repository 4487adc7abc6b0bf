#include "cli/options/output-options.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>

gboolean intima_option_apply_table(IntimaOptions *self, GStrv values, GError **error) {
  const IntimaStudyKind *kind = self->command->kind;
  self->table = intima_choice_find(kind && kind->tables ? kind->tables : &intima_table_choices,
                                   "--table", intima_last_value(values), error);
  return self->table >= 0;
}

const IntimaOption intima_table_options[] = {
    {"table", "NAME", N_("profiles (default), distribution or summary"), intima_option_apply_table,
     INTIMA_AS_CSV},
    {0},
};

static gboolean apply_units(IntimaOptions *self, GStrv values, GError **error) {
  return intima_option_choose("--units", values, intima_units_names, INTIMA_N_UNITS,
                              &self->csv.units, error);
}

const IntimaOption intima_units_options[] = {
    {"units", "NAME", N_("model (default) or physical, for the output"), apply_units},
    {0},
};

static gboolean apply_semicolons(IntimaOptions *self, GStrv values, GError **error) {
  self->csv.semicolons = TRUE;
  return TRUE;
}

const IntimaOption intima_csv_options[] = {
    {"semicolons", NULL, N_("Write CSV with semicolons and decimal commas"), apply_semicolons,
     INTIMA_AS_CSV},
    {0},
};

static gboolean apply_compare(IntimaOptions *self, GStrv values, GError **error) {
  g_autoptr(IntimaDocument) other = intima_document_load(intima_last_value(values), error);
  if (!other)
    return FALSE;
  intima_scenario_free(self->document->pinned);
  self->document->pinned = g_steal_pointer(&other->scenario);
  return TRUE;
}

static gboolean apply_plots(IntimaOptions *self, GStrv values, GError **error) {
  IntimaView *view = &self->document->view;
  view->enlarged = 0;
  if (!intima_panels_parse("--plots", intima_last_value(values), &view->panels, error))
    return FALSE;
  return view->panels != 0 || intima_fail(error, INTIMA_ERROR_INPUT, _("name at least one plot"));
}

static gboolean apply_bands(IntimaOptions *self, GStrv values, GError **error) {
  self->document->view.bands = TRUE;
  return TRUE;
}

const IntimaOption intima_plot_options[] = {
    {"bands", NULL, N_("Draw uncertainty bands behind the curves"), apply_bands,
     INTIMA_AS_PICTURES | INTIMA_AS_SCENARIO},
    {"compare", "SCENARIO", N_("Show this scenario too, as the pinned side"), apply_compare,
     .reads = INTIMA_READS_SCENARIO},
    {"plots", "NAME,...", N_("The plots to draw, such as wall,lipids,cells"), apply_plots,
     INTIMA_AS_PICTURES | INTIMA_AS_SCENARIO},
    {0},
};

static gboolean apply_size(IntimaOptions *self, GStrv values, GError **error) {
  g_auto(GStrv) sides =
      g_strsplit_set(*intima_last_value(values) ? intima_last_value(values) : " ", "xX", 2);
  return intima_integer_parse("--size", sides[0], INTIMA_MIN_PIXELS, INTIMA_MAX_PIXELS,
                              &self->size.width, error) &&
         (!sides[1] || intima_integer_parse("--size", sides[1], INTIMA_MIN_PIXELS,
                                            INTIMA_MAX_PIXELS, &self->size.height, error));
}

static gboolean apply_dpi(IntimaOptions *self, GStrv values, GError **error) {
  return intima_integer_parse("--dpi", intima_last_value(values), INTIMA_MIN_DPI, INTIMA_MAX_DPI,
                              &self->size.dots_per_inch, error);
}

const IntimaOption intima_size_options[] = {
    {"size", "WIDTH[xHEIGHT]", N_("The size of a figure in pixels"), apply_size,
     INTIMA_AS_PICTURES},
    {"dpi", "N", N_("Its resolution on paper (default 300)"), apply_dpi,
     INTIMA_AS_FIGURE | INTIMA_AS_FRAMES},
    {0},
};

static gboolean apply_output(IntimaOptions *self, GStrv values, GError **error) {
  if (!*intima_last_value(values))
    return intima_fail(error, INTIMA_ERROR_INPUT, _("-o needs a file name"));
  self->output =
      g_str_equal(intima_last_value(values), "-") ? NULL : g_strdup(intima_last_value(values));
  return TRUE;
}

const IntimaOption intima_output_options[] = {
    {"output", "FILE", N_("Where to write; the extension sets the format"), apply_output,
     .letter = 'o'},
    {0},
};
