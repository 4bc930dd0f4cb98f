# These use the library from outside, as its users do. A sanitized library would need its users to
# be sanitized too.
if get_option('b_sanitize') != 'none' or meson.is_cross_build() or meson.is_subproject()
  subdir_done()
endif

uses = ['headers']
consumers = ['subproject']
if get_option('default_library') != 'static'
  uses += 'shared'
  consumers += ['c_shared', 'cmake', 'cpp', 'fortran', 'python', 'coupled']
endif
if get_option('default_library') != 'shared'
  uses += 'static'
  consumers += 'c_static'
endif
install_environment = {'CC': ' '.join(cc.cmd_array())}
if mpi_dep.found() and mpi_launcher.found() and mpi_package != [] and 'shared' in uses
  uses += 'mpi'
  install_environment += mpi_environment + {'LAUNCHER': mpi_launcher.full_path()}
endif

foreach kind, ways : {'install': uses, 'consumer': consumers}
  script = find_program(kind == 'install' ? 'use.sh' : 'consume.sh')
  foreach way : ways
    test(
      kind + '_' + way,
      script,
      args: [way, meson.project_source_root(), meson.project_build_root()],
      env: install_environment,
      suite: 'install',
      # Installing brings the build folder up to date. The subproject has a long build of its own.
      is_parallel: way == 'subproject',
      priority: way == 'subproject' ? 1 : 0,
      timeout: 600,
    )
  endforeach
endforeach
