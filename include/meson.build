public_include = include_directories('.')
install_subdir('poisim', install_dir: get_option('includedir'))
