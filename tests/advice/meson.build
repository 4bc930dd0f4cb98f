foreach name : ['calls', 'deterministic', 'modes', 'stochastic']
  test_programs += {'advice_' + name: files(name + '.c', 'support.c')}
endforeach
