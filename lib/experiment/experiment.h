/* A snapshot of a model, its settings, and the plans that have been compiled for them. */
#ifndef POISIM_EXPERIMENT_EXPERIMENT_H
#define POISIM_EXPERIMENT_EXPERIMENT_H

#include "engine/block.h"

#include <poisim/experiment.h>

enum { MOST_THREADS = 1024 };

struct poisim_experiment {
    struct snapshot *model;
    struct arena arena;
    struct escape escape;
    LIST(const struct formula *) outputs;
    struct names output_names;
    LIST(const char *) warnings; /* about the model */
    char time_warning[256];

    struct conditions conditions;
    double *inputs;
    bool has_time, keep_going;
    double warm_up;
    poisim_method method;
    unsigned threads;
    poisim_progress progress;
    void *progress_user;

    struct plan *plans[2]; /* by `watched`; NULL until needed */
    struct error error;
};

/* Makes sure that the experiment can run, and lends its plan. */
poisim_status poisim_experiment_plan(poisim_experiment *experiment, bool watched,
                                     struct plan **plan);

/* After a change that the plans depend on. */
void poisim_experiment_drop_plans(poisim_experiment *experiment);

/* Makes the failure that the experiment has just been told of one that it remembers. */
static inline poisim_status remember(poisim_experiment *experiment, poisim_status status)
{
    experiment->error.sticks |= status != POISIM_OK;
    return status;
}

#endif
