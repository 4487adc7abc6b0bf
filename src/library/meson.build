library_sources = files(
  'batches.c',
  'boundary.c',
  'names.c',
  'results.c',
  'scenarios.c',
  'solving.c',
)
