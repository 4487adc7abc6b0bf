#include "files/table/columns.h"

#include "files/table/words.h"

#include <math.h>

static const IntimaHeading *heading_of(const IntimaColumns *self, int column) {
  return &self->block->headings.of[column];
}

static gboolean is_called(const IntimaColumns *self, int column, IntimaWord word) {
  return intima_text_is(heading_of(self, column)->name, word);
}

static IntimaColumn survey(const IntimaBlock *block, int index) {
  IntimaColumn column = {.is_constant = TRUE, .rises = TRUE, .is_even = TRUE, .is_whole = TRUE};
  int numbers = 0;
  int texts = 0;
  double last = NAN;
  for (guint i = 0; i < block->rows->len; i++) {
    const IntimaCell *cell = intima_block_cell(block, i, index);
    texts += cell->kind == INTIMA_CELL_TEXT;
    if (cell->kind != INTIMA_CELL_NUMBER)
      continue;
    const double step = cell->number - last;
    column.first = numbers == 0 ? cell->number : column.first;
    column.step = numbers == 1 ? step : column.step;
    column.is_whole &= cell->number == floor(cell->number);
    column.is_constant &= numbers == 0 || step == 0;
    column.rises &= numbers == 0 || step > 0;
    column.is_even &= numbers == 0 || fabs(step - column.step) < 0.02 * fabs(column.step);
    last = cell->number;
    numbers++;
  }
  column.is_numeric = numbers > 0 && numbers >= texts;
  if (numbers + texts > 0)
    column.role = column.is_numeric ? INTIMA_ROLE_VALUE : INTIMA_ROLE_LABEL;
  return column;
}

static int next_in_role(const IntimaColumns *self, int after, IntimaRole role) {
  for (int column = after + 1; column < self->count; column++)
    if (self->of[column].role == role)
      return column;
  return -1;
}

static int count_in_role(const IntimaColumns *self, IntimaRole role) {
  int count = 0;
  for (int column = 0; column < self->count; column++)
    count += self->of[column].role == role;
  return count;
}

/* A column keeps its role as a value if it is needed as one. */
static void recast(IntimaColumns *self, IntimaWord word, IntimaRole role, int spare) {
  int values = count_in_role(self, INTIMA_ROLE_VALUE);
  for (int column = 0; column < self->count && values > spare; column++) {
    if (self->of[column].role == INTIMA_ROLE_VALUE && is_called(self, column, word)) {
      self->of[column].role = role;
      values--;
    }
  }
}

static gboolean find_depths_called(IntimaColumns *self, IntimaWord word) {
  gboolean found = FALSE;
  for (int column = 0; column < self->count; column++) {
    if (self->of[column].role == INTIMA_ROLE_VALUE && is_called(self, column, word)) {
      self->of[column].role = INTIMA_ROLE_DEPTH;
      found = TRUE;
    }
  }
  return found;
}

static gboolean counts_rows(const IntimaColumn *column) {
  return column->is_whole && column->rises && column->is_even && column->step == 1;
}

/* No heading names the depth, so it is the first column, unless that numbers the rows. */
static void find_unnamed_depth(IntimaColumns *self) {
  const int first = next_in_role(self, -1, INTIMA_ROLE_VALUE);
  const int second = next_in_role(self, first, INTIMA_ROLE_VALUE);
  if (second < 0)
    return;
  const IntimaColumn *next = &self->of[second];
  const char *name = heading_of(self, first)->name;
  const gboolean may_be_index =
      next_in_role(self, second, INTIMA_ROLE_VALUE) >= 0 && self->of[first].is_whole &&
      self->of[first].rises && !intima_text_unit(name).found &&
      (counts_rows(&self->of[first]) || (!*name && *heading_of(self, second)->name));
  const gboolean named_index =
      *name && is_called(self, first, INTIMA_WORD_INDEX) && !g_ascii_isdigit(*name);
  const gboolean is_index =
      may_be_index &&
      (named_index || next->is_even || (next->rises && self->of[first].first == 1) ||
       intima_text_unit(heading_of(self, second)->name).found);
  const int depth = is_index ? second : first;
  self->of[first].role = INTIMA_ROLE_NONE;
  self->of[depth].role = INTIMA_ROLE_DEPTH;
  if (may_be_index && !is_index && next->rises) {
    self->of[second].role = INTIMA_ROLE_DEPTH;
    self->depth_is_unclear = TRUE;
  }
  /* As Leica writes "Axis [m]" before each series. */
  for (int column = depth + 2; *heading_of(self, depth)->name && column < self->count; column++)
    if (self->of[column].role == INTIMA_ROLE_VALUE &&
        g_str_equal(heading_of(self, column)->name, heading_of(self, depth)->name))
      self->of[column].role = INTIMA_ROLE_DEPTH;
}

static gboolean has_true_unit(const IntimaColumns *self, int column) {
  return intima_text_unit(heading_of(self, column)->name).unit != INTIMA_DEPTH_UNKNOWN;
}

/* Several depths are fine if each leads a series. Of rivals, one in µm beats one in pixels. */
static void settle_rival_depths(IntimaColumns *self) {
  gboolean rivals = FALSE;
  int with_unit = 0;
  int with_pixels = 0;
  const int depths = count_in_role(self, INTIMA_ROLE_DEPTH);
  for (int depth = -1; (depth = next_in_role(self, depth, INTIMA_ROLE_DEPTH)) >= 0;) {
    const int next = next_in_role(self, depth, INTIMA_ROLE_DEPTH);
    const int value = next_in_role(self, depth, INTIMA_ROLE_VALUE);
    rivals |= depths > 1 && (value < 0 || (next >= 0 && next < value));
    with_unit += has_true_unit(self, depth);
    with_pixels +=
        !has_true_unit(self, depth) && intima_text_unit(heading_of(self, depth)->name).found;
  }
  const gboolean clear = with_unit == 1 && with_pixels == depths - 1;
  for (int column = 0; rivals && clear && column < self->count; column++)
    if (self->of[column].role == INTIMA_ROLE_DEPTH && !has_true_unit(self, column))
      self->of[column].role = INTIMA_ROLE_NONE;
  self->depth_is_unclear |= rivals && !clear;
}

static void find_depths(IntimaColumns *self) {
  const int first = next_in_role(self, -1, INTIMA_ROLE_VALUE);
  const int second = next_in_role(self, first, INTIMA_ROLE_VALUE);
  if (count_in_role(self, INTIMA_ROLE_VALUE) == 2) {
    const gboolean swapped =
        (is_called(self, second, INTIMA_WORD_DEPTH) || is_called(self, second, INTIMA_WORD_AXIS)) &&
        !is_called(self, first, INTIMA_WORD_DEPTH) && !is_called(self, first, INTIMA_WORD_AXIS);
    self->of[swapped ? second : first].role = INTIMA_ROLE_DEPTH;
    return;
  }
  if (!find_depths_called(self, INTIMA_WORD_DEPTH) && !find_depths_called(self, INTIMA_WORD_AXIS))
    find_unnamed_depth(self);
  settle_rival_depths(self);
}

static gboolean has_heading(const IntimaColumns *self, const char *name) {
  for (int column = 0; column < self->count; column++)
    if (g_str_equal(heading_of(self, column)->full, name))
      return TRUE;
  return FALSE;
}

static void drop_bystanders(IntimaColumns *self) {
  const int depth = next_in_role(self, -1, INTIMA_ROLE_DEPTH);
  int values = count_in_role(self, INTIMA_ROLE_VALUE);
  for (int column = 0; column < self->count && values > 1; column++) {
    IntimaColumn *own = &self->of[column];
    if (own->role != INTIMA_ROLE_VALUE)
      continue;
    const gboolean is_index =
        own->is_whole &&
        (counts_rows(own) ? column < depth || (*heading_of(self, column)->name &&
                                               is_called(self, column, INTIMA_WORD_INDEX))
                          : column < depth && is_called(self, column, INTIMA_WORD_INDEX));
    const gboolean is_count = column > 0 && own[-1].role == INTIMA_ROLE_SPREAD &&
                              is_called(self, column, INTIMA_WORD_COUNT);
    if (is_index || is_count || own->is_constant || is_called(self, column, INTIMA_WORD_DEPTH) ||
        is_called(self, column, INTIMA_WORD_AXIS)) {
      own->role = INTIMA_ROLE_NONE;
      values--;
    }
  }
}

IntimaColumns intima_columns_of(const IntimaBlock *block, int depth) {
  IntimaColumns self = {block, block->headings.width, g_new0(IntimaColumn, block->headings.width)};
  for (int column = 0; column < self.count; column++)
    self.of[column] = survey(block, column);
  self.is_own =
      (has_heading(&self, "L_tot") && has_heading(&self, "psi_D")) ||
      (self.count <= 3 && has_heading(&self, "value") && has_heading(&self, "x") &&
       g_str_equal(intima_grid_cell(block->grid, block->headings.first_row, 2)->text, "sd"));
  if (depth >= 0)
    self.of[depth].role = INTIMA_ROLE_DEPTH;
  if (!has_heading(&self, "psi_D"))
    recast(&self, INTIMA_WORD_SPREAD, INTIMA_ROLE_SPREAD, depth >= 0 ? 1 : 2);
  recast(&self, INTIMA_WORD_GROUP, INTIMA_ROLE_LABEL, depth >= 0 ? 1 : 2);
  if (depth < 0)
    find_depths(&self);
  drop_bystanders(&self);
  return self;
}

void intima_columns_clear(IntimaColumns *self) {
  g_clear_pointer(&self->of, g_free);
}

int intima_columns_depth_for(const IntimaColumns *self, int column) {
  for (int depth = column - 1; depth >= 0; depth--)
    if (self->of[depth].role == INTIMA_ROLE_DEPTH)
      return depth;
  return next_in_role(self, column, INTIMA_ROLE_DEPTH);
}

int intima_columns_find_spreads(const IntimaColumns *self, int column, gboolean *marks) {
  g_autoptr(GHashTable) subjects = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *own = intima_text_subject(heading_of(self, column)->full);
  int twins = 0;
  for (int value = -1; (value = next_in_role(self, value, INTIMA_ROLE_VALUE)) >= 0;) {
    char *subject = intima_text_subject(heading_of(self, value)->full);
    twins += value != column && g_str_equal(subject, own);
    g_hash_table_add(subjects, subject);
  }
  int count = 0;
  int before = next_in_role(self, -1, INTIMA_ROLE_VALUE);
  for (int other = 0; other < self->count; other++) {
    before = self->of[other].role == INTIMA_ROLE_VALUE ? other : before;
    if (self->of[other].role != INTIMA_ROLE_SPREAD)
      continue;
    g_autofree char *subject = intima_text_subject(heading_of(self, other)->full);
    marks[other] = *subject && !twins && g_hash_table_contains(subjects, subject)
                       ? g_str_equal(subject, own)
                       : before == column;
    count += marks[other];
  }
  return count;
}

char *intima_columns_name(const IntimaColumns *self, int column) {
  const char *full = heading_of(self, column)->full;
  return *full && intima_column_find(self->block, full) == column
             ? g_strdup(full)
             : g_strdup_printf("%d", column + 1);
}

int intima_column_find(const IntimaBlock *block, const char *wanted) {
  guint64 number = 0;
  const gboolean is_number =
      g_ascii_string_to_unsigned(wanted, 10, 1, block->headings.width, &number, NULL);
  /* Intima's own tables have both H and h, M and m; and pandas calls the second column 1. */
  for (int leniency = 0; leniency < 3 && !is_number; leniency++) {
    int found = -1;
    for (int column = 0; column < block->headings.width; column++) {
      const char *full = block->headings.of[column].full;
      if (leniency == 0 ? g_str_equal(wanted, full)
                        : intima_text_equal(wanted, full, leniency == 2))
        found = found == -1 ? column : -2;
    }
    if (found != -1)
      return found;
  }
  return (int)number - 1;
}
