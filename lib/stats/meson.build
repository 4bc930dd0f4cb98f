lib_sources += files('inference.c', 'mean.c', 'moments.c', 'sample.c', 'sketch.c', 'tails.c', 'tally.c')
