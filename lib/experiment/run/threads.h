/* Starting the threads of a job, and waiting for them while the host is told of progress. */
#ifndef POISIM_EXPERIMENT_RUN_THREADS_H
#define POISIM_EXPERIMENT_RUN_THREADS_H

#include "base/processors.h"
#include "experiment/experiment.h"

#include <pthread.h>

/* What a worker needs to run on a thread. It must be the first member of the worker's struct. */
struct thread {
    pthread_t id;
    void (*work)(void *worker);
    atomic_bool finished;
};

/* An array of workers. The first has no thread of its own: the caller does its work, between
 * starting the others and joining them. */
struct thread_group {
    void *workers;
    size_t count, worker_size;
    size_t started; /* the first worker included */
};

/* Starts `work` for each worker but the first. Returns false, and starts no more, if the system
 * refuses a thread. Those that did start must be joined either way. */
bool poisim_start_threads(struct thread_group *group, void (*work)(void *worker));

/* Waits for the threads to finish. Unless `poll` is NULL, it is called meanwhile on the caller's
 * thread, after each pause of so many nanoseconds. */
void poisim_join_threads(struct thread_group *group, void (*poll)(void *context), void *context,
                         long pause);

#endif
