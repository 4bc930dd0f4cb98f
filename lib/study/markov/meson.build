lib_sources += files(
  'chain.c',
  'choices.c',
  'distribution.c',
  'eliminate.c',
  'enumerate.c',
  'evaluate.c',
  'limit.c',
  'machine.c',
  'size.c',
  'sweep.c',
  'transient.c',
)
