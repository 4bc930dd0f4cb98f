/** @file
 * Stages: stocks that things leave after a sojourn of a given distribution.
 *
 * Ownership, failures and threads are as in model.h, which also has poisim_model_add_erlang().
 */
#ifndef POISIM_STAGES_H
#define POISIM_STAGES_H

#include <poisim/model.h>

POISIM_BEGIN_DECLS

/** Makes `from` a stage of hidden compartments in series and in parallel. `structure` is one of
 * `exponential(mean)`, `erlang(order, mean)`, `series(a, b, ...)` and
 * `parallel(weight, a, weight, b, ...)`, where a and b are structures again. Means and weights are
 * formulas and may change during a run. */
POISIM_API poisim_flow *poisim_model_add_mixture(poisim_model *model, const char *name,
                                                 poisim_stock *from, poisim_stock *to,
                                                 const char *structure);

/** Adds the smallest usual mixture whose sojourn has this mean and standard deviation. `sd` is at
 * least mean / 50. poisim_flow_formula() gives the structure that was chosen. */
POISIM_API poisim_flow *poisim_model_add_matched_mixture(poisim_model *model, const char *name,
                                                         poisim_stock *from, poisim_stock *to,
                                                         double mean, double sd);

/** Makes `from` a stage in which each arrival is given its time of leaving. `sojourn` is one of
 * `fixed(time)`, `uniform(low, high)`, `triangular(low, mode, high)`, `exponential(mean)`,
 * `gamma(shape, scale)`, `lognormal(log_mean, log_sd)`, `weibull(shape, scale)` and
 * `empirical(table)`. Its arguments are formulas that keep their value during a replication. */
POISIM_API poisim_flow *poisim_model_add_delay(poisim_model *model, const char *name,
                                               poisim_stock *from, poisim_stock *to,
                                               const char *sojourn);

/** Starts the stage with its content spread over all ages as a steady inflow leaves it, instead of
 * having just entered. If `inflow` is NULL, the stock's initial formula gives the content.
 * Otherwise `inflow` is a formula for the rate that has long been entering, and the content is
 * Poisson(inflow * mean sojourn), or that mean for a continuous stock. The stage has one
 * exit, and outflows that compete with it are not taken into account. */
POISIM_API poisim_status poisim_stock_set_steady_state(poisim_stock *stage, const char *inflow);

POISIM_END_DECLS

#endif
