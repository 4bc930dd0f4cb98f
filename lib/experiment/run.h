/* A run: rows of results that threads take in order and fill in. A row depends on its number
 * alone, so it does not matter which thread or lane gets it. */
#ifndef POISIM_EXPERIMENT_RUN_H
#define POISIM_EXPERIMENT_RUN_H

#include "experiment/results.h"

#include <pthread.h>

struct run {
    poisim_results *results;
    bool keep_going;
    atomic_size_t taken, done;
    atomic_size_t end;     /* rows from here on are not wanted */
    atomic_bool closed;    /* no more are started */
    atomic_bool abandoned; /* and those under way are given up */

    pthread_mutex_t lock; /* for the next two, and the first failure */
    size_t failed_row, fatal_row;
    struct error fatal;

    /* For the caller's thread alone. */
    poisim_progress progress;
    void *user;
    size_t reported;
    double reported_at, cancelled_at;
};

struct worker {
    struct run *run;
    struct block *block;
    bool reports; /* it is on the caller's thread */
    size_t rows[WIDEST_BLOCK];
    bool occupied[WIDEST_BLOCK];
    uint64_t steps;
    uint64_t *tallies;
    pthread_t thread;
    atomic_bool finished;
};

/* Runs rows until none is left. */
void poisim_work(struct worker *worker);

/* Calls the progress callback if it is due, and acts on a cancel. */
void poisim_report_progress(struct run *run);

#endif
