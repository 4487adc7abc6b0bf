#include "files/table/blocks.h"

#include "base/error.h"
#include "files/table/words.h"

#include <glib/gi18n.h>
#include <math.h>

enum { MOST_BLOCKS = 1000, MOST_FOOTERS = 12, FOOTER_LABEL_COLUMNS = 4 };

typedef enum { BLANK, WORDS, DATA, UNDECIDED } RowKind;

typedef struct {
  const IntimaGrid *grid;
  int count;
  guint8 *kind; /* RowKind */
} Rows;

static int neighbour(const Rows *rows, int row, int step) {
  do
    row += step;
  while (row >= 0 && row < rows->count && rows->kind[row] == BLANK);
  return row >= 0 && row < rows->count ? row : -1;
}

static gboolean has_number(const Rows *rows, int row, int column) {
  return row >= 0 && rows->kind[row] != WORDS &&
         intima_grid_cell(rows->grid, row, column)->kind == INTIMA_CELL_NUMBER;
}

static gboolean has_text(const Rows *rows, int row, int column, const char *text) {
  return row >= 0 && g_str_equal(intima_grid_cell(rows->grid, row, column)->text, text);
}

/* "Depth,488,561" above numbers, or "Mean,49.8,3" below: it starts with text where they have none.
 * A label that goes on from row to row is not that. */
static gboolean is_words_with_numbers(const Rows *rows, int row) {
  const int lead = intima_grid_lead(rows->grid, row);
  const IntimaCell *cell = intima_grid_cell(rows->grid, row, lead);
  const int above = neighbour(rows, row, -1);
  const int below = neighbour(rows, row, 1);
  return cell->kind == INTIMA_CELL_TEXT && !has_text(rows, above, lead, cell->text) &&
         !has_text(rows, below, lead, cell->text) &&
         (has_number(rows, above, lead) ||
          (has_number(rows, below, lead) && intima_grid_row(rows->grid, below)->numbers >= 2));
}

/* pandas calls unnamed columns 0, 1, 2… */
static gboolean numbers_the_columns(const Rows *rows, int row) {
  const IntimaRow *cells = intima_grid_row(rows->grid, row);
  const int lead = intima_grid_lead(rows->grid, row);
  const int below = neighbour(rows, row, 1);
  for (int column = lead; column < cells->count; column++) {
    char name[16];
    g_snprintf(name, sizeof name, "%d", column - lead);
    if (!has_text(rows, row, column, name))
      return FALSE;
  }
  return lead <= 1 && neighbour(rows, row, -1) < 0 && has_number(rows, below, 0) &&
         (lead == 1 || intima_grid_cell(rows->grid, below, 0)->number <= 0);
}

/* A row with one number is data if it looks like the data beside it, but for what is missing. */
static gboolean is_incomplete_data(const Rows *rows, int row, int model) {
  if (model < 0 || (intima_grid_row(rows->grid, row)->count == 1 && neighbour(rows, row, -1) < 0))
    return FALSE;
  for (int column = 0; column < intima_grid_row(rows->grid, row)->count; column++) {
    const IntimaCellKind kind = intima_grid_cell(rows->grid, row, column)->kind;
    const IntimaCellKind usual = intima_grid_cell(rows->grid, model, column)->kind;
    if (kind == INTIMA_CELL_NUMBER)
      return usual != INTIMA_CELL_TEXT;
    if (kind == INTIMA_CELL_TEXT && usual != INTIMA_CELL_TEXT)
      return FALSE;
  }
  return FALSE;
}

static void decide_incomplete_rows(Rows *rows, int step) {
  int model = -1;
  for (int row = step > 0 ? 0 : rows->count - 1; row >= 0 && row < rows->count; row += step) {
    if (rows->kind[row] == UNDECIDED && is_incomplete_data(rows, row, model))
      rows->kind[row] = DATA;
    if (rows->kind[row] == UNDECIDED && step < 0)
      rows->kind[row] = WORDS;
    if (rows->kind[row] == DATA && intima_grid_row(rows->grid, row)->numbers >= 2)
      model = row;
    else if (rows->kind[row] != DATA && rows->kind[row] != BLANK)
      model = -1;
  }
}

static void classify(Rows *rows) {
  for (int row = 0; row < rows->count; row++) {
    const IntimaRow *cells = intima_grid_row(rows->grid, row);
    if (cells->is_comment || cells->numbers == 0)
      rows->kind[row] = cells->texts > 0 ? WORDS : BLANK;
    else
      rows->kind[row] = cells->numbers >= 2 ? DATA : UNDECIDED;
  }
  for (int row = 0; row < rows->count; row++)
    if (rows->kind[row] == DATA &&
        (is_words_with_numbers(rows, row) || numbers_the_columns(rows, row)))
      rows->kind[row] = WORDS;
  decide_incomplete_rows(rows, 1);
  decide_incomplete_rows(rows, -1);
}

static void block_free(gpointer data) {
  IntimaBlock *self = data;
  g_array_unref(self->rows);
  intima_headings_clear(&self->headings);
  g_free(self);
}

static const char *summary_label(const IntimaBlock *block, guint index) {
  for (int column = 0; column < FOOTER_LABEL_COLUMNS; column++) {
    const IntimaCell *cell = intima_block_cell(block, index, column);
    guint earlier = 0;
    if (cell->kind != INTIMA_CELL_TEXT || !intima_text_is(cell->text, INTIMA_WORD_SUMMARY))
      continue;
    while (!g_str_equal(intima_block_cell(block, earlier, column)->text, cell->text))
      earlier++;
    if (earlier == index)
      return cell->text;
  }
  return NULL;
}

static void drop_summaries(IntimaBlock *block) {
  for (int i = 0; i < MOST_FOOTERS && block->rows->len > 0; i++) {
    const char *label = summary_label(block, block->rows->len - 1);
    if (!label)
      return;
    block->footer = label;
    g_array_set_size(block->rows, block->rows->len - 1);
  }
}

/* Takes the data from *row on, and leaves *row after it. */
static IntimaBlock *take_block(const Rows *rows, int *row, int words_from) {
  IntimaBlock *block = g_new(IntimaBlock, 1);
  int width = 0;
  *block = (IntimaBlock){rows->grid, g_array_new(FALSE, FALSE, sizeof(int))};
  for (; *row < rows->count && rows->kind[*row] != WORDS; ++*row) {
    if (rows->kind[*row] == DATA) {
      g_array_append_val(block->rows, *row);
      width = MAX(width, intima_grid_row(rows->grid, *row)->count);
    }
  }
  block->headings =
      intima_headings_read(rows->grid, g_array_index(block->rows, int, 0), words_from, width);
  if (*row < rows->count && intima_grid_row(rows->grid, *row)->numbers > 0)
    block->footer = intima_grid_cell(rows->grid, *row, intima_grid_lead(rows->grid, *row))->text;
  drop_summaries(block);
  return block;
}

/* Whether its first column of numbers goes on from where that of the block before it ended. */
static gboolean continues(const IntimaBlock *block, const IntimaBlock *before) {
  int column = 0;
  while (column < block->headings.width &&
         intima_block_cell(block, 0, column)->kind != INTIMA_CELL_NUMBER)
    column++;
  const IntimaCell *first = intima_block_cell(before, 0, column);
  const IntimaCell *last = intima_block_cell(before, before->rows->len - 1, column);
  if (first->kind != INTIMA_CELL_NUMBER || last->kind != INTIMA_CELL_NUMBER)
    return FALSE;
  const double step = intima_block_cell(block, 0, column)->number - last->number;
  return last->number >= first->number ? step > 0 : step < 0;
}

/* Pairs of a label and its numbers, or a few numbers, before the headings of the real table. */
static gboolean is_metadata(const IntimaBlock *block) {
  gboolean labelled = TRUE;
  for (guint i = 0; i < block->rows->len; i++)
    labelled &= intima_block_cell(block, i, 0)->kind == INTIMA_CELL_TEXT;
  for (int column = 0; column < block->headings.width; column++)
    if (intima_text_is(block->headings.of[column].full, INTIMA_WORD_DEPTH) ||
        intima_text_is(block->headings.of[column].name, INTIMA_WORD_AXIS))
      return FALSE;
  return labelled || (block->rows->len < INTIMA_FEWEST_READINGS && block->headings.first_row < 0);
}

static int first_remark(const Rows *rows, int from) {
  for (int row = from; row < rows->count && rows->kind[row] != DATA; row++)
    if (rows->kind[row] == WORDS && !intima_grid_row(rows->grid, row)->is_comment)
      return row;
  return -1;
}

/* Takes `block`. A comment, or the headings once more, may interrupt a table; other text not. */
static gboolean add_block(GPtrArray *blocks, IntimaBlock *block, int remark, int *line,
                          GError **error) {
  IntimaBlock *before = blocks->len > 0 ? blocks->pdata[blocks->len - 1] : NULL;
  const gboolean has_headings = block->headings.first_row >= 0;
  g_ptr_array_add(blocks, block);
  if (!before || is_metadata(before))
    return TRUE;
  if (!has_headings && !is_metadata(block))
    intima_headings_copy(&block->headings, &before->headings);
  if (!continues(block, before) ||
      (remark >= 0 && has_headings && !intima_headings_equal(&block->headings, &before->headings)))
    return TRUE;
  if (remark >= 0 && !has_headings) {
    g_autofree char *shown = intima_excerpt(
        intima_grid_cell(block->grid, remark, intima_grid_lead(block->grid, remark))->text);
    *line = intima_grid_row(block->grid, remark)->line;
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” stands among the readings; remove it, or start its line with #"),
                       shown);
  }
  g_array_append_vals(before->rows, block->rows->data, block->rows->len);
  before->footer = block->footer;
  g_ptr_array_remove_index(blocks, blocks->len - 1);
  return TRUE;
}

static void drop_metadata(GPtrArray *blocks) {
  guint tables = 0;
  for (guint i = 0; i < blocks->len; i++)
    tables += !is_metadata(blocks->pdata[i]);
  for (guint i = blocks->len; tables > 0 && i-- > 0;)
    if (is_metadata(blocks->pdata[i]))
      g_ptr_array_remove_index(blocks, i);
}

GPtrArray *intima_blocks_find(const IntimaGrid *grid, int *line, GError **error) {
  g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func(block_free);
  g_autofree guint8 *kinds = g_new0(guint8, grid->rows->len + 1);
  Rows rows = {grid, (int)grid->rows->len, kinds};
  gint64 cells = 0;
  classify(&rows);
  for (int row = 0, words_from = 0, found = 0; row < rows.count; row++) {
    if (kinds[row] != DATA)
      continue;
    IntimaBlock *block = take_block(&rows, &row, words_from);
    cells += (gint64)block->headings.width * (block->rows->len + 1);
    if (block->rows->len == 0)
      block_free(block);
    else if (!add_block(blocks, block, first_remark(&rows, words_from), line, error))
      return NULL;
    if (++found > MOST_BLOCKS || cells > 2 * (gint64)INTIMA_MAX_CELLS) {
      g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                  _("the file is over the limit of %d tables or %d cells"), MOST_BLOCKS,
                  INTIMA_MAX_CELLS);
      return NULL;
    }
    words_from = row;
  }
  drop_metadata(blocks);
  return g_steal_pointer(&blocks);
}
