#include "files/import/row-choice.h"

#include "base/error.h"
#include "files/table/groups.h"

#include <glib/gi18n.h>
#include <string.h>

/* Curves without labels are chosen as if a column numbered them. */
enum { CURVE_NUMBERS = -1 };

typedef struct {
  IntimaSelection *selection;
  GPtrArray *conditions; /* Those that are still to be met. */
  const char *label;
  gboolean *column_is_settled;
  gboolean curves_are_settled; /* One was chosen, or the user has asked for all rows. */
} Choice;

static const char *name_of_curve_numbers(const IntimaSelection *selection) {
  return intima_column_find(selection->block, "curve") < 0 ? "curve" : "curve number";
}

static gboolean names_column(const IntimaSelection *selection, const char *name, int column) {
  if (column == CURVE_NUMBERS)
    return g_ascii_strcasecmp(name, name_of_curve_numbers(selection)) == 0;
  return intima_column_find(selection->block, name) == column;
}

/* The value of COLUMN=VALUE if it concerns this column, or NULL. A heading may hold "=" too. */
static const char *value_for(const IntimaSelection *selection, const char *condition, int column) {
  for (const char *sign = strchr(condition, '='); sign; sign = strchr(sign + 1, '=')) {
    g_autofree char *name = g_strstrip(g_strndup(condition, sign - condition));
    if (names_column(selection, name, column))
      return sign + 1;
  }
  return NULL;
}

/* Takes the conditions on this column off the list, and returns the last one's value. */
static const char *take_condition(Choice *self, int column) {
  const char *wanted = NULL;
  for (int i = (int)self->conditions->len - 1; i >= 0; i--) {
    const char *value = value_for(self->selection, self->conditions->pdata[i], column);
    if (!value)
      continue;
    wanted = wanted ? wanted : value;
    g_ptr_array_remove_index(self->conditions, i);
  }
  return wanted;
}

static gboolean has_the_label(const Choice *self, const IntimaGroups *groups) {
  return self->label && intima_groups_find(groups, self->label) >= 0;
}

static gboolean choose_level(Choice *self, const IntimaGroups *groups, const char *wanted,
                             GError **error) {
  IntimaSelection *selection = self->selection;
  for (guint i = 0; i < groups->levels->len; i++)
    if (!intima_grid_check_legible(selection->block->grid, groups->levels->pdata[i], error))
      return FALSE;

  if (!wanted && has_the_label(self, groups))
    wanted = g_steal_pointer(&self->label);
  const int level = wanted ? intima_groups_find(groups, wanted) : -1;
  const gboolean wants_all = level < 0 && g_strcmp0(wanted, INTIMA_ALL_ROWS) == 0;

  g_autofree char *subject = groups->column == CURVE_NUMBERS
                                 ? g_strdup(name_of_curve_numbers(selection))
                                 : intima_columns_name(&selection->columns, groups->column);
  IntimaOffer *offer = intima_selection_offer(selection, INTIMA_TOPIC_WHERE, subject);
  for (guint i = 0; i < groups->levels->len; i++)
    intima_offer_add(offer, g_strdup(groups->levels->pdata[i]), (int)i == level);
  intima_offer_add(offer, g_strdup(INTIMA_ALL_ROWS), wants_all);

  if (level >= 0) {
    intima_groups_keep(groups, level, selection->rows);
    g_string_append(selection->name, selection->name->len > 0 ? ", " : "");
    g_string_append(selection->name, groups->levels->pdata[level]);
  }
  self->curves_are_settled |= wants_all || groups->column == CURVE_NUMBERS;
  return intima_selection_settle(selection, offer, wanted, error);
}

static gboolean is_open_label(const Choice *self, int column) {
  return self->selection->columns.of[column].role == INTIMA_ROLE_LABEL &&
         !self->column_is_settled[column];
}

static gboolean apply_answers_on_labels(Choice *self, GError **error) {
  const IntimaSelection *selection = self->selection;
  for (int column = 0; column < selection->columns.count; column++) {
    const char *wanted = take_condition(self, column);
    if (!wanted && !(self->label && is_open_label(self, column)))
      continue;

    g_auto(IntimaGroups) groups = intima_groups_of(selection->block, selection->rows, column);
    if (!wanted && !has_the_label(self, &groups))
      continue;
    self->column_is_settled[column] = TRUE;
    if (!choose_level(self, &groups, wanted, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean apply_answer_on_curves(Choice *self, GError **error) {
  const IntimaSelection *selection = self->selection;
  g_auto(IntimaGroups) curves =
      intima_groups_of_restarts(selection->block, selection->rows, selection->depth);
  const char *wanted = take_condition(self, CURVE_NUMBERS);
  if (!wanted && !has_the_label(self, &curves))
    return TRUE;

  /* Whoever asks for all curves needs no question about their labels. */
  for (int column = 0; column < selection->columns.count; column++)
    self->column_is_settled[column] |= g_strcmp0(wanted, INTIMA_ALL_ROWS) == 0;
  return choose_level(self, &curves, wanted, error);
}

static gboolean ask_about_labels(Choice *self, GError **error) {
  const IntimaSelection *selection = self->selection;
  for (int column = 0; column < selection->columns.count; column++) {
    if (!is_open_label(self, column))
      continue;

    g_auto(IntimaGroups) groups = intima_groups_of(selection->block, selection->rows, column);
    if (intima_groups_overlap(&groups, selection->block, selection->rows, selection->depth))
      return choose_level(self, &groups, NULL, error);
  }
  return TRUE;
}

static gboolean ask_about_curves(Choice *self, GError **error) {
  const IntimaSelection *selection = self->selection;
  if (self->curves_are_settled)
    return TRUE;

  g_auto(IntimaGroups) curves =
      intima_groups_of_restarts(selection->block, selection->rows, selection->depth);
  return curves.levels->len == 0 || choose_level(self, &curves, NULL, error);
}

static gboolean check_all_are_met(const Choice *self, GError **error) {
  if (self->conditions->len == 0)
    return TRUE;

  g_autofree char *shown = intima_excerpt(self->conditions->pdata[0]);
  return intima_fail(error, INTIMA_ERROR_INPUT,
                     _("“%s” names no column of the table; write --where COLUMN=VALUE"), shown);
}

gboolean intima_choose_rows(IntimaSelection *self, const GPtrArray *conditions, const char **label,
                            GError **error) {
  for (guint i = 0; i < self->block->rows->len; i++)
    g_array_append_val(self->rows, i);

  g_autoptr(GPtrArray) unmet = g_ptr_array_new();
  if (conditions)
    g_ptr_array_extend(unmet, (GPtrArray *)conditions, NULL, NULL);
  g_autofree gboolean *settled = g_new0(gboolean, self->columns.count);
  Choice choice = {self, unmet, *label, settled};

  /* What the user has said is applied first. Only curves that are then left need a question. */
  const gboolean is_chosen = apply_answers_on_labels(&choice, error) &&
                             apply_answer_on_curves(&choice, error) &&
                             ask_about_labels(&choice, error) &&
                             check_all_are_met(&choice, error) && ask_about_curves(&choice, error);
  *label = choice.label;
  return is_chosen;
}
