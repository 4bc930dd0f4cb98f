foreach name : ['references', 'refusals', 'solvers', 'transitions']
  test_programs += {'markov_' + name: files(name + '.c', 'chains.c')}
endforeach
