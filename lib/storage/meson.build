lib_sources += files('archive.c', 'facts.c', 'merge.c', 'records.c', 'results.c', 'sim.c', 'sweep.c')
