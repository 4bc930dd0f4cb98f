lib_sources += files('arena.c', 'error.c', 'isa.c', 'names.c', 'text.c')
