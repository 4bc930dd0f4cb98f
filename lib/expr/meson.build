lib_sources += files('lexer.c', 'parser.c')
