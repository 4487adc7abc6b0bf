# Those that scenario files need, which is all that the library reads and writes.
document_sources = files(
  'document.c',
  'io/input.c',
  'io/keyfile.c',
  'io/output.c',
  'io/png.c',
  host_machine.system() == 'windows' ? 'io/plain-replacement.c' : 'io/replacement.c',
  'stored-profile.c',
  'view.c',
)

files_sources = files(
  'io/csv.c',
  'io/sequence.c',
  'lesson.c',
  'library.c',
  'table/blocks.c',
  'table/columns.c',
  'table/delimited.c',
  'table/grid.c',
  'table/groups.c',
  'table/headings.c',
  'table/import.c',
  'table/offers.c',
  'table/selection.c',
  'table/series.c',
  'table/words.c',
  'table/workbook.c',
  'table/xlsx.c',
  'tables.c',
)
