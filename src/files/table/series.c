#include "files/table/series.h"

#include "files/table/words.h"

static IntimaColumns *table_at(const IntimaSeriesList *self, guint index) {
  return &g_array_index(self->tables, IntimaColumns, index);
}

static const IntimaHeading *heading_of(const IntimaSeries *series) {
  return &series->columns->block->headings.of[series->column];
}

/* The higher `detail`, the surer it is that no other series has this name. */
static char *name_of(const IntimaSeriesList *self, const IntimaSeries *series, int detail) {
  const IntimaHeading *heading = heading_of(series);
  const char *title = series->columns->block->headings.title;
  const gboolean several_tables = self->tables->len > 1;
  const int table = (int)(series->columns - table_at(self, 0)) + 1;
  if (detail == 0 && *heading->group && intima_text_is(heading->name, INTIMA_WORD_PLAIN))
    return g_strdup(heading->group);
  if (detail == 0 && *heading->full && !g_ascii_isdigit(*heading->full))
    return g_strdup(heading->full);
  if (!several_tables)
    return intima_columns_name(series->columns, series->column);
  if (detail <= 1)
    return *title ? g_strdup(title) : g_strdup_printf("curve %d", table);
  if (detail == 2 && *title && *heading->full)
    return g_strdup_printf("%s %s", title, heading->full);
  return g_strdup_printf("curve %d.%d", table, series->column + 1);
}

static void name_series(IntimaSeriesList *self) {
  for (int detail = 0; detail <= 3; detail++) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < self->series->len; i++) {
      IntimaSeries *series = intima_series_at(self, i);
      g_free(series->name);
      series->name = name_of(self, series, detail);
      g_hash_table_add(names, g_strdup(series->name));
    }
    if (g_hash_table_size(names) == self->series->len)
      return;
  }
}

static void series_clear(gpointer series) {
  g_free(((IntimaSeries *)series)->name);
}

IntimaSeriesList intima_series_list(const GPtrArray *blocks, const char *depth) {
  IntimaSeriesList self = {g_array_new(FALSE, FALSE, sizeof(IntimaColumns)),
                           g_array_new(FALSE, FALSE, sizeof(IntimaSeries))};
  g_array_set_clear_func(self.tables, (GDestroyNotify)intima_columns_clear);
  g_array_set_clear_func(self.series, series_clear);
  for (guint i = 0; i < blocks->len; i++) {
    const int column = depth ? intima_column_find(blocks->pdata[i], depth) : -1;
    if (depth && column < 0)
      continue;
    IntimaColumns columns = intima_columns_of(blocks->pdata[i], column);
    g_array_append_val(self.tables, columns);
  }
  for (guint i = 0; i < self.tables->len; i++) {
    IntimaColumns *table = table_at(&self, i);
    for (int column = 0; column < table->count; column++)
      if (table->of[column].role == INTIMA_ROLE_VALUE &&
          intima_columns_depth_for(table, column) >= 0)
        g_array_append_vals(self.series, &(IntimaSeries){table, column}, 1);
  }
  name_series(&self);
  return self;
}

void intima_series_list_clear(IntimaSeriesList *self) {
  g_clear_pointer(&self->series, g_array_unref);
  g_clear_pointer(&self->tables, g_array_unref);
}

static gboolean answers_to(const IntimaSeries *series, const char *wanted, int leniency) {
  if (leniency == 0)
    return g_str_equal(wanted, series->name);
  if (leniency == 1)
    return intima_text_equal(wanted, series->name, FALSE);
  return intima_text_equal(wanted, heading_of(series)->group, TRUE) ||
         intima_text_equal(wanted, series->columns->block->headings.title, TRUE);
}

static int find_by_name(const IntimaSeriesList *self, const char *wanted, int leniency) {
  int found = -1;
  for (guint i = 0; i < self->series->len; i++)
    if (answers_to(intima_series_at(self, i), wanted, leniency))
      found = found == -1 ? (int)i : -2;
  return found;
}

static int find_by_column(IntimaSeriesList *self, const char *wanted) {
  IntimaSeries found = {0};
  for (guint i = 0; i < self->tables->len; i++) {
    const int column = intima_column_find(table_at(self, i)->block, wanted);
    if (column < 0 || !table_at(self, i)->of[column].is_numeric)
      continue;
    if (found.columns)
      return -1;
    found = (IntimaSeries){table_at(self, i), column};
  }
  for (guint i = 0; i < self->series->len; i++)
    if (intima_series_at(self, i)->columns == found.columns &&
        intima_series_at(self, i)->column == found.column)
      return (int)i;
  if (!found.columns)
    return -1;
  found.columns->of[found.column].role = INTIMA_ROLE_VALUE;
  found.name = intima_columns_name(found.columns, found.column);
  g_array_append_val(self->series, found);
  return (int)self->series->len - 1;
}

int intima_series_find(IntimaSeriesList *self, const char *wanted) {
  int found = find_by_name(self, wanted, 0);
  if (found < 0)
    found = find_by_column(self, wanted);
  for (int leniency = 1; found < 0 && leniency <= 2; leniency++)
    found = find_by_name(self, wanted, leniency);
  return MAX(found, -1);
}
