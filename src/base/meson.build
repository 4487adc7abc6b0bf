base_sources = files(
  'blocks.c',
  'error.c',
  'heap.c',
  'monitor.c',
  'number.c',
  'startup.c',
  'text.c',
  'write-guard.c',
)
