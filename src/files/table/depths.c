#include "files/table/depths.h"

enum { NO_COLUMN = -1 };

typedef struct {
  IntimaColumns *columns;
  int first, second; /* The first two columns that are still values. */
  int density;       /* The one that the user has named, or a negative number. */
} DepthSearch;

static int value_after(const IntimaColumns *self, int column) {
  return intima_columns_next(self, column, INTIMA_ROLE_VALUE);
}

static gboolean mark_depth(const DepthSearch *search, int column) {
  search->columns->of[column].role = INTIMA_ROLE_DEPTH;
  return TRUE;
}

static gboolean ask_for_depth(const DepthSearch *search) {
  search->columns->depth_is_unclear = TRUE;
  return mark_depth(search, search->first);
}

static gboolean mark_depths_called(const DepthSearch *search, IntimaWord word) {
  gboolean found = FALSE;
  for (int column = 0; column < search->columns->count; column++)
    if (intima_column_is_value(search->columns, column) &&
        intima_column_is_called(search->columns, column, word))
      found = mark_depth(search, column);
  return found;
}

/* The second may well have such a word too, as in "Cells at this distance". */
static gboolean first_of_two_is_named(const DepthSearch *search) {
  return value_after(search->columns, search->second) == NO_COLUMN &&
         intima_column_names_depth(search->columns, search->first) &&
         mark_depth(search, search->first);
}

static gboolean called_depth(const DepthSearch *search) {
  return mark_depths_called(search, INTIMA_WORD_DEPTH);
}

static gboolean called_x(const DepthSearch *search) {
  return mark_depths_called(search, INTIMA_WORD_AXIS);
}

static gboolean holds_bins(const DepthSearch *search) {
  for (int column = 0; column < search->columns->count; column++)
    if (intima_column_is_value(search->columns, column) && search->columns->of[column].holds_bins)
      return mark_depth(search, column);
  return FALSE;
}

/* The first column would have been the depth, had it not been hidden or turned into dates. */
static gboolean first_was_set_aside(const DepthSearch *search) {
  const IntimaColumns *self = search->columns;
  if (intima_column_has_length(self, search->first))
    return FALSE;

  for (int column = 0; column < search->first; column++) {
    const IntimaColumn *own = &self->of[column];
    const gboolean is_suspect = own->holds_dates || (own->is_hidden && own->is_numeric);
    if (is_suspect && !intima_column_is_called(self, column, INTIMA_WORD_WHEN))
      return ask_for_depth(search);
  }
  return FALSE;
}

static gboolean could_be_row_numbers(const DepthSearch *search) {
  const IntimaColumns *self = search->columns;
  const IntimaColumn *first = &self->of[search->first];
  const char *name = intima_column_title(self, search->first);
  if (value_after(self, search->second) == NO_COLUMN || intima_text_unit(name).found)
    return FALSE;

  /* R keeps the old numbers of the rows that a filter has left. */
  const gboolean alone_is_unnamed = !*name && *intima_column_title(self, search->second);
  return intima_column_counts_rows(first) ||
         (alone_is_unnamed && first->is_whole && first->rises == first->steps);
}

static gboolean surely_are_row_numbers(const DepthSearch *search) {
  const IntimaColumns *self = search->columns;
  const IntimaColumn *first = &self->of[search->first];
  const IntimaColumn *second = &self->of[search->second];
  const char *name = intima_column_title(self, search->first);
  const char *second_name = intima_column_title(self, search->second);

  if (*name && !g_ascii_isdigit(*name) && intima_text_is(name, INTIMA_WORD_INDEX))
    return TRUE;
  if (intima_text_unit(second_name).found || intima_column_is_even(second))
    return TRUE;
  if (search->density == search->second)
    return FALSE;

  return first->first == 1 && second->falls == 0 && second->rises > 0;
}

/* Whole numbers in the first column may number the rows, or be depths in pixels. */
static gboolean follows_row_numbers(const DepthSearch *search) {
  if (!could_be_row_numbers(search))
    return FALSE;

  if (surely_are_row_numbers(search)) {
    search->columns->of[search->first].role = INTIMA_ROLE_NONE;
    return mark_depth(search, search->second);
  }

  const IntimaColumn *second = &search->columns->of[search->second];
  const gboolean second_rises = second->rises == second->steps;

  /* Someone who names a density has seen the columns, and takes the first for the depth. */
  return (second_rises || search->density < 0) && ask_for_depth(search);
}

static gboolean looks_more_like_depth(const DepthSearch *search, int column) {
  const IntimaColumn *columns = search->columns->of;
  return intima_column_is_even(&columns[column]) && !intima_column_is_even(&columns[search->first]);
}

/* As "z (µm)" in a later column. It might also be a measured length, so the numbers must agree. */
static gboolean alone_has_a_length(const DepthSearch *search) {
  const IntimaColumns *self = search->columns;
  int length = NO_COLUMN;
  for (int column = 0; column < self->count; column++) {
    const gboolean varies = self->of[column].rises + self->of[column].falls > 0;
    if (!intima_column_is_value(self, column) || !intima_column_has_length(self, column) || !varies)
      continue;
    if (length != NO_COLUMN)
      return length != search->first && search->density < 0 &&
             looks_more_like_depth(search, length) && ask_for_depth(search);
    length = column;
  }
  if (length == NO_COLUMN || length == search->first || length == search->density)
    return FALSE;

  if (intima_column_is_called(self, length, INTIMA_WORD_UNIT))
    return mark_depth(search, length);

  const IntimaColumn *first = &self->of[search->first];
  const IntimaColumn *own = &self->of[length];
  if (intima_column_is_even(first) && !intima_column_is_even(own))
    return FALSE;
  if (intima_column_is_orderly(own))
    return intima_column_is_orderly(first) ? ask_for_depth(search) : mark_depth(search, length);
  return !intima_column_is_orderly(first) && ask_for_depth(search);
}

static gboolean comes_first(const DepthSearch *search) {
  return mark_depth(search, search->first);
}

/* Each rule marks the depth and returns TRUE, or leaves it to the next rule. */
static gboolean (*const depth_rules[])(const DepthSearch *search) = {
    first_of_two_is_named, /* "x, Cells at this distance" */
    called_depth,          /* "Depth", "Distance (µm)", "µm from lumen" */
    called_x,              /* "X", "X0" */
    holds_bins,            /* "0-50", or "from" and "to" */
    first_was_set_aside,   /* The user is asked. */
    follows_row_numbers,   /* The second column, or the user is asked. */
    alone_has_a_length,    /* "z (µm)", or the user is asked. */
    comes_first,
};

/* Leica writes "Axis [m]" again before each series. */
static void mark_repeated_depths(IntimaColumns *self) {
  const int depth = intima_columns_next(self, NO_COLUMN, INTIMA_ROLE_DEPTH);
  if (!*intima_column_title(self, depth))
    return;

  for (int column = depth + 2; column < self->count; column++)
    if (intima_column_is_value(self, column) &&
        g_str_equal(intima_column_title(self, column), intima_column_title(self, depth)))
      self->of[column].role = INTIMA_ROLE_DEPTH;
}

static gboolean each_depth_leads_a_series(const IntimaColumns *self) {
  gboolean awaits_value = FALSE;
  for (int column = 0; column < self->count; column++) {
    const IntimaRole role = self->of[column].role;
    if (role == INTIMA_ROLE_DEPTH && awaits_value)
      return FALSE;
    if (role == INTIMA_ROLE_DEPTH || role == INTIMA_ROLE_VALUE)
      awaits_value = role == INTIMA_ROLE_DEPTH;
  }
  return !awaits_value;
}

/* Of rival depths, one in µm beats any in pixels. Otherwise the user is asked. */
static void settle_rival_depths(IntimaColumns *self) {
  const int depths = intima_columns_count(self, INTIMA_ROLE_DEPTH);
  if (depths < 2 || each_depth_leads_a_series(self))
    return;

  int in_pixels = 0;
  int winner = NO_COLUMN;
  for (int column = 0; column < self->count; column++) {
    if (self->of[column].role != INTIMA_ROLE_DEPTH)
      continue;
    const IntimaUnitMention mention = intima_text_unit(intima_column_title(self, column));
    if (mention.unit != INTIMA_DEPTH_UNKNOWN)
      winner = column;
    else if (mention.found)
      in_pixels++;
  }

  if (winner == NO_COLUMN || in_pixels != depths - 1) {
    self->depth_is_unclear = TRUE;
    return;
  }
  for (int column = 0; column < self->count; column++)
    if (self->of[column].role == INTIMA_ROLE_DEPTH && column != winner)
      self->of[column].role = INTIMA_ROLE_NONE;
}

void intima_depths_find(IntimaColumns *self, int density) {
  const int first = value_after(self, NO_COLUMN);
  const DepthSearch search = {self, first, value_after(self, first), density};
  if (search.second == NO_COLUMN)
    return;

  for (size_t i = 0; i < G_N_ELEMENTS(depth_rules); i++)
    if (depth_rules[i](&search))
      break;

  mark_repeated_depths(self);
  settle_rival_depths(self);
}
