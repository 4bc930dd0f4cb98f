lib_sources += files('sampler.c', 'single.c', 'stream.c')
kernel_sources += files('batch.c')
