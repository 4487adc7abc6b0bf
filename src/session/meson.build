session_sources = files(
  'band-keeper.c',
  'cell-keeper.c',
  'clock.c',
  'deadline-keeper.c',
  'editing.c',
  'explorer.c',
  'export-job.c',
  'history.c',
  'playback.c',
  'request.c',
  'session.c',
  'worker.c',
)
