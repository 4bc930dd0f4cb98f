lib_sources += files(
  'sweep.c',
  'sweep_run.c',
)
