#include "files/table/workbook.h"

#include "base/error.h"
#include "base/number.h"
#include "files/io/input.h"
#include "files/table/delimited.h"
#include "files/table/xlsx.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static void sheet_clear(gpointer data) {
  IntimaSheet *sheet = data;
  g_clear_pointer(&sheet->blocks, g_ptr_array_unref);
  intima_grid_free(sheet->grid);
  g_clear_error(&sheet->fault);
}

/* Takes the grid. A fault on one sheet does not keep another from being read. */
static void add_sheet(IntimaWorkbook *self, IntimaGrid *grid) {
  IntimaSheet sheet = {grid};
  sheet.blocks = intima_blocks_find(grid, &sheet.fault_line, &sheet.fault);
  g_array_append_val(self->sheets, sheet);
}

static gboolean read_sheets(IntimaWorkbook *self, GBytes *bytes, GError **error) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  /* The container of Excel 97, and of any workbook with a password. */
  if (size >= 4 && memcmp(data, "\xd0\xcf\x11\xe0", 4) == 0)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("this kind of file cannot be read; save it as .xlsx or CSV"));
  if (intima_is_archive(data, size)) {
    g_autoptr(GPtrArray) grids = intima_xlsx_parse(bytes, error);
    while (grids && grids->len > 0)
      add_sheet(self, g_ptr_array_steal_index(grids, 0));
    return grids != NULL;
  }
  if (size > INTIMA_MAX_TEXT_BYTES)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("the file is over the limit of %d MB"),
                       (int)(INTIMA_MAX_TEXT_BYTES >> 20));
  IntimaGrid *grid = intima_delimited_parse(bytes, error);
  if (grid)
    add_sheet(self, grid);
  return grid != NULL;
}

static IntimaWorkbook *workbook_new(const char *path) {
  IntimaWorkbook *self = g_atomic_rc_box_new(IntimaWorkbook);
  *self = (IntimaWorkbook){g_strdup(path), g_array_new(FALSE, FALSE, sizeof(IntimaSheet))};
  g_array_set_clear_func(self->sheets, sheet_clear);
  return self;
}

IntimaWorkbook *intima_workbook_parse(GBytes *bytes, const char *path, GError **error) {
  g_autoptr(IntimaWorkbook) self = workbook_new(path);
  if (read_sheets(self, bytes, error))
    return g_steal_pointer(&self);
  intima_error_locate(error, path, 0);
  return NULL;
}

IntimaWorkbook *intima_workbook_load(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = intima_input_read(path, error);
  return bytes ? intima_workbook_parse(bytes, path, error) : NULL;
}

static void add_numbers(IntimaGrid *grid, IntimaReading reading) {
  const double numbers[] = {reading.depth, reading.value, reading.sd};
  if (!intima_grid_add_row(grid, (int)grid->rows->len + 1, FALSE, NULL))
    return;
  for (size_t i = 0; i < G_N_ELEMENTS(numbers) && !isnan(numbers[i]); i++)
    intima_grid_add_cell(grid, intima_number_exact(numbers[i]).text, TRUE, NULL);
}

IntimaWorkbook *intima_workbook_of_measured(const IntimaMeasured *measured) {
  IntimaWorkbook *self = workbook_new(measured->file);
  IntimaGrid *grid = intima_grid_new("");
  const IntimaReading *readings = (const IntimaReading *)measured->readings->data;
  const char *const headings[] = {_("Depth"), *measured->column ? measured->column : _("Density"),
                                  intima_measured_has_sd(measured) ? _("SD") : ""};
  intima_grid_add_row(grid, 1, TRUE, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(headings); i++)
    intima_grid_add_cell(grid, headings[i], FALSE, NULL);
  if (measured->first < readings[0].depth)
    add_numbers(grid, (IntimaReading){measured->first, NAN});
  for (guint i = 0; i < measured->readings->len; i++)
    add_numbers(grid, readings[i]);
  if (measured->last > readings[measured->readings->len - 1].depth)
    add_numbers(grid, (IntimaReading){measured->last, NAN});
  add_sheet(self, grid);
  return self;
}

IntimaWorkbook *intima_workbook_ref(IntimaWorkbook *self) {
  return g_atomic_rc_box_acquire(self);
}

static void workbook_clear(gpointer data) {
  IntimaWorkbook *self = data;
  g_free(self->path);
  g_array_unref(self->sheets);
}

void intima_workbook_unref(IntimaWorkbook *self) {
  if (self)
    g_atomic_rc_box_release_full(self, workbook_clear);
}
