/* Models that are little more than one formula. */
#ifndef POISIM_TESTS_SINGLE_H
#define POISIM_TESTS_SINGLE_H

#include "support/models.h"

/* The auxiliary x, and the stock `area`, which integrates it. */
static inline poisim_model *model_of(const char *formula)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_aux(model, "x", formula);
    poisim_model_add_flow(model, "gain", NULL, add_continuous(model, "area", "0"),
                          POISIM_DETERMINISTIC, "x");
    return model;
}

/* Replication 0. This frees the model. */
static inline poisim_sim *sim_over(poisim_model *model, double start, double stop, double dt)
{
    poisim_experiment *experiment = experiment_of(model, 1, 1, NULL);
    poisim_experiment_set_time(experiment, start, stop, dt);
    poisim_sim *sim = sim_of(experiment, 0);
    poisim_experiment_free(experiment);
    return sim;
}

/* The name has these values, now and after each step. This frees the simulation. */
static inline void assert_path(poisim_sim *sim, const char *name, const double *path, int count)
{
    for (int i = 0; i < count; i++) {
        step(sim, i > 0);
        double value = value_of(sim, name);
        ck_assert_msg(fabs(value - path[i]) < 1e-9, "%s is %.12g after %d steps, not %.12g", name,
                      value, i, path[i]);
    }
    poisim_sim_free(sim);
}

/* run_model() with the check that the results are the same however they are computed. */
static inline poisim_results *run_reproducibly(poisim_model *model, double stop, double dt,
                                               size_t count, const char *const *outputs)
{
    poisim_experiment *experiment = experiment_of(model, stop, dt, outputs);
    poisim_results *results = run(experiment, count);
    assert_reproducible(experiment);
    poisim_experiment_free(experiment);
    return results;
}

#endif
