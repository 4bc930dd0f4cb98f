# A workload is a file here, its declaration in bench.h, and a line of the table in main.c.
workload_sources = files(
  'epidemic.c',
)

# The hand-written loops get what the library denies itself: this processor's instructions, and
# fused multiply-adds.
workloads = static_library(
  'workloads',
  workload_sources,
  c_args: ['-DHAVE_INLINE'] + cc.get_supported_arguments('-march=native', '-ffp-contract=fast'),
  override_options: ['optimization=3'],
  dependencies: poisim_dep,
)

is_release = get_option('optimization') == '3' and get_option('b_sanitize') == 'none'
bench = executable(
  'bench',
  files('main.c', 'measure.c'),
  c_args: '-DBENCH_RELEASE=@0@'.format(is_release.to_int()),
  link_with: workloads,
  dependencies: poisim_dep,
)
benchmark('bench', bench, timeout: 1800)

# Only the agreement of the answers can fail this; the times are not judged.
test('bench_answers', bench, args: ['-r', '1'], suite: 'bench', timeout: 600)

benchmark('scaling', executable('scaling', 'scaling.c', dependencies: poisim_dep), timeout: 600)

benchmark('step-error', executable('step-error', 'step-error.c', dependencies: poisim_dep), timeout: 1800)
