public_include = include_directories('.')

# The header of an optional library is installed only with that library.
absent_headers = expat_dep.found() ? [] : ['import.h']
absent_headers += 'mpi.h' # lib/mpi installs it
install_subdir('poisim', install_dir: get_option('includedir'), exclude_files: absent_headers)
