/** @file
 * Running an experiment or a sweep over the ranks of an MPI communicator. This is libpoisim-mpi,
 * which pkg-config knows as poisim-mpi; poisim.h does not include it.
 *
 * The calls are collective: every rank of the communicator makes the same one, with an experiment
 * or a sweep that it has built alike. The host initialises and finalises MPI. MPI is called on the
 * calling thread alone, so MPI_THREAD_FUNNELED is enough for an experiment with threads.
 *
 * All ranks get the same status and the same sentence, which is written to `message` unless that is
 * NULL, cut to `message_size` bytes with its NUL. It is "" after a success. A failure of MPI itself
 * goes to the communicator's error handler; if that returns, the status is POISIM_ERROR_SYSTEM on
 * the ranks that saw the failure.
 */
#ifndef POISIM_MPI_H
#define POISIM_MPI_H

#include <poisim/sweep.h>

/* MPI's old C++ bindings would need a library of their own. */
#if !defined(OMPI_SKIP_MPICXX) && !defined(MPICH_SKIP_MPICXX)
#define OMPI_SKIP_MPICXX 1
#define MPICH_SKIP_MPICXX 1
#endif
#include <mpi.h>

POISIM_BEGIN_DECLS

/** Shares out the replications `first` to `first + count - 1`. Every rank gets the results that
 * poisim_experiment_run() would give, bit for bit, and frees them; `*results` is NULL on failure.
 * A rank's progress callback is told of its own part, and a cancel on any rank ends the results
 * there. */
POISIM_API poisim_status poisim_mpi_run(poisim_experiment *experiment, MPI_Comm communicator,
                                        uint64_t first, size_t count, poisim_results **results,
                                        char *message, size_t message_size);

/** Shares out the sets of the sweep, and leaves it on every rank as poisim_sweep_run() would. The
 * outcome of an earlier run is lost, also on failure. */
POISIM_API poisim_status poisim_mpi_run_sweep(poisim_sweep *sweep, MPI_Comm communicator,
                                              uint64_t first, size_t count, char *message,
                                              size_t message_size);

/** poisim_mpi_run() for Fortran and for bindings: `communicator` is the integer that Fortran's
 * `use mpi`, MPI_Comm_c2f() or mpi4py's py2f() gives. */
POISIM_API poisim_status poisim_mpi_run_f(poisim_experiment *experiment, int communicator,
                                          uint64_t first, size_t count, poisim_results **results,
                                          char *message, size_t message_size);

/** poisim_mpi_run_sweep() in the same form. */
POISIM_API poisim_status poisim_mpi_run_sweep_f(poisim_sweep *sweep, int communicator,
                                                uint64_t first, size_t count, char *message,
                                                size_t message_size);

POISIM_END_DECLS

#endif
