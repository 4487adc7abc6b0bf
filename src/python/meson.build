python = import('python').find_installation(pure: false)

# The library is linked in, so the package needs no libintima on the system.
python.extension_module('_core', 'binding.c', link_with: library_face, include_directories: includes,
  dependencies: [python.dependency(include_type: 'system'), engine_dependencies],
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  gnu_symbol_visibility: 'hidden', install: true, subdir: 'intima')

python.install_sources(
  'intima/__init__.py',
  'intima/_core.pyi',
  'intima/_errors.py',
  'intima/_results.py',
  'intima/_scenario.py',
  'intima/_solving.py',
  'intima/_values.py',
  'intima/py.typed',
  subdir: 'intima')
