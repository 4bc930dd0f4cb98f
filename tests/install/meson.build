# These use the library from outside, as its users do. A sanitized library would need its users to
# be sanitized too.
if get_option('b_sanitize') != 'none' or meson.is_cross_build() or meson.is_subproject()
  subdir_done()
endif

use_library = find_program('use.sh')
ways = ['headers', 'subproject']
ways += get_option('default_library') != 'static' ? ['shared'] : []
ways += get_option('default_library') != 'shared' ? ['static'] : []
foreach way : ways
  test(
    'install_' + way,
    use_library,
    args: [way, meson.project_source_root(), meson.project_build_root()],
    env: {'CC': ' '.join(cc.cmd_array())},
    suite: 'install',
    # Installing brings the build folder up to date, and writes a log there.
    is_parallel: way == 'subproject',
    timeout: 600,
  )
endforeach
