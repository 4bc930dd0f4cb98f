mpi_option = get_option('mpi').disable_auto_if(meson.is_subproject())
mpi_dep = dependency('', required: false)
# Debian's name for whichever is the default comes first.
foreach name : mpi_option.allowed() ? ['mpi-c', 'ompi-c', 'mpich'] : []
  if not mpi_dep.found()
    mpi_dep = dependency(name, method: 'pkg-config', required: false, include_type: 'system')
    mpi_package = [name]
  endif
endforeach
if not mpi_dep.found()
  # Without a .pc of MPI's, users compile with mpicc.
  mpi_dep = dependency('mpi', language: 'c', required: mpi_option)
  mpi_package = []
endif
if not mpi_dep.found()
  subdir_done()
endif

mpi_sources = files('experiment.c', 'sweep.c', 'team.c')
libpoisim_mpi = library(
  'poisim-mpi',
  mpi_sources,
  dependencies: [poisim_dep, mpi_dep],
  gnu_symbol_visibility: 'hidden',
  link_args: version_args['mpi'],
  link_depends: version_files['mpi'],
  version: meson.project_version(),
  soversion: 0,
  install: true,
)
install_headers('../../include/poisim/mpi.h', subdir: 'poisim')

poisim_mpi_dep = declare_dependency(link_with: libpoisim_mpi, dependencies: [poisim_dep, mpi_dep])
meson.override_dependency('poisim-mpi', poisim_mpi_dep)

import('pkgconfig').generate(
  name: 'poisim-mpi',
  description: 'Poisson Simulation over the ranks of an MPI communicator',
  libraries: ['-L${libdir}', '-lpoisim-mpi'],
  requires: ['poisim'] + mpi_package,
)

# For the tests and the example: on one host, with more ranks than processors if need be,
# and as root in a container.
mpi_launcher = find_program('mpiexec', 'mpirun', required: false)
mpi_environment = {
  'OMPI_ALLOW_RUN_AS_ROOT': '1',
  'OMPI_ALLOW_RUN_AS_ROOT_CONFIRM': '1',
  'OMPI_MCA_rmaps_base_oversubscribe': '1',
  'PRTE_MCA_rmaps_default_mapping_policy': ':oversubscribe',
  'OMPI_MCA_mpi_yield_when_idle': '1',
  'OMPI_MCA_hwloc_base_binding_policy': 'none',
  'OMPI_MCA_pml': 'ob1',
  'OMPI_MCA_btl': 'self,vader',
  'OMPI_MCA_btl_vader_single_copy_mechanism': 'none',
  'OMPI_MCA_oob_tcp_if_include': 'lo',
  'OMPI_MCA_plm': 'isolated',
  'ASAN_OPTIONS': 'detect_leaks=0',
}
