/* Models whose step bias is known. */
#ifndef POISIM_TESTS_ADVICE_SUPPORT_H
#define POISIM_TESTS_ADVICE_SUPPORT_H

#include "support/models.h"

/* X starts at `initial` and leaves at `rate`, until time 1. For the rate "X" its mean is then
 * initial * (1 - dt)^(1 / dt) while dt <= 1. */
poisim_experiment *decay(const char *initial, const char *rate, double dt);

/* x' = v, v' = `acceleration`, from (1, 0), with the output x. */
poisim_experiment *second_order(const char *acceleration, double stop, double dt);

/* At a level of 0.95 and a relative tolerance. This frees the experiment. */
poisim_advice *advice_on(poisim_experiment *experiment, unsigned halvings, size_t replications,
                         double relative);

void assert_covers(poisim_interval interval, double truth);

#endif
