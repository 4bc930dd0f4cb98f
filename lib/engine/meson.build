lib_sources += files(
  'block.c',
  'buffers.c',
  'calls.c',
  'cut.c',
  'delay.c',
  'distributions.c',
  'draws.c',
  'fault.c',
  'lag.c',
  'link.c',
  'lookup.c',
  'queue.c',
  'sim.c',
  'sim_values.c',
  'sojourn.c',
  'withdraw.c',
)
kernel_sources += files('kernels.c')
