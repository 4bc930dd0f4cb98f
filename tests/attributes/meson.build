test_programs += {
  'attributes_arrays': files('arrays.c'),
  'attributes_moves': files('moves.c'),
  'attributes_refusals': files('refusals.c'),
}
