# These use the library from outside, as its users do. A sanitized library would need its users to
# be sanitized too.
if get_option('b_sanitize') != 'none' or meson.is_cross_build() or meson.is_subproject()
  subdir_done()
endif

use_library = find_program('use.sh')
ways = ['headers', 'subproject']
ways += get_option('default_library') != 'static' ? ['shared'] : []
ways += get_option('default_library') != 'shared' ? ['static'] : []
install_environment = {'CC': ' '.join(cc.cmd_array())}
if mpi_dep.found() and mpi_launcher.found() and mpi_package != [] and 'shared' in ways
  ways += 'mpi'
  install_environment += mpi_environment + {'LAUNCHER': mpi_launcher.full_path()}
endif
foreach way : ways
  test(
    'install_' + way,
    use_library,
    args: [way, meson.project_source_root(), meson.project_build_root()],
    env: install_environment,
    suite: 'install',
    # Installing brings the build folder up to date, and writes a log there.
    is_parallel: way == 'subproject',
    timeout: 600,
  )
endforeach
