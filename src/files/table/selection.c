#include "files/table/selection.h"

#include "base/error.h"
#include "files/table/groups.h"
#include "files/table/series.h"
#include "files/table/words.h"

#include <glib/gi18n.h>
#include <string.h>

#define RESTARTS "curve"

IntimaOffer *intima_selection_offer(IntimaSelection *self, IntimaTopic topic, const char *subject) {
  g_ptr_array_add(self->offers, intima_offer_new(topic, subject));
  return self->offers->pdata[self->offers->len - 1];
}

gboolean intima_selection_settle(IntimaSelection *self, const IntimaOffer *offer,
                                 const char *wanted, GError **error) {
  self->open = offer->chosen < 0 ? offer : NULL;
  return !self->open || intima_offer_refuse(offer, wanted, error);
}

static gboolean refuse_as_no_table(GError **error) {
  return intima_fail(error, INTIMA_ERROR_INPUT,
                     _("a profile needs two columns, depth and density, and at least %d rows"),
                     INTIMA_FEWEST_READINGS);
}

static gboolean holds_a_table(const IntimaSheet *sheet) {
  for (guint i = 0; sheet->blocks && i < sheet->blocks->len; i++)
    if (((IntimaBlock *)sheet->blocks->pdata[i])->rows->len >= INTIMA_FEWEST_READINGS)
      return TRUE;
  return sheet->fault != NULL;
}

static gboolean choose_sheet(IntimaSelection *self, const IntimaWorkbook *workbook,
                             const char *wanted, GError **error) {
  const guint count = workbook->sheets->len;
  guint64 number = 0;
  self->sheet = intima_workbook_sheet(workbook, 0);
  if (!*self->sheet->grid->name)
    return !wanted || intima_fail(error, INTIMA_ERROR_INPUT,
                                  _("only a workbook has sheets; leave --sheet out"));
  if (wanted)
    g_ascii_string_to_unsigned(wanted, 10, 1, count, &number, NULL);
  for (guint i = 0; wanted && i < count; i++)
    if (intima_text_equal(wanted, intima_workbook_sheet(workbook, i)->grid->name, FALSE))
      number = i + 1;
  IntimaOffer *offer = intima_selection_offer(self, INTIMA_TOPIC_SHEET, NULL);
  for (guint i = 0; i < count; i++) {
    const IntimaSheet *sheet = intima_workbook_sheet(workbook, i);
    if (!holds_a_table(sheet) && number != i + 1)
      continue;
    if (number ? number == i + 1 : offer->answers->len == 0)
      self->sheet = sheet;
    intima_offer_add(offer, g_strdup(sheet->grid->name), number == i + 1);
  }
  if (offer->answers->len == 1 && !wanted)
    offer->chosen = 0;
  return offer->answers->len > 0 ? intima_selection_settle(self, offer, wanted, error)
                                 : refuse_as_no_table(error);
}

static gboolean offer_depths(IntimaSelection *self, const IntimaColumns *columns,
                             const char *wanted, GError **error) {
  IntimaOffer *offer = intima_selection_offer(self, INTIMA_TOPIC_DEPTH, NULL);
  for (int column = 0; column < columns->count; column++)
    if (columns->of[column].is_numeric)
      intima_offer_add(offer, intima_columns_name(columns, column), column == self->depth);
  return intima_selection_settle(self, offer, wanted, error);
}

/* `level` is left with a name that may be that of a curve within the only series. */
static gboolean choose_series(IntimaSelection *self, IntimaSeriesList *list, const char **level,
                              IntimaSeries **series, GError **error) {
  int chosen = *level ? intima_series_find(list, *level) : -1;
  if (list->series->len == 0)
    return refuse_as_no_table(error);
  if (chosen >= 0)
    *level = NULL;
  else if (list->series->len == 1)
    chosen = 0;
  IntimaOffer *offer = intima_selection_offer(self, INTIMA_TOPIC_COLUMN, NULL);
  for (guint i = 0; i < list->series->len; i++)
    intima_offer_add(offer, g_strdup(intima_series_at(list, i)->name), (int)i == chosen);
  *series = intima_series_at(list, MAX(chosen, 0));
  self->block = (*series)->columns->block;
  self->is_own = (*series)->columns->is_own;
  if (chosen >= 0) {
    self->value = (*series)->column;
    g_string_assign(self->name, g_ascii_isdigit(*(*series)->name)
                                    ? self->block->headings.of[self->value].full
                                    : (*series)->name);
  }
  return intima_selection_settle(self, offer, *level, error);
}

typedef struct {
  const IntimaColumns *columns;
  GPtrArray *wishes; /* those COLUMN=VALUE that are still to be met */
  const char *level;
} Filter;

/* Takes the wishes that concern this column off the list, and returns the last one's value. */
static const char *take_wish(Filter *filter, int column) {
  const char *value = NULL;
  for (guint i = 0; i < filter->wishes->len; i++) {
    const char *wish = filter->wishes->pdata[i];
    for (const char *sign = strchr(wish, '='); sign; sign = strchr(sign + 1, '=')) {
      g_autofree char *name = g_strstrip(g_strndup(wish, sign - wish));
      if (column < 0 ? g_ascii_strcasecmp(name, RESTARTS) == 0
                     : intima_column_find(filter->columns->block, name) == column) {
        value = sign + 1;
        g_ptr_array_remove_index(filter->wishes, i--);
        break;
      }
    }
  }
  return value;
}

static gboolean choose_level(IntimaSelection *self, Filter *filter, const IntimaGroups *groups,
                             const char *wanted, GError **error) {
  g_autofree char *subject = groups->column < 0
                                 ? g_strdup(RESTARTS)
                                 : intima_columns_name(filter->columns, groups->column);
  IntimaOffer *offer = intima_selection_offer(self, INTIMA_TOPIC_WHERE, subject);
  if (!wanted && filter->level && intima_groups_find(groups, filter->level) >= 0)
    wanted = g_steal_pointer(&filter->level);
  const int level = wanted ? intima_groups_find(groups, wanted) : -1;
  for (guint i = 0; i < groups->levels->len; i++)
    intima_offer_add(offer, g_strdup(groups->levels->pdata[i]), (int)i == level);
  intima_offer_add(offer, g_strdup(INTIMA_ALL_ROWS), g_strcmp0(wanted, INTIMA_ALL_ROWS) == 0);
  if (level >= 0) {
    intima_groups_keep(groups, level, self->rows);
    g_string_append_printf(self->name, "%s%s", self->name->len ? ", " : "",
                           (char *)groups->levels->pdata[level]);
  }
  return intima_selection_settle(self, offer, wanted, error);
}

static gboolean keeps_all_rows(const IntimaSelection *self) {
  for (guint i = 0; i < self->offers->len; i++) {
    const IntimaOffer *offer = self->offers->pdata[i];
    if (offer->topic == INTIMA_TOPIC_WHERE && offer->chosen == (int)offer->answers->len - 1)
      return TRUE;
  }
  return FALSE;
}

/* First by the columns that the user has named; then by those that must be asked about. */
static gboolean choose_by_labels(IntimaSelection *self, Filter *filter, GError **error) {
  g_autofree gboolean *done = g_new0(gboolean, filter->columns->count);
  for (int asking = FALSE; asking <= TRUE; asking++) {
    for (int column = 0; column < filter->columns->count; column++) {
      const char *wanted = asking ? NULL : take_wish(filter, column);
      if (!wanted &&
          (!asking || done[column] || filter->columns->of[column].role != INTIMA_ROLE_LABEL))
        continue;
      done[column] = TRUE;
      g_auto(IntimaGroups) groups = intima_groups_of(self->block, self->rows, column);
      if ((wanted || intima_groups_overlap(&groups, self->block, self->rows, self->depth) ||
           (filter->level && intima_groups_find(&groups, filter->level) >= 0)) &&
          !choose_level(self, filter, &groups, wanted, error))
        return FALSE;
    }
  }
  return TRUE;
}

static gboolean choose_rows(IntimaSelection *self, Filter *filter, GError **error) {
  for (guint i = 0; i < self->block->rows->len; i++)
    g_array_append_val(self->rows, i);
  if (!choose_by_labels(self, filter, error))
    return FALSE;
  g_auto(IntimaGroups) curves = intima_groups_of_restarts(self->block, self->rows, self->depth);
  const char *wanted = curves.levels->len > 0 ? take_wish(filter, -1) : NULL;
  if (filter->wishes->len > 0) {
    g_autofree char *shown = intima_excerpt(filter->wishes->pdata[0]);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” names no column of the table; write --where COLUMN=VALUE"), shown);
  }
  return curves.levels->len == 0 || (!wanted && keeps_all_rows(self)) ||
         choose_level(self, filter, &curves, wanted, error);
}

static gboolean choose_sd(IntimaSelection *self, const IntimaColumns *columns, const char *wanted,
                          GError **error) {
  IntimaOffer *offer = intima_selection_offer(self, INTIMA_TOPIC_SD, NULL);
  const int named = wanted ? intima_column_find(self->block, wanted) : -1;
  g_autofree gboolean *suits = g_new0(gboolean, columns->count);
  const int suitable = intima_columns_find_spreads(columns, self->value, suits);
  const gboolean unclear = !wanted && suitable > 1;
  for (int column = 0; column < columns->count; column++) {
    if (!columns->of[column].is_numeric || column == self->value || column == self->depth ||
        (unclear && !suits[column]))
      continue;
    if (wanted ? column == named : suits[column] && !unclear)
      self->sd = column;
    intima_offer_add(offer, intima_columns_name(columns, column), column == self->sd);
  }
  intima_offer_add(offer, g_strdup(INTIMA_NO_SD),
                   wanted ? g_ascii_strcasecmp(wanted, INTIMA_NO_SD) == 0 : suitable == 0);
  return intima_selection_settle(self, offer, wanted, error);
}

static gboolean choose_cells(IntimaSelection *self, const IntimaAnswers *answers, GError **error) {
  const char *depth = intima_answers_last(answers, INTIMA_TOPIC_DEPTH);
  g_auto(IntimaSeriesList) list = intima_series_list(self->sheet->blocks, depth);
  g_autoptr(GPtrArray) wishes = g_ptr_array_new();
  Filter filter = {NULL, wishes, intima_answers_last(answers, INTIMA_TOPIC_COLUMN)};
  IntimaSeries *series = NULL;
  if (list.tables->len == 0 && self->sheet->blocks->len > 0) {
    g_auto(IntimaColumns) first = intima_columns_of(self->sheet->blocks->pdata[0], -1);
    return offer_depths(self, &first, depth, error);
  }
  if (!choose_series(self, &list, &filter.level, &series, error))
    return FALSE;
  filter.columns = series->columns;
  if (!series->columns->depth_is_unclear)
    self->depth = intima_columns_depth_for(series->columns, self->value);
  if (answers->to[INTIMA_TOPIC_WHERE])
    g_ptr_array_extend(wishes, answers->to[INTIMA_TOPIC_WHERE], NULL, NULL);
  const guint column_offer = self->offers->len - 1;
  if (!offer_depths(self, series->columns, depth, error) || !choose_rows(self, &filter, error))
    return FALSE;
  if (filter.level)
    return intima_offer_refuse(self->offers->pdata[column_offer], filter.level, error);
  return choose_sd(self, series->columns, intima_answers_last(answers, INTIMA_TOPIC_SD), error);
}

gboolean intima_select(IntimaSelection *self, const IntimaWorkbook *workbook,
                       const IntimaAnswers *answers, GError **error) {
  *self = (IntimaSelection){g_ptr_array_new_with_free_func((GDestroyNotify)intima_offer_free),
                            .depth = -1,
                            .value = -1,
                            .sd = -1,
                            .rows = g_array_new(FALSE, FALSE, sizeof(guint)),
                            .name = g_string_new(NULL)};
  if (!choose_sheet(self, workbook, intima_answers_last(answers, INTIMA_TOPIC_SHEET), error))
    return FALSE;
  if (self->sheet->fault) {
    g_propagate_error(error, g_error_copy(self->sheet->fault));
    return FALSE;
  }
  return choose_cells(self, answers, error);
}

void intima_selection_clear(IntimaSelection *self) {
  g_clear_pointer(&self->offers, g_ptr_array_unref);
  g_clear_pointer(&self->rows, g_array_unref);
  if (self->name)
    g_string_free(g_steal_pointer(&self->name), TRUE);
}
