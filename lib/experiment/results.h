/* The outputs of a range of replications, and what was counted along the way. */
#ifndef POISIM_EXPERIMENT_RESULTS_H
#define POISIM_EXPERIMENT_RESULTS_H

#include "experiment/experiment.h"

struct poisim_results {
    struct plan *plan;
    struct arena arena;
    uint64_t first;
    size_t count, capacity; /* rows */
    bool cancelled;

    size_t column_count;
    const char **column_names;
    size_t *first_columns; /* by output */
    double *values;        /* column after column, each of `capacity` rows */
    unsigned char *statuses;

    size_t failure_count;
    struct error first_failure;
    uint64_t steps;
    uint64_t *tallies;
    LIST(const char *) warnings;
    struct error *error; /* apart, since a look-up in constant results can fail */
};

/* With room for `count` rows. Sets `results` only if it succeeds. */
poisim_status poisim_results_new(struct plan *plan, uint64_t first, size_t count,
                                 poisim_results **results, struct error *error);

/* Counts the failures and words the warnings, once the rows are in. */
poisim_status poisim_results_finish(poisim_results *results, poisim_experiment *experiment);

#endif
