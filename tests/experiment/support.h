/* Models and readings that the tests of experiments share. */
#ifndef POISIM_TESTS_EXPERIMENT_SUPPORT_H
#define POISIM_TESTS_EXPERIMENT_SUPPORT_H

#include "support/models.h"

/* X starts at `atoms`, and each decays at the rate k = 0.1. It stops when none is left. */
poisim_model *decay_model(const char *atoms);

/* Q is an M/M/1 station that starts empty. */
poisim_model *queue_model(const char *arrival_rate, const char *service_rate);

/* No step is taken. u is uniform from 0 to 1, and `gap` is u, or missing where u is below 0.2. */
poisim_experiment *uniform_experiment(const char *const *outputs);

struct figures {
    uint64_t count, missing;
    double mean, error, sd, median;
};

/* This frees the sample. */
struct figures figures_of(poisim_sample *sample);

/* The counts are equal, and the rest within a relative tolerance, which may be 0. */
void assert_figures_match(struct figures a, struct figures b, double tolerance);

/* A progress callback that cancels once the uint64_t at `user` is reached. */
int cancel_at(void *user, uint64_t done, uint64_t total);

#endif
