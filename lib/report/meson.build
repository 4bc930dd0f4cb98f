lib_sources += files(
  'csv.c',
  'diagram.c',
  'distributions.c',
  'figures.c',
  'glyphs.c',
  'gnuplot.c',
  'plot.c',
  'report.c',
  'sensitivity.c',
  'summary.c',
  'sweep.c',
  'trajectories.c',
)
