#include "files/table/import.h"

#include "base/error.h"
#include "files/io/input.h"
#include "files/table/words.h"

#include <glib/gi18n.h>
#include <math.h>

/* A fraction of the wall may overshoot it, but not by this much. */
#define LARGEST_FRACTION 1.5

static const IntimaCell *cell_at(const IntimaSelection *selection, guint row, int column) {
  return intima_block_cell(selection->block, g_array_index(selection->rows, guint, row), column);
}

static gboolean check_cell(const IntimaSelection *selection, guint row, int column,
                           GError **error) {
  const IntimaCell *cell = cell_at(selection, row, column);
  const char *problem = NULL;
  if (cell->kind == INTIMA_CELL_TEXT || (cell->is_bin && column != selection->depth))
    problem = _("“%s” is not a number; correct it, or leave the cell empty");
  else if (cell->is_unclear)
    problem = _("“%s” can be read in two ways; save the file without thousands separators");
  else if (column == selection->sd && cell->number < 0)
    problem = _("“%s” is below zero, which an SD cannot be");
  g_autofree char *shown = problem ? intima_excerpt(cell->text) : NULL;
  return !problem || intima_fail(error, INTIMA_ERROR_INPUT, problem, shown);
}

static double number_at(const IntimaSelection *selection, guint row, int column) {
  const IntimaCell *cell = cell_at(selection, row, column);
  return cell->kind == INTIMA_CELL_NUMBER ? cell->number : NAN;
}

/* Leaves in the profile's placement the unit that its cells are written with, if any. */
static gboolean take_reading(IntimaImport *self, IntimaMeasured *measured, guint row,
                             GError **error) {
  const IntimaSelection *selection = &self->selection;
  const IntimaReading reading = {number_at(selection, row, selection->depth),
                                 number_at(selection, row, selection->value),
                                 number_at(selection, row, selection->sd)};
  const IntimaDepthUnit unit = cell_at(selection, row, selection->depth)->unit;
  if (!check_cell(selection, row, selection->depth, error) ||
      !check_cell(selection, row, selection->value, error) ||
      !check_cell(selection, row, selection->sd, error))
    return FALSE;
  if (unit && measured->placement.unit && unit != measured->placement.unit)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("the unit of depth changes here; use one unit"));
  measured->placement.unit = unit ? unit : measured->placement.unit;
  measured->first = fmin(measured->first, reading.depth);
  measured->last = fmax(measured->last, reading.depth);
  if (isnan(reading.depth) || isnan(reading.value))
    self->skipped += !isnan(reading.depth) || !isnan(reading.value);
  else
    g_array_append_val(measured->readings, reading);
  return TRUE;
}

/* −1 if the heading and the numbers disagree. */
static int unit_of(const IntimaSelection *selection, const IntimaMeasured *measured) {
  const IntimaHeading *heading = &selection->block->headings.of[selection->depth];
  const IntimaUnitMention mention = intima_text_unit(heading->name);
  if (measured->placement.unit)
    return (int)measured->placement.unit;
  if (mention.doubtful || (mention.unit == INTIMA_DEPTH_PERCENT && measured->last <= 1))
    return -1;
  if (mention.found)
    return (int)mention.unit;
  if (selection->is_own)
    return g_array_index(measured->readings, IntimaReading, INTIMA_FEWEST_READINGS - 1).depth <= 1
               ? INTIMA_DEPTH_FRACTION
               : -1;
  if (intima_text_is(heading->name, INTIMA_WORD_RELATIVE))
    return measured->last <= LARGEST_FRACTION ? INTIMA_DEPTH_FRACTION : -1;
  return INTIMA_DEPTH_UNKNOWN;
}

static gboolean choose_unit(IntimaSelection *selection, IntimaMeasured *measured,
                            const char *wanted, GError **error) {
  int unit = unit_of(selection, measured);
  if (wanted) {
    const IntimaUnitMention mention = intima_text_unit(wanted);
    unit = mention.found && intima_text_is(wanted, INTIMA_WORD_UNIT)
               ? (int)mention.unit
               : intima_choose("--depth-unit", wanted, intima_depth_unit_names,
                               INTIMA_N_DEPTH_UNITS, error);
    if (unit < 0)
      return FALSE;
  }
  if (unit < 0 && measured->placement.stretch)
    unit = INTIMA_DEPTH_UNKNOWN;
  IntimaOffer *offer = intima_selection_offer(selection, INTIMA_TOPIC_UNIT, NULL);
  for (int i = 0; i < INTIMA_N_DEPTH_UNITS; i++)
    intima_offer_add(offer, g_strdup(intima_depth_unit_names[i]), i == unit);
  measured->placement.unit = MAX(unit, 0);
  return intima_selection_settle(selection, offer, NULL, error);
}

gboolean intima_import(IntimaImport *self, const IntimaWorkbook *workbook,
                       const IntimaAnswers *answers, IntimaPlacement placement, GError **error) {
  IntimaSelection *selection = &self->selection;
  *self = (IntimaImport){0};
  if (!intima_select(selection, workbook, answers, error))
    return intima_error_locate(error, workbook->path,
                               selection->open ? 0 : selection->sheet->fault_line);
  g_autofree char *basename = g_filename_display_basename(workbook->path);
  g_autofree char *file = intima_text_one_line(basename);
  g_autoptr(IntimaMeasured) measured = intima_measured_new(file, selection->name->str);
  measured->placement = placement;
  measured->placement.unit = INTIMA_DEPTH_UNKNOWN;
  for (guint row = 0; row < selection->rows->len; row++)
    if (!take_reading(self, measured, row, error))
      return intima_error_locate(
          error, workbook->path,
          intima_block_line(selection->block, g_array_index(selection->rows, guint, row)));
  if (!intima_measured_finish(measured, error) ||
      !choose_unit(selection, measured, intima_answers_last(answers, INTIMA_TOPIC_UNIT), error))
    return intima_error_locate(error, workbook->path, 0);
  self->measured = g_steal_pointer(&measured);
  return TRUE;
}

void intima_import_clear(IntimaImport *self) {
  intima_selection_clear(&self->selection);
  g_clear_pointer(&self->measured, intima_measured_unref);
}

static void add_quoted(GString *line, const char *format, const char *text) {
  g_autofree char *shown = intima_excerpt(text);
  g_autofree char *quoted = g_strdup_printf(_("“%s”"), shown);
  g_string_append_printf(line, format, quoted);
}

static void add_column(GString *line, const char *format, const char *name, int column) {
  g_autofree char *number = g_strdup_printf(_("column %d"), column + 1);
  g_string_append(line, line->len ? ", " : "");
  if (*name)
    add_quoted(line, format, name);
  else
    g_string_append_printf(line, format, number);
}

char *intima_import_describe(const IntimaImport *self) {
  const IntimaSelection *selection = &self->selection;
  const IntimaBlock *block = selection->block;
  const IntimaMeasured *measured = self->measured;
  const IntimaPlacement *placement = &measured->placement;
  const int count = (int)measured->readings->len;
  GString *line = g_string_new(NULL);
  if (*selection->sheet->grid->name)
    add_quoted(line, _("sheet %s"), selection->sheet->grid->name);
  add_column(line, _("density %s"), measured->column, selection->value);
  if (selection->sd >= 0)
    add_column(line, _("SD %s"), block->headings.of[selection->sd].full, selection->sd);
  add_column(line, _("depth %s"), block->headings.of[selection->depth].full, selection->depth);
  g_string_append_printf(line, " (%s", intima_depth_unit_title(placement->unit));
  if (placement->stretch || placement->unit == INTIMA_DEPTH_UNKNOWN)
    g_string_append_printf(line, ", %s", _("spread over the wall"));
  if (placement->reverse)
    g_string_append_printf(line, ", %s", _("reversed"));
  g_string_append(line, "); ");
  g_string_append_printf(line, _("readings: %d, skipped: %d, outside the wall: %d"), count,
                         self->skipped, count - intima_measured_count_inside(measured));
  if (block->footer) {
    g_string_append(line, "; ");
    add_quoted(line, _("rows from %s on are left out"), block->footer);
  }
  return g_string_free(line, FALSE);
}
