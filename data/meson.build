data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'intima_data')
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')

data_folder = get_option('datadir')
translated_data = [
  i18n.merge_file(input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop',
    po_dir: '../po', install: true, install_dir: data_folder / 'applications'),
  i18n.merge_file(input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml',
    po_dir: '../po', install: true, install_dir: data_folder / 'metainfo'),
]
install_data(app_id + '.gschema.xml', install_dir: data_folder / 'glib-2.0/schemas')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: data_folder / 'mime/packages')
install_data('icons' / app_id + '.svg', install_dir: data_folder / 'icons/hicolor/scalable/apps')
install_man('intima.1', 'intima-cli.1')
# The programs have the lessons built in; these copies are for teachers to start from.
install_subdir('lessons', install_dir: data_folder / 'intima')
install_subdir('examples', install_dir: data_folder / 'intima')
install_subdir('../docs', install_dir: data_folder / 'doc/intima', strip_directory: true)

meson.add_install_script('../build-aux/update-caches', data_folder)
