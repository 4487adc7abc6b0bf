#include "files/table/headings.h"

#include "files/table/words.h"

#include <string.h>

enum { MOST_HEADING_ROWS = 4 };

typedef struct {
  const IntimaGrid *grid;
  int data;
  IntimaHeadings *headings;
  const char **unit; /* of each column */
} Reader;

static gboolean holds_data(const Reader *self, int column) {
  const IntimaCellKind kind = intima_grid_cell(self->grid, self->data, column)->kind;
  return kind == INTIMA_CELL_NUMBER || kind == INTIMA_CELL_MISSING;
}

static gboolean names_a_depth(const char *text) {
  return intima_text_is(text, INTIMA_WORD_DEPTH) || intima_text_is(text, INTIMA_WORD_AXIS) ||
         intima_text_is(text, INTIMA_WORD_UNIT);
}

static gboolean starts_by_naming_a_depth(const char *text) {
  g_autofree char *start = g_strndup(text, strcspn(text, " :="));
  return !strpbrk(text, ":=") && names_a_depth(start);
}

static const char *lead_text(const IntimaGrid *grid, int row) {
  return intima_grid_cell(grid, row, intima_grid_lead(grid, row))->text;
}

/* As "Pixel size,0.65" or "Image:,aorta.tif". "Distance,488" is a heading. */
static gboolean is_metadata(const IntimaGrid *grid, int row) {
  const IntimaRow *cells = intima_grid_row(grid, row);
  const char *lead = lead_text(grid, row);
  return g_str_has_suffix(lead, ":") ||
         (cells->texts == 1 && cells->numbers > 0 && !names_a_depth(lead) &&
          intima_grid_cell(grid, row, intima_grid_lead(grid, row))->kind == INTIMA_CELL_TEXT);
}

static gboolean is_title(const IntimaGrid *grid, int row) {
  const IntimaRow *cells = intima_grid_row(grid, row);
  return cells->texts + cells->numbers == 1 && intima_grid_lead(grid, row) == 0 &&
         !starts_by_naming_a_depth(lead_text(grid, row));
}

static gboolean is_bracketed(const char *text) {
  return *text && strchr("([", *text) && strchr(")]", text[strlen(text) - 1]);
}

static gboolean is_row_of_units(const IntimaGrid *grid, int row) {
  gboolean all_bracketed = TRUE;
  for (int column = 0; column < intima_grid_row(grid, row)->count; column++) {
    const char *text = intima_grid_cell(grid, row, column)->text;
    if (*text && intima_text_is(text, INTIMA_WORD_UNIT))
      return TRUE;
    if (*text && names_a_depth(text))
      return FALSE;
    all_bracketed &= !*text || is_bracketed(text);
  }
  return all_bracketed;
}

static int filled_width(const IntimaGrid *grid, int row) {
  int width = intima_grid_row(grid, row)->count;
  while (width > 0 && intima_grid_cell(grid, row, width - 1)->kind == INTIMA_CELL_EMPTY)
    width--;
  return width;
}

/* R and pandas write no heading, not even an empty one, over their row names. */
static int shift_of(const Reader *self, int row) {
  const int count = intima_grid_row(self->grid, row)->count;
  const IntimaCell *first = intima_grid_cell(self->grid, self->data, 0);
  const IntimaCell *next =
      intima_grid_cell(self->grid, MIN(self->data + 1, (int)self->grid->rows->len - 1), 0);
  const gboolean row_names = first->kind == INTIMA_CELL_TEXT ||
                             (strspn(first->text, "0123456789") == strlen(first->text) &&
                              (first->number > 0 || next->number == 1));
  return count >= 2 && count == filled_width(self->grid, self->data) - 1 && row_names &&
         holds_data(self, count);
}

static void prepend(char **text, const char *part) {
  g_autofree char *old = *text;
  *text = g_strconcat(part, *old && *part ? " " : "", old, NULL);
}

static void take_row(Reader *self, int row, gboolean units) {
  const int shift = shift_of(self, row);
  const char *spanning = "";
  for (int column = 0; column < self->headings->width; column++) {
    IntimaHeading *heading = &self->headings->of[column];
    const char *text = intima_grid_cell(self->grid, row, column - shift)->text;
    if (*text)
      spanning = names_a_depth(text) ? "" : text;
    if (units)
      self->unit[column] = text;
    else if (*heading->name)
      prepend(&heading->group, *text ? text : spanning);
    else
      prepend(&heading->name, text);
  }
  self->headings->first_row = row;
}

/* Whether the headings so far leave a column without a name, or two with the same. */
static gboolean needs_row_above(const Reader *self) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gboolean has_depth = FALSE;
  gboolean first_is_unnamed = FALSE;
  for (int column = 0; column < self->headings->width; column++) {
    const IntimaHeading *heading = &self->headings->of[column];
    if (!holds_data(self, column))
      continue;
    if (column == 0 && !*heading->name)
      first_is_unnamed = TRUE;
    else if (!*heading->name ||
             !g_hash_table_add(seen, g_strconcat(heading->group, "\n", heading->name, NULL)))
      return TRUE;
    has_depth = has_depth || names_a_depth(heading->name);
  }
  return first_is_unnamed && !has_depth;
}

static void complete(IntimaHeading *heading, const char *unit) {
  g_autofree char *name = heading->name;
  if (!unit || !*unit || !*name)
    heading->name = g_strdup(*name || !unit ? name : unit);
  else
    heading->name = g_strdup_printf(is_bracketed(unit) ? "%s %s" : "%s (%s)", name, unit);
  heading->full = g_strdup(heading->name);
  prepend(&heading->full, heading->group);
}

static void read_rows(Reader *self, int limit) {
  IntimaHeadings *headings = self->headings;
  int taken = 0;
  for (int row = self->data - 1; row >= limit && taken < MOST_HEADING_ROWS; row--) {
    const IntimaRow *cells = intima_grid_row(self->grid, row);
    if (cells->texts == 0 && (cells->numbers == 0 || cells->is_comment))
      continue;
    if (is_metadata(self->grid, row))
      return;
    const gboolean wanted = taken == 0 || needs_row_above(self);
    const gboolean spans =
        taken > 0 && wanted && cells->count > 1 && row + 1 == headings->first_row;
    if (is_title(self->grid, row) && !spans) {
      if (!*headings->title)
        prepend(&headings->title, lead_text(self->grid, row));
      if (taken > 0)
        return;
    } else if (wanted && (taken == 0 || row + 2 >= headings->first_row)) {
      take_row(self, row, taken < 2 && is_row_of_units(self->grid, row));
      taken++;
    } else {
      return;
    }
  }
}

IntimaHeadings intima_headings_read(const IntimaGrid *grid, int data, int limit, int width) {
  IntimaHeadings headings = {width, g_new0(IntimaHeading, width), g_strdup(""), -1};
  g_autofree const char **unit = g_new0(const char *, width);
  for (int column = 0; column < width; column++)
    headings.of[column] = (IntimaHeading){NULL, g_strdup(""), g_strdup("")};
  read_rows(&(Reader){grid, data, &headings, unit}, limit);
  for (int column = 0; column < width; column++)
    complete(&headings.of[column], unit[column]);
  return headings;
}

static void heading_clear(IntimaHeading *heading) {
  g_free(heading->full);
  g_free(heading->name);
  g_free(heading->group);
}

void intima_headings_copy(IntimaHeadings *self, const IntimaHeadings *other) {
  for (int column = 0; column < MIN(self->width, other->width); column++) {
    const IntimaHeading *heading = &other->of[column];
    heading_clear(&self->of[column]);
    self->of[column] =
        (IntimaHeading){g_strdup(heading->full), g_strdup(heading->name), g_strdup(heading->group)};
  }
  self->first_row = other->first_row;
}

gboolean intima_headings_equal(const IntimaHeadings *a, const IntimaHeadings *b) {
  gboolean equal = TRUE;
  for (int column = 0; equal && column < MIN(a->width, b->width); column++)
    equal = g_str_equal(a->of[column].full, b->of[column].full);
  return equal;
}

void intima_headings_clear(IntimaHeadings *self) {
  for (int column = 0; column < self->width; column++)
    heading_clear(&self->of[column]);
  g_free(self->of);
  g_free(self->title);
}
