lib_sources += files('handle.c', 'sampler.c', 'single.c', 'stream.c')
kernel_sources += files('batch.c')
