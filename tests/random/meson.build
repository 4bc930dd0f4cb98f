test_programs += {
  'random_distributions': files('distributions.c', 'draws.c'),
  'random_mathematics': files('mathematics.c', 'draws.c'),
  'random_streams': files('streams.c', 'draws.c'),
}

# This one has a flag of its own: it uses vectors wider than the processor's, and GCC remarks on it.
test(
  'random_batches',
  executable(
    'test_random_batches',
    files('batches.c', 'draws.c', 'eight_lanes.c'),
    c_args: cc.get_supported_arguments('-Wno-psabi'),
    include_directories: test_include,
    link_with: test_support,
    dependencies: test_deps,
  ),
  args: 'random_batches',
  timeout: 600,
)
