data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'intima_data')
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
