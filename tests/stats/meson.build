test_programs += {'sample': files('sample.c')}
