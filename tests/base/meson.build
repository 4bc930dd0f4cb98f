test_programs += {'base': files('base.c'), 'stability': files('stability.c')}
