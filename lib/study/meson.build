lib_sources += files(
  'advice.c',
  'advice_modes.c',
  'advice_runs.c',
  'advice_spectrum.c',
  'advice_verdicts.c',
  'sensitivity.c',
  'sensitivity_estimates.c',
  'sweep.c',
  'sweep_run.c',
)
subdir('markov')
