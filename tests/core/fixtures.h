/* The models that several of the core's tests use. */
#ifndef POISIM_TESTS_CORE_FIXTURES_H
#define POISIM_TESTS_CORE_FIXTURES_H

#include "support/models.h"

poisim_stock *add_guarded(poisim_model *model, const char *name, poisim_stock_kind kind,
                          const char *initial, poisim_guard guard);
poisim_flow *add_poisson(poisim_model *model, const char *name, poisim_stock *from,
                         poisim_stock *to, const char *rate);
poisim_flow *add_steady(poisim_model *model, const char *name, poisim_stock *from, poisim_stock *to,
                        const char *rate);

/* S, I and R from (1000, 1, 0), with the parameters p and D, until I is 0. It checks nothing, so it
 * can be built while allocations fail. */
poisim_model *epidemic(unsigned order, poisim_guard guard);

/* Adds to it each way in which guards settle rival flows. */
poisim_model *crowded_epidemic(void);

/* A discrete X that starts at 0, and its Poisson inflow "arrival". */
poisim_model *arrivals(const char *rate);

/* One step of length 1. */
poisim_results *step_once(poisim_model *model, size_t count, const char *const *outputs);

#endif
