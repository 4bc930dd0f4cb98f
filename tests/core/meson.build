foreach name : [
  'callbacks',
  'experiment',
  'flows',
  'formulas',
  'fusion',
  'guards',
  'model',
  'properties',
  'sim',
]
  test_programs += {'core_' + name: files(name + '.c', 'fixtures.c')}
endforeach

allocator_hooks = ['-Wl,--wrap=malloc', '-Wl,--wrap=calloc', '-Wl,--wrap=realloc']
if cc.has_multi_link_arguments(allocator_hooks)
  test(
    'core_allocation',
    executable(
      'test_core_allocation',
      files('allocation.c', 'fixtures.c'),
      include_directories: test_include,
      link_with: test_support,
      link_args: allocator_hooks,
      dependencies: test_deps,
    ),
    args: 'core_allocation',
    timeout: 600,
  )
endif
