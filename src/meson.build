# The layers, from the bottom up. Each may use those before it; `app` and `cli` never each other.
foreach layer : ['base', 'model', 'solver', 'study', 'files', 'plot', 'session', 'cli', 'app']
  subdir(layer)
endforeach

core_dependencies = [
  cc.find_library('m'),
  cc.find_library('gif', has_headers: 'gif_lib.h'),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gsl', version: '>= 2.7'),
  dependency('libzip', version: '>= 1.7'),
  dependency('pangocairo', include_type: 'system'),
  dependency('zlib'),
]
includes = include_directories('.', '..')

core = declare_dependency(
  link_with: static_library('intima-core',
    base_sources, model_sources, solver_sources, study_sources, files_sources, plot_sources,
    dependencies: core_dependencies, include_directories: includes),
  link_whole: static_library('intima-data', data_resources, dependencies: core_dependencies),
  dependencies: core_dependencies,
  include_directories: includes,
)

intima_cli = executable('intima-cli', cli_sources, dependencies: core, install: true)

# It needs no GTK, and so can be tested without a display.
session = declare_dependency(
  link_with: static_library('intima-session', session_sources,
    dependencies: core.partial_dependency(compile_args: true, includes: true),
  ),
  dependencies: core,
)

gtk_dependencies = [
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
widgets = declare_dependency(
  link_whole: static_library('intima-widgets', app_sources, ui_resources,
    dependencies: [core.partial_dependency(compile_args: true, includes: true), gtk_dependencies],
  ),
  dependencies: [session, gtk_dependencies],
)

intima = executable('intima', 'app/main.c', dependencies: widgets, install: true)
