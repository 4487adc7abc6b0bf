ui_resources = gnome.compile_resources('ui-resources', 'ui.gresource.xml',
  c_name: 'intima_ui', source_dir: ['.', '../data/icons'])
