/* Chains in few words. */
#ifndef POISIM_TESTS_MARKOV_CHAINS_H
#define POISIM_TESTS_MARKOV_CHAINS_H

#include "support/models.h"

poisim_flow *add_jump(poisim_model *model, const char *name, poisim_stock *from, poisim_stock *to,
                      const char *rate);

/* The papers' epidemic, the M/M/1 shop `Q`, and Ehrenfest's boxes with all molecules in `A`. */
poisim_model *epidemic(const char *susceptible, unsigned order);
poisim_model *shop(void);
poisim_model *ehrenfest(const char *molecules);

/* This frees the model. */
poisim_chain *chain_of(poisim_model *model);

/* Each fails the test if there is no distribution, and frees the chain. */
poisim_distribution *at_time(poisim_chain *chain, double elapsed);
poisim_distribution *absorbed(poisim_chain *chain);
poisim_distribution *stationary(poisim_chain *chain);

double mean_in(poisim_distribution *distribution, const char *formula);
double sd_in(poisim_distribution *distribution, const char *formula);

/* The formula is Binomial(n, p), to a relative error of 1e-9 far into the tails. */
void assert_binomial(poisim_distribution *distribution, const char *formula, unsigned n, double p);

#endif
