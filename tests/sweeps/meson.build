test_programs += {
  'sweeps_clone': files('clone.c'),
  'sweeps_sweep': files('sweep.c'),
}
