/* Models and fits for the tests of fitting and optimising. */
#ifndef POISIM_TESTS_FIT_SUPPORT_H
#define POISIM_TESTS_FIT_SUPPORT_H

#include "support/models.h"

#include <stdbool.h>

enum { TIMES = 14 };
extern const double one_to_fourteen[TIMES], in_bed[TIMES];

/* Parameters a, b and c, all 1, and a stock N with a Poisson inflow `arrival` at `rate`. It runs
 * from 0 to 14 in steps of 1. */
poisim_experiment *arrivals(const char *rate, poisim_method method);

/* A fit of the experiment, which this frees, with each of the letters as a parameter from 1. */
poisim_fit *fit_of(poisim_experiment *experiment, const char *letters, double lower, double upper);

/* The same for a formula of those parameters, observed at the times from 1 to 14. */
poisim_fit *curve_fit(const char *formula, const double *values, const char *letters, double lower,
                      double upper);

/* The SIR model of the boarding school with its data, ready to run. */
poisim_experiment *school(void);
poisim_fit *school_fit(poisim_experiment *experiment, double beta, double gamma);

void assert_fit_ends(poisim_fit *fit, poisim_search_outcome outcome);
bool warns(const poisim_fit *fit, const char *text);

/* A progress callback that cancels once `done` reaches *user, a uint64_t. */
int cancel_at(void *user, uint64_t done, uint64_t total);

#endif
