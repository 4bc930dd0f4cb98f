foreach name : ['clone', 'reports', 'sensitivity', 'sweep', 'table']
  test_programs += {'sweeps_' + name: files(name + '.c', 'support.c')}
endforeach
