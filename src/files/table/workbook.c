#include "files/table/workbook.h"

#include "base/error.h"
#include "base/number.h"
#include "files/formats/biff.h"
#include "files/formats/delimited.h"
#include "files/formats/ods.h"
#include "files/formats/xls.h"
#include "files/formats/xlsx.h"
#include "files/io/input.h"
#include "files/sheet/decimals.h"
#include "files/sheet/orientation.h"

#include <glib/gi18n.h>
#include <math.h>

static void sheet_clear(gpointer data) {
  IntimaSheet *sheet = data;
  g_clear_pointer(&sheet->blocks, g_ptr_array_unref);
  intima_grid_free(sheet->grid);
}

static IntimaWorkbook *workbook_new(const char *path) {
  IntimaWorkbook *self = g_atomic_rc_box_new(IntimaWorkbook);
  *self = (IntimaWorkbook){g_strdup(path), g_array_new(FALSE, FALSE, sizeof(IntimaSheet))};
  g_array_set_clear_func(self->sheets, sheet_clear);
  return self;
}

/* Notes and comments may be in any encoding, but the headings hold the names and the unit. */
static gboolean check_headings(const IntimaSheet *sheet, GError **error) {
  for (guint i = 0; i < sheet->blocks->len; i++) {
    const IntimaHeadings *headings = &((const IntimaBlock *)sheet->blocks->pdata[i])->headings;
    if (sheet->blocks->len > 1 && !intima_grid_check_legible(sheet->grid, headings->title, error))
      return FALSE;

    for (int column = 0; column < headings->width; column++)
      if (!intima_grid_check_legible(sheet->grid, headings->of[column].full, error))
        return FALSE;
  }
  return TRUE;
}

/* Takes the grid. A fault on one sheet does not keep another from being read. */
static void add_sheet(IntimaWorkbook *self, IntimaGrid *grid) {
  IntimaSheet sheet = {grid};
  if (!grid->fault)
    sheet.blocks = intima_blocks_find(grid, &sheet.fault_line, &grid->fault);
  if (sheet.blocks && !check_headings(&sheet, &grid->fault))
    g_clear_pointer(&sheet.blocks, g_ptr_array_unref);
  g_array_append_val(self->sheets, sheet);
}

static GPtrArray *read_archive(GBytes *bytes, GError **error) {
  g_autoptr(IntimaPackage) package = intima_package_open(bytes, error);
  if (!package)
    return NULL;

  if (intima_package_size(package, INTIMA_ODS_CONTENT) >= 0)
    return intima_ods_parse(package, error);
  return intima_xlsx_parse(package, error);
}

static GPtrArray *read_grids(GBytes *bytes, GError **error) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  if (intima_is_compound_file(data, size)) {
    g_autoptr(GBytes) records = intima_biff_extract(bytes, error);
    return records ? intima_xls_parse(records, error) : NULL;
  }
  if (intima_is_archive(data, size))
    return read_archive(bytes, error);

  IntimaGrid *grid = intima_delimited_parse(bytes, error);
  if (!grid)
    return NULL;

  GPtrArray *grids = g_ptr_array_new();
  g_ptr_array_add(grids, grid);
  return grids;
}

IntimaWorkbook *intima_workbook_parse(GBytes *bytes, const char *path, GError **error) {
  g_return_val_if_fail(bytes != NULL && path != NULL, NULL);

  g_autoptr(GPtrArray) grids = read_grids(bytes, error);
  if (!grids) {
    intima_error_locate(error, path, 0);
    return NULL;
  }

  IntimaWorkbook *self = workbook_new(path);
  while (grids->len > 0) {
    IntimaGrid *grid = g_ptr_array_steal_index(grids, 0);
    intima_orientation_apply(grid);
    intima_decimals_apply(grid);
    add_sheet(self, grid);
  }
  return self;
}

IntimaWorkbook *intima_workbook_load(const char *path, GError **error) {
  g_return_val_if_fail(path != NULL, NULL);

  g_autoptr(GBytes) bytes = intima_input_read(path, error);
  return bytes ? intima_workbook_parse(bytes, path, error) : NULL;
}

static void add_reading(IntimaGrid *grid, IntimaReading reading) {
  const double numbers[] = {reading.depth, reading.value, reading.sd};
  if (!intima_grid_add_row(grid, (int)grid->rows->len + 1, FALSE, NULL))
    return;

  for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
    intima_grid_add_text(grid, isnan(numbers[i]) ? "" : intima_number_exact(numbers[i]).text, NULL);
}

IntimaWorkbook *intima_workbook_of_measured(const IntimaMeasured *measured) {
  g_return_val_if_fail(measured != NULL, NULL);

  IntimaGrid *grid = intima_grid_new("");
  const char *const headings[] = {_("Depth"), *measured->column ? measured->column : _("Density"),
                                  intima_measured_has_sd(measured) ? _("SD") : ""};
  intima_grid_add_row(grid, 1, TRUE, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(headings); i++)
    intima_grid_add_text(grid, headings[i], NULL);

  /* Where the measured line is longer than its readings, its ends are depths without a value. */
  const IntimaReading *readings = (const IntimaReading *)measured->readings->data;
  if (measured->first < readings[0].depth)
    add_reading(grid, (IntimaReading){measured->first, NAN, NAN});
  for (guint i = 0; i < measured->readings->len; i++)
    add_reading(grid, readings[i]);
  if (measured->last > readings[measured->readings->len - 1].depth)
    add_reading(grid, (IntimaReading){measured->last, NAN, NAN});

  IntimaWorkbook *self = workbook_new(measured->file);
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
