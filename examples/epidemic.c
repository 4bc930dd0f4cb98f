/* The size of an epidemic depends on the distribution of the infectious time, not just its mean.
 *
 * One infectious person meets 1000 susceptibles, and stays infectious for an Erlang(k) time of mean
 * 4. The exact values solve Ball's final-size equations. The printed ones are those of the papers
 * on Poisson Simulation, from 10,000 replications.
 *
 * Usage: epidemic [REPLICATIONS]
 */
#include "example.h"

#include <math.h>
#include <stdio.h>

static example_estimate mean_size(unsigned order, poisim_guard guard, size_t replications)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "p", 0.0003);
    poisim_model_add_param(model, "D", 4);
    poisim_stock *susceptible = poisim_model_add_stock(model, "S", POISIM_DISCRETE, "1000");
    poisim_stock *infectious = poisim_model_add_stock(model, "I", POISIM_DISCRETE, "1");
    poisim_stock *recovered = poisim_model_add_stock(model, "R", POISIM_DISCRETE, "0");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON, "p * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, recovered, order, "D");
    poisim_stock_set_guard(susceptible, guard);
    poisim_stock_set_guard(infectious, guard);
    poisim_model_stop_when(model, "I == 0");

    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_set_time(experiment, 0, 1000, 0.05);
    poisim_experiment_set_seed(experiment, 42);
    poisim_experiment_add_output(experiment, "size", "1000 - S");
    poisim_results *results = example_run(experiment, replications);
    example_estimate size = example_mean(results, "size");

    poisim_results_free(results);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return size;
}

int main(int argc, char **argv)
{
    size_t replications = example_replications(argc, argv, 50000);
    example_heading("k");
    example_row("3", mean_size(3, POISIM_GUARD_BINOMIAL, replications), 74.957, 0.02 * 74.957);
    return example_status();
}
