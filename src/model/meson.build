model_sources = files(
  'equations.c',
  'frame.c',
  'jacobian.c',
  'measured.c',
  'model.c',
  'parameters.c',
  'scenario.c',
  'shape.c',
  'summary.c',
  'units.c',
)
