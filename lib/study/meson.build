lib_sources += files(
  'sensitivity.c',
  'sensitivity_estimates.c',
  'sweep.c',
  'sweep_run.c',
)
subdir('markov')
