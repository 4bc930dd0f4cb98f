/* A stage "X", which the flow "exit" leaves for the stock "Y", and a parameter "D" of 4. */
#ifndef POISIM_TESTS_STAGES_STAGE_H
#define POISIM_TESTS_STAGES_STAGE_H

#include "support/models.h"

struct stage {
    poisim_model *model;
    poisim_stock *x, *y;
    poisim_flow *exit;
};

/* A mixture if `sojourn` starts with erlang, series or parallel, else a delay. */
poisim_flow *add_exit(const struct stage *stage, const char *name, poisim_stock *to,
                      const char *sojourn);

/* Without `sojourn`, there is no exit yet. */
struct stage stage_of(poisim_stock_kind kind, const char *initial, const char *sojourn);

/* Valid until the next call. */
const double *response_of(poisim_experiment *experiment, const char *flow, size_t count);

/* The sum of shares[i] * ((i + 1) dt)^power. */
double moment_of(const double *shares, size_t count, double dt, int power);

/* The column counts the successes of `n` independent trials. */
void assert_binomial(const poisim_results *results, const char *name, unsigned n, double p);

#endif
