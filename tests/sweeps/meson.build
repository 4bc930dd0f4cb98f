test_programs += {
  'sweeps_clone': files('clone.c'),
}
