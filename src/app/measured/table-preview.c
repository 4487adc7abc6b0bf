#include "app/measured/table-preview.h"

#include "app/shared/widgets.h"

#include <glib/gi18n.h>

enum { ROWS_SHOWN = 40, COLUMNS_SHOWN = 16, ROWS_ABOVE = 5, CELL_CHARACTERS = 18 };

static const char *role_of(const IntimaSelection *selection, int column) {
  if (column == selection->value)
    return _("Density");
  if (column == selection->depth)
    return _("Depth");
  if (selection->depth >= 0 && column == selection->depth + 1 &&
      selection->columns.of[selection->depth].ends_in_next)
    return _("Depth");
  return column == selection->sd ? _("SD") : NULL;
}

static void add_cell(GtkGrid *grid, int across, int down, const char *text, const char *css_class) {
  g_autofree char *start =
      g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 4 * CELL_CHARACTERS));
  const gboolean is_long = g_utf8_strlen(start, -1) > CELL_CHARACTERS;
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", start, "xalign", 1.0, NULL);
  if (is_long)
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", CELL_CHARACTERS,
                 "max-width-chars", CELL_CHARACTERS, NULL);
  gtk_widget_add_css_class(label, css_class);
  gtk_grid_attach(grid, label, across, down, 1, 1);
}

/* The grid's row of the `index`th chosen one; past the end, one that does not exist. */
static int chosen_row(const IntimaSelection *selection, guint index) {
  return index < selection->rows->len ? g_array_index(selection->block->rows, int,
                                                      g_array_index(selection->rows, guint, index))
                                      : -1;
}

static void add_column(GtkGrid *grid, int across, const IntimaSelection *selection, int column,
                       int first_row) {
  const IntimaGrid *cells = selection->sheet->grid;
  const char *role = role_of(selection, column);
  g_autofree char *number = g_strdup_printf("%d", column + 1);
  guint next = 0;
  add_cell(grid, across, 0, role ? role : number, role ? "role" : "dim-label");
  for (int row = first_row; row < MIN(first_row + ROWS_SHOWN, (int)cells->rows->len); row++) {
    const gboolean is_chosen = row == chosen_row(selection, next);
    const IntimaCell *cell = intima_grid_cell(cells, row, column);
    next += is_chosen;
    add_cell(grid, across, row - first_row + 1, cell->text,
             is_chosen && role && intima_cell_has_value(cell) ? "read" : "unread");
  }
}

void intima_table_preview_show(GtkGrid *grid, const IntimaSelection *selection) {
  const IntimaGrid *cells = selection->sheet->grid;
  int first_row = chosen_row(selection, 0);
  if (first_row < 0 && selection->block)
    first_row = g_array_index(selection->block->rows, int, 0);
  first_row = MAX(0, first_row - ROWS_ABOVE);
  for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(GTK_WIDGET(grid)));)
    gtk_grid_remove(grid, child);
  int width = 0;
  for (int row = first_row; row < MIN(first_row + ROWS_SHOWN, (int)cells->rows->len); row++) {
    g_autofree char *line = g_strdup_printf("%d", intima_grid_row(cells, row)->line);
    add_cell(grid, 0, row - first_row + 1, line, "dim-label");
    width = MAX(width, intima_grid_row(cells, row)->count);
  }
  for (int column = 0, across = 1; column < width; column++)
    if (column < COLUMNS_SHOWN || role_of(selection, column))
      add_column(grid, across++, selection, column, first_row);
  intima_keep_left_to_right(grid);
}
