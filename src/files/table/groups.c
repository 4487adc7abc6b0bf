#include "files/table/groups.h"

#include "base/number.h"
#include "files/table/words.h"

#include <math.h>

static IntimaGroups groups_new(int column) {
  return (IntimaGroups){column, g_ptr_array_new_with_free_func(g_free),
                        g_array_new(FALSE, FALSE, sizeof(int))};
}

static const IntimaCell *cell_at(const IntimaBlock *block, const GArray *rows, guint i,
                                 int column) {
  return intima_block_cell(block, g_array_index(rows, guint, i), column);
}

IntimaGroups intima_groups_of(const IntimaBlock *block, const GArray *rows, int column) {
  IntimaGroups self = groups_new(column);
  g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < rows->len; i++) {
    const char *text = cell_at(block, rows, i, column)->text;
    if (*text && !g_hash_table_contains(known, text)) {
      g_ptr_array_add(self.levels, g_strdup(text));
      g_hash_table_insert(known, (gpointer)text, GINT_TO_POINTER(self.levels->len));
    }
    g_array_append_vals(self.level_of,
                        &(int){GPOINTER_TO_INT(g_hash_table_lookup(known, text)) - 1}, 1);
  }
  return self;
}

typedef struct {
  double low, high;
  int count;
} Extent;

static int starts_shallower(gconstpointer a, gconstpointer b) {
  return (((const Extent *)a)->low > ((const Extent *)b)->low) -
         (((const Extent *)a)->low < ((const Extent *)b)->low);
}

gboolean intima_groups_overlap(const IntimaGroups *self, const IntimaBlock *block,
                               const GArray *rows, int depth) {
  g_autoptr(GArray) extents = g_array_new(FALSE, TRUE, sizeof(Extent));
  g_array_set_size(extents, self->levels->len);
  for (guint i = 0; i < rows->len; i++) {
    const int level = g_array_index(self->level_of, int, i);
    const IntimaCell *cell = cell_at(block, rows, i, depth);
    if (level < 0 || cell->kind != INTIMA_CELL_NUMBER)
      continue;
    Extent *extent = &g_array_index(extents, Extent, level);
    extent->low = extent->count ? fmin(extent->low, cell->number) : cell->number;
    extent->high = extent->count ? fmax(extent->high, cell->number) : cell->number;
    extent->count++;
  }
  g_array_sort(extents, starts_shallower);
  double reached = -INFINITY;
  for (guint i = 0; i < extents->len; i++) {
    const Extent *extent = &g_array_index(extents, Extent, i);
    if (extent->count < INTIMA_FEWEST_READINGS || extent->low == extent->high)
      continue;
    if (extent->low < reached)
      return TRUE;
    reached = extent->high;
  }
  return FALSE;
}

/* A curve ends where the depth falls back by most of the way that it has come. A point that a
 * digitiser clicked slightly out of order does not end it. */
static IntimaGroups runs_in_direction(const IntimaBlock *block, const GArray *rows, int depth,
                                      double direction) {
  IntimaGroups self = groups_new(-1);
  double start = NAN;
  double last = NAN;
  int length = 0;
  int short_runs = 0;
  for (guint i = 0; i < rows->len; i++) {
    const IntimaCell *cell = cell_at(block, rows, i, depth);
    const double at = cell->kind == INTIMA_CELL_NUMBER ? direction * cell->number : last;
    if (i == 0 || last - at > 0.5 * (last - start)) {
      short_runs += i > 0 && length < INTIMA_FEWEST_READINGS;
      g_ptr_array_add(self.levels, g_strdup_printf("curve %u", self.levels->len + 1));
      start = last = at;
      length = 0;
    }
    start = fmin(start, at);
    last = fmax(last, at);
    length++;
    g_array_append_vals(self.level_of, &(int){(int)self.levels->len - 1}, 1);
  }
  /* Depths in no order at all are one cloud of points. */
  if (short_runs > 0 || !intima_groups_overlap(&self, block, rows, depth))
    g_ptr_array_set_size(self.levels, 0);
  return self;
}

IntimaGroups intima_groups_of_restarts(const IntimaBlock *block, const GArray *rows, int depth) {
  int rising = 0;
  for (guint i = 1; i < rows->len; i++) {
    const double step =
        cell_at(block, rows, i, depth)->number - cell_at(block, rows, i - 1, depth)->number;
    rising += (step > 0) - (step < 0);
  }
  return runs_in_direction(block, rows, depth, rising >= 0 ? 1 : -1);
}

int intima_groups_find(const IntimaGroups *self, const char *wanted) {
  g_autofree char *curve = g_strconcat("curve ", wanted, NULL);
  double number = 0;
  double other = 0;
  const gboolean is_number = intima_number_scan(wanted, &number);
  for (int exactly = TRUE; exactly >= FALSE; exactly--) {
    for (guint level = 0; level < self->levels->len; level++) {
      const char *text = self->levels->pdata[level];
      if (exactly ? g_str_equal(wanted, text) || (self->column < 0 && g_str_equal(curve, text))
                  : intima_text_equal(wanted, text, FALSE) ||
                        (is_number && intima_number_scan(text, &other) && other == number))
        return (int)level;
    }
  }
  return -1;
}

void intima_groups_keep(const IntimaGroups *self, int level, GArray *rows) {
  guint kept = 0;
  for (guint i = 0; i < rows->len; i++)
    if (g_array_index(self->level_of, int, i) == level)
      g_array_index(rows, guint, kept++) = g_array_index(rows, guint, i);
  g_array_set_size(rows, kept);
}

void intima_groups_clear(IntimaGroups *self) {
  g_clear_pointer(&self->levels, g_ptr_array_unref);
  g_clear_pointer(&self->level_of, g_array_unref);
}
