lib_sources += files('experiment.c', 'results.c', 'run.c', 'settings.c', 'worker.c')
