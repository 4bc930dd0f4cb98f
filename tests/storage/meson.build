clinic_source = files('clinic.c')
foreach name : ['damage', 'results', 'sim']
  test_programs += {'storage_' + name: files(name + '.c') + clinic_source}
endforeach

test(
  'storage_kept',
  executable(
    'test_storage_kept',
    files('kept.c') + clinic_source,
    c_args: '-DKEPT_FOLDER="@0@"'.format(meson.current_source_dir()),
    include_directories: test_include,
    link_with: test_support,
    dependencies: test_deps,
  ),
  args: 'storage_kept',
  timeout: 600,
)
