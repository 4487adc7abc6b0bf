"""Makes the workbooks in this folder: openpyxl lays out synthetic sheets, and LibreOffice saves
them in each format. Run it from this folder, with libreoffice-calc installed."""
import datetime
import pathlib
import subprocess
import tempfile

import openpyxl

HEADINGS = ["Depth (µm)", "CD68"]
READINGS = [[0, 60], [100, 104], [200, 7]]
book = openpyxl.Workbook()
book.remove(book.active)


def add(name, rows):
    sheet = book.create_sheet(name)
    for row in rows:
        sheet.append(row)
    return sheet


def set_format(sheet, column, code):
    for cell in sheet[column][1:]:
        cell.number_format = code


add("Plain", [HEADINGS] + READINGS)["A1"].comment = openpyxl.comments.Comment("1 2 (mm)", "")
add("Fractions", [HEADINGS, [0, -1.25], [100, 0.07], [200, 1e-9], [300, 123456789012]])
add("Equal cells", [HEADINGS + ["SD"], [0, 5, 5], [100, 100, 100], [100, 100, 100], [200, 7, 7]])
add("Formulas", [HEADINGS, [0, "=6*10"], ["=A2+50", "=1/0"], ["=A3+50", "=B2+44"],
                 [150, '=IF(1,"",2)'], [200, '="7"']])

sheet = add("Percent", [["Depth", "Area"], [0, 0.6], [0.25, 1.04], [0.5, 0.07]])
set_format(sheet, "A", "0%")
set_format(sheet, "B", "0.0%")

sheet = add("Unit in format", [["Depth", "CD68"], [0, 60], [0.1, 104], [0.2, 7]])
set_format(sheet, "A", '0.0 "mm"')
set_format(sheet, "B", '[Red]0.0" cells"')

sheet = add("Hidden", [["Raw"] + HEADINGS + ["Old"], [1, 0, 60, 3], [2, 50, 999, 1], [3, 60, 999, 4],
                       [4, 100, 104, 1], [5, 200, 7, 5]])
sheet.row_dimensions[3].hidden = sheet.row_dimensions[4].hidden = True
sheet.column_dimensions["A"].hidden = sheet.column_dimensions["D"].hidden = True

sheet = add("Merged", [["Diet", "Depth (µm)", "CD68", None], [None, None, "Mean", "SD"],
                       ["chow", 0, 2, 1], [None, 100, 9, 1], ["fat", 0, 60, 6],
                       [None, 100, 104, 11], [None, 200, 7, 2]])
for cells in ["A1:A2", "B1:B2", "C1:D1", "A3:A4", "A5:A7"]:
    sheet.merge_cells(cells)

add("Date", [HEADINGS, [0, 60], [100, datetime.date(2025, 5, 1)], [200, 7], [300, 1]])
add("Dated", [["Stained"] + HEADINGS] + [[datetime.date(2025, 5, 1)] + row for row in READINGS])
add("Long texts", [["Depth (µm)", "CD68 マクロファージ", "Note"]] +
    [[row, row % 7, f"{row} " + "äb€"[row % 3] * 90] for row in range(201)])
add("Secret", [HEADINGS] + READINGS).sheet_state = "hidden"

with tempfile.TemporaryDirectory() as scratch:
    source = pathlib.Path(scratch, "libreoffice.xlsx")
    book.save(source)
    for extension in ["xlsx", "ods", "xls"]:
        subprocess.run(["soffice", f"-env:UserInstallation=file://{scratch}/profile", "--headless",
                        "--convert-to", extension, str(source)], check=True)
