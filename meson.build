project('intima', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['buildtype=release', 'c_std=gnu11', 'warning_level=2'],
)

cc = meson.get_compiler('c')

# pyproject.toml asks for an install into a Python environment, which gets the package alone.
for_python = get_option('python.install_env') != 'prefix'
# -Dauto_features=disabled builds libintima alone. Neither of the two needs GTK.
with_programs = not for_python and not get_option('auto_features').disabled()

app_id = 'org.intima.Intima'

# The API versions are those of Debian 12, so that later releases neither warn nor tempt.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Intima"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-fopenmp-simd', '-fno-math-errno', '-fno-trapping-math',
    '-Wshadow', '-Wformat=2', '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wvla',
    '-Wno-format-nonliteral', '-Wno-unused-parameter', '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('INTIMA_APP_ID', app_id)
config.set_quoted('INTIMA_VERSION', meson.project_version())
config.set_quoted('INTIMA_BIN_DIR', get_option('prefix') / get_option('bindir'))
config.set_quoted('INTIMA_LOCALE_FROM_BIN', '..' / get_option('localedir'))
config.set_quoted('INTIMA_SCHEMAS_FROM_BIN', '..' / get_option('datadir') / 'glib-2.0/schemas')
simd_targets = '"avx512f", "fma", "default"'
if cc.links('''
    __attribute__((target_clones(@0@))) static int one(void) { return 1; }
    int main(void) { return one(); }'''.format(simd_targets),
    args: '-Werror', name: 'choice of instruction set at run time')
  config.set('INTIMA_SIMD_TARGETS', simd_targets)
endif
configure_file(output: 'config.h', configuration: config)

if with_programs
  gnome = import('gnome')
  i18n = import('i18n')
  subdir('po')
  subdir('data')
  subdir('ui')
endif
subdir('src')
# They need Xvfb, procfs and glibc's locales.
if with_programs and host_machine.system() == 'linux'
  subdir('tests')
endif
