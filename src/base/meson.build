base_sources = files(
  'blocks.c',
  'error.c',
  'monitor.c',
  'number.c',
  'startup.c',
  'text.c',
)
