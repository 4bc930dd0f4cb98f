<abi-corpus version='2.1' soname='libpoisim-mpi.so.0'>
  <elf-function-symbols>
    <elf-symbol name='poisim_mpi_run' version='POISIM_MPI_0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='poisim_mpi_run_f' version='POISIM_MPI_0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='poisim_mpi_run_sweep' version='POISIM_MPI_0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='poisim_mpi_run_sweep_f' version='POISIM_MPI_0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='stand-in.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <enum-decl name='poisim_status' id='4641416e'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='POISIM_OK' value='0'/>
      <enumerator name='POISIM_ERROR_ARGUMENT' value='1'/>
      <enumerator name='POISIM_ERROR_MEMORY' value='2'/>
      <enumerator name='POISIM_ERROR_NAME' value='3'/>
      <enumerator name='POISIM_ERROR_FORMULA' value='4'/>
      <enumerator name='POISIM_ERROR_MODEL' value='5'/>
      <enumerator name='POISIM_ERROR_VALUE' value='6'/>
      <enumerator name='POISIM_ERROR_CALLBACK' value='7'/>
      <enumerator name='POISIM_ERROR_LIMIT' value='8'/>
      <enumerator name='POISIM_ERROR_UNSUPPORTED' value='9'/>
      <enumerator name='POISIM_ERROR_SYSTEM' value='10'/>
      <enumerator name='POISIM_ERROR_DATA' value='11'/>
      <enumerator name='POISIM_ERROR_FINISHED' value='12'/>
      <enumerator name='POISIM_ERROR_CONVERGENCE' value='13'/>
      <enumerator name='POISIM_ERROR_FORMAT' value='14'/>
      <enumerator name='POISIM_ERROR_MISMATCH' value='15'/>
    </enum-decl>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <typedef-decl name='MPI_Comm' type-id='ede5c707' id='0013bf71'/>
    <typedef-decl name='__uint64_t' type-id='f0981eeb' id='8910171f'/>
    <typedef-decl name='poisim_experiment' type-id='daf119b4' id='7b296b9b'/>
    <typedef-decl name='poisim_results' type-id='d04305f7' id='d383599e'/>
    <typedef-decl name='poisim_status' type-id='4641416e' id='9011f522'/>
    <typedef-decl name='poisim_sweep' type-id='cef12d71' id='b9f8d1f8'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <pointer-type-def type-id='7f6f351f' size-in-bits='64' id='ede5c707'/>
    <pointer-type-def type-id='7b296b9b' size-in-bits='64' id='286054b2'/>
    <pointer-type-def type-id='d383599e' size-in-bits='64' id='6abfe0ff'/>
    <pointer-type-def type-id='6abfe0ff' size-in-bits='64' id='e10eef4f'/>
    <pointer-type-def type-id='b9f8d1f8' size-in-bits='64' id='ba4c32a9'/>
    <class-decl name='ompi_communicator_t' is-struct='yes' visibility='default' is-declaration-only='yes' id='7f6f351f'/>
    <class-decl name='poisim_experiment' is-struct='yes' visibility='default' is-declaration-only='yes' id='daf119b4'/>
    <class-decl name='poisim_results' is-struct='yes' visibility='default' is-declaration-only='yes' id='d04305f7'/>
    <class-decl name='poisim_sweep' is-struct='yes' visibility='default' is-declaration-only='yes' id='cef12d71'/>
    <function-decl name='poisim_mpi_run' mangled-name='poisim_mpi_run' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='poisim_mpi_run@@POISIM_MPI_0'>
      <parameter type-id='286054b2'/>
      <parameter type-id='0013bf71'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='e10eef4f'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='9011f522'/>
    </function-decl>
    <function-decl name='poisim_mpi_run_f' mangled-name='poisim_mpi_run_f' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='poisim_mpi_run_f@@POISIM_MPI_0'>
      <parameter type-id='286054b2'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='e10eef4f'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='9011f522'/>
    </function-decl>
    <function-decl name='poisim_mpi_run_sweep' mangled-name='poisim_mpi_run_sweep' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='poisim_mpi_run_sweep@@POISIM_MPI_0'>
      <parameter type-id='ba4c32a9'/>
      <parameter type-id='0013bf71'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='9011f522'/>
    </function-decl>
    <function-decl name='poisim_mpi_run_sweep_f' mangled-name='poisim_mpi_run_sweep_f' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='poisim_mpi_run_sweep_f@@POISIM_MPI_0'>
      <parameter type-id='ba4c32a9'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='9011f522'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
