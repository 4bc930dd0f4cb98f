test_programs += {
  'stats_accumulators': files('accumulators.c'),
  'stats_compare': files('compare.c'),
  'stats_coverage': files('coverage.c'),
  'stats_sample': files('sample.c'),
  'stats_series': files('series.c'),
}
