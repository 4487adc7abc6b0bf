study_sources = files(
  'kinds.c',
  'kit/range.c',
  'kit/rows.c',
  'kit/runner.c',
  'kit/setting.c',
  'kit/study.c',
  'paper.c',
  'sensitivity.c',
  'sweep/sweep-runner.c',
  'sweep/sweep-study.c',
  'sweep/sweep.c',
)
