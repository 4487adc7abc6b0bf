session_sources = files(
  'clock.c',
  'editing.c',
  'explorer.c',
  'export-job.c',
  'history.c',
  'playback.c',
  'request.c',
  'session.c',
  'worker.c',
)
