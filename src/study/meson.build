study_sources = files(
  'kinds.c',
  'paper.c',
  'range.c',
  'rows.c',
  'runner.c',
  'sensitivity.c',
  'setting.c',
  'study.c',
  'sweep-runner.c',
  'sweep-study.c',
  'sweep.c',
)
