# This library sees the core's public headers alone.
libpoisim_import = library(
  'poisim-import',
  files(
    'build.c',
    'equation.c',
    'import.c',
    'lexer.c',
    'library.c',
    'names.c',
    'pool.c',
    'survey.c',
    'terms.c',
    'xml.c',
  ),
  dependencies: [poisim_dep, expat_dep],
  gnu_symbol_visibility: 'hidden',
  link_args: version_args['import'],
  link_depends: version_files['import'],
  version: meson.project_version(),
  soversion: 0,
  install: true,
)

poisim_import_dep = declare_dependency(link_with: libpoisim_import, dependencies: poisim_dep)
meson.override_dependency('poisim-import', poisim_import_dep)

import('pkgconfig').generate(
  libpoisim_import,
  name: 'poisim-import',
  description: 'Imports StochSD models into libpoisim',
  requires: 'poisim',
)
