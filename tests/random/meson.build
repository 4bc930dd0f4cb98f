test_programs += {
  'random_distributions': files('distributions.c', 'draws.c'),
}
