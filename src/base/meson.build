base_sources = files(
  'error.c',
  'monitor.c',
  'number.c',
  'startup.c',
  'text.c',
)
