foreach name : [
  'callbacks',
  'declarations',
  'experiment',
  'flows',
  'formulas',
  'fusion',
  'guards',
  'model',
  'properties',
  'sim',
]
  test_programs += {'core_' + name: files(name + '.c', 'fixtures.c')}
endforeach
