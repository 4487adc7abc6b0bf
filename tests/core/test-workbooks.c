/* Workbooks are read as a spreadsheet program shows them. */

#include "files/formats/package.h"
#include "support/packages.h"
#include "support/readings.h"

static void write_book(GBytes *taken) {
  g_autoptr(GBytes) bytes = taken;
  g_assert_true(g_file_set_contents(scratch("book"), g_bytes_get_data(bytes, NULL),
                                    (gssize)g_bytes_get_size(bytes), NULL));
}

static void test_libreoffice(gconstpointer name) {
  static const struct {
    const char *options, *readings, *report;
  } sheets[] = {
      {"--sheet Plain", RIGHT},
      {"--sheet Fractions", "0:-1.25 0.25:0.07 0.5:1e-09 0.75:123456789012"},
      {"--sheet 'Equal cells'", "0:5±5 0.25:100±100 0.25:100±100 0.5:7±7"},
      {"--sheet Formulas", RIGHT, "skipped: 2"},
      {"--sheet Percent", RIGHT, "(per cent of the wall)"},
      {"--sheet 'Unit in format'", RIGHT, "(mm)"},
      {"--sheet Hidden", RIGHT, "hidden or filtered rows: 2; “Raw” is hidden, and was not read"},
      {"--sheet Hidden --column Old", "0:3 0.25:1 0.5:5", "“Old” is hidden, but was read"},
      {"--sheet Merged --where Diet=fat", WITH_SD, "rows of other curves: 2"},
      {"--sheet Date", "!cell B3 holds the date or time “2025-05-01”"},
      {"--sheet Dated", RIGHT, "“Stained” holds dates"},
      {"--sheet Dated --column Stained", "!cell A2 holds the date"},
      {"--sheet 'Long texts'", NULL, "マクロファージ”, depth “Depth (µm)” (µm); readings: 201,"},
      {"--sheet Secret", "!does not name"},
  };
  const char *path = g_test_get_filename(G_TEST_DIST, "workbooks", name, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(sheets); i++) {
    g_test_message("%s", sheets[i].options);
    if (sheets[i].readings)
      assert_reading(path, sheets[i].options, sheets[i].readings);
    if (sheets[i].report)
      assert_report(path, sheets[i].options, sheets[i].report);
  }
}

static void test_openpyxl(void) {
  assert_prints("/usr/bin/python3 -c '\n"
                "import openpyxl\n"
                "book = openpyxl.Workbook()\n"
                "book.active.append([\"Notes & such\"])\n"
                "sheet = book.create_sheet(\"Section <1>\")\n"
                "sheet[\"B2\"] = \"Aorta\"\n"
                "for row in [[], [\"Depth (µm)\", \"CD68\", \"SD\"], [0, 60, 6], [50, None], [100, "
                "\"104\", 11],\n"
                "            [200, 7, 2], [\"Mean\", \"=AVERAGE(C4:C7)\"]]:\n"
                "    sheet.append([None] + row)\n"
                "book.save(\"one.xlsx\")\n"
                "sheet = book.create_sheet(\"Lipid\")\n"
                "for row in [[\"Depth (mm)\", \"ORO\"], [0, 200], [0.1, 1.125], [0.2, 30]]:\n"
                "    sheet.append(row)\n"
                "book.save(\"two.xlsx\")\n"
                "sheet.sheet_state = \"hidden\"\n"
                "book.save(\"hidden.xlsx\")'",
                "");
  assert_reading("one.xlsx", "", WITH_SD);
  assert_reading("hidden.xlsx", "", WITH_SD);
  assert_reading("two.xlsx", "", "!--sheet from: Section <1>, Lipid");
  assert_reading("two.xlsx", "--sheet lipid", "0:200 0.25:1.125 0.5:30");
  assert_reading("two.xlsx", "--sheet 2", WITH_SD);

  assert_prints("\"$cli\" run --times 1 --measured two.xlsx --sheet lipid -o s.intima 2>/dev/null;"
                "grep ^column= s.intima",
                "column=ORO, Lipid\n");
}

#define HEADINGS "<row><c t='s'><v>0</v></c><c t='inlineStr'><is><t>I</t></is></c></row>"
#define READINGS                                                                                   \
  "<row><c><v>0</v></c><c><v>60</v></c></row><row><c><v>100</v></c><c><v>104</v></c></row>"        \
  "<row><c><v>200</v></c><c><v>7</v></c></row>"
#define STRINGS "<sst><si><t>Depth (_x00B5_m)</t></si></sst>"

static void test_unusual_workbooks(void) {
  write_book(xlsx_of(
      "\xef\xbb\xbf<x:s><x:row><x:c t='s'><x:v>0</x:v></x:c></x:row>"
      "<row><c><v>0</v></c><c><f>1+59</f><v>60</v></c></row>"
      "<row><c><v>50</v></c><c t='e'><v>#DIV/0!</v></c></row>"
      "<row r='900000'><c><v>100</v></c><c><v>104</v></c></row>"
      "<row><c><v>2E2</v></c><c><v>7</v></c></row></x:s>",
      NULL,
      "<sst><si><r><t>Depth (</t></r><r><t>&#181;m)</t></r><rPh><t>(mm)</t></rPh></si></sst>"));
  assert_reading("book", "", RIGHT);

  write_book(
      xlsx_of("<s>" HEADINGS READINGS "</s>", NULL,
              "<sst><si><t>Depth_x000D_(_x00b5_m) _x005F_x0041_ _xD83D__xDE00_</t></si></sst>"));
  assert_report("book", "", "depth “Depth (µm) _x0041_ 😀” (µm)");

  /* XlsxWriter stores 0 for every formula. */
  write_book(xlsx_of("<s>" HEADINGS READINGS
                     "<row><c><v>300</v></c><c><f>B4</f><v>0</v></c></row></s>",
                     NULL, STRINGS));
  assert_reading("book", "", "!cell B5 holds a formula");
}

static void test_damage(void) {
  write_book(xlsx_of("<s><row><c t='s'><v>7</v></c></row></s>", NULL, "<sst/>"));
  assert_reading("book", "", "!damaged");
  write_book(zip_of((const char *const[]){"letter.txt", "Dear all", NULL}));
  assert_reading("book", "", "!cannot be read");

  /* A file that is cut short gives one line, whatever libgsf has to say about it. */
  const char *path = g_test_get_filename(G_TEST_DIST, "workbooks", "libreoffice.xls", NULL);
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
  for (gsize size = 600; size < g_mapped_file_get_length(file) - 2000; size += 9000) {
    write_book(g_bytes_new(g_mapped_file_get_contents(file), size));
    assert_reading("book", "--sheet Plain", "!save it");
  }
}

static void test_a_huge_sheet_blocks_no_other(void) {
  g_autofree char *huge = g_strnfill(INTIMA_MAX_UNPACKED_BYTES + 1, ' ');
  write_book(xlsx_of(huge, "<s>" HEADINGS READINGS "</s>", STRINGS));
  assert_reading("book", "", "!--sheet from: S, T");
  assert_reading("book", "--sheet S", "!over the limit of 32 MB");
  assert_reading("book", "--sheet T", RIGHT);

  write_book(xlsx_of("<s><row><c r='ZZZZ1'><v>7</v></c></row></s>", "<s>" HEADINGS READINGS "</s>",
                     STRINGS));
  assert_reading("book", "--sheet S", "!limit of 16384 columns");
  assert_reading("book", "--sheet T", RIGHT);

  write_book(
      ods_of("<d><table name='S'><table-row number-rows-repeated='999999999'><table-cell value='1' "
             "number-columns-repeated='999999999'/></table-row></table><table name='T'>"
             "<table-row><table-cell value='0'/><table-cell value='60'/></table-row>"
             "<table-row><table-cell value='1'/><table-cell value='104'/></table-row>"
             "<table-row><table-cell value='2'/><table-cell value='7'/></table-row></table></d>"));
  assert_reading("book", "--sheet S", "!limit of 16384 columns");
  assert_reading("book", "--sheet T", "0:60 0.5:104 1:7");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/workbooks/libreoffice/xlsx", "libreoffice.xlsx", test_libreoffice);
  g_test_add_data_func("/workbooks/libreoffice/ods", "libreoffice.ods", test_libreoffice);
  g_test_add_data_func("/workbooks/libreoffice/xls", "libreoffice.xls", test_libreoffice);
  g_test_add_func("/workbooks/openpyxl", test_openpyxl);
  g_test_add_func("/workbooks/unusual", test_unusual_workbooks);
  g_test_add_func("/workbooks/damage", test_damage);
  g_test_add_func("/workbooks/a-huge-sheet-blocks-no-other", test_a_huge_sheet_blocks_no_other);
  return g_test_run();
}
