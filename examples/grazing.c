/* Continuous grass and discrete sheep in one model.
 *
 * With continuous sheep the two come to rest at 60 tons and 28 sheep. Whole sheep keep both
 * swinging until the flock dies out, and then the grass grows to its limit of 200 tons.
 *
 * Usage: grazing [REPLICATIONS]
 */
#include "example.h"

#include <math.h>
#include <stdio.h>

static poisim_model *pasture(poisim_stock_kind kind, const char *flock)
{
    poisim_flow_kind events = kind == POISIM_DISCRETE ? POISIM_POISSON : POISIM_DETERMINISTIC;
    poisim_model *model = poisim_model_new();
    poisim_stock *grass = poisim_model_add_stock(model, "grass", POISIM_CONTINUOUS, "60");
    poisim_stock *sheep = poisim_model_add_stock(model, "sheep", kind, flock);
    poisim_model_add_flow(model, "growth", NULL, grass, POISIM_DETERMINISTIC, "0.2 * grass");
    poisim_model_add_flow(model, "grazing", grass, NULL, POISIM_DETERMINISTIC,
                          "0.005 * grass * sheep");
    poisim_model_add_flow(model, "crowding", grass, NULL, POISIM_DETERMINISTIC, "0.001 * grass^2");
    poisim_model_add_flow(model, "birth", NULL, sheep, events, "0.005 * grass * sheep");
    poisim_model_add_flow(model, "death", sheep, NULL, events, "0.3 * sheep");
    return model;
}

static poisim_results *graze(poisim_stock_kind kind, const char *flock, size_t replications)
{
    poisim_model *model = pasture(kind, flock);
    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_set_time(experiment, 0, 1000, 0.05);
    poisim_experiment_add_output(experiment, "grass", "grass");
    poisim_experiment_add_output(experiment, "sheep", "sheep");
    poisim_experiment_add_output(experiment, "extinct", "sheep == 0");
    poisim_experiment_add_output(experiment, "ungrazed", "lag(sheep, 100) == 0 ? grass : missing");
    /* The logarithm of the grass changes at the rate 0.2 - 0.005 sheep - 0.001 grass. */
    poisim_experiment_add_output(
        experiment, "balance", "time_mean(0.005 * sheep + 0.001 * grass) + log(grass / 60) / time");
    poisim_experiment_add_path(experiment, "grass", "grass");
    poisim_experiment_add_path(experiment, "sheep", "sheep");
    poisim_experiment_set_record_interval(experiment, 1);
    poisim_experiment_set_kept_paths(experiment, 1);
    poisim_results *results = example_run(experiment, replications);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return results;
}

static void draw(const poisim_results *results)
{
    poisim_model *model = pasture(POISIM_DISCRETE, "28");
    example_save_diagram(model, "grazing.dot");
    poisim_model_free(model);

    poisim_plot *plot = poisim_plot_new();
    poisim_plot_set_titles(plot, NULL, "Time", NULL);
    poisim_plot_add_paths(plot, "grass (tons)", results, "grass", 1);
    poisim_plot_add_paths(plot, "sheep", results, "sheep", 1);
    example_save_plot(plot, "grazing.gp");
}

int main(int argc, char **argv)
{
    size_t replications = example_replications(argc, argv, 1000);
    example_heading("From 10 continuous sheep");
    poisim_results *results = graze(POISIM_CONTINUOUS, "10", 1);
    example_row("grass at time 1000", example_certain(*example_column(results, "grass")), 60, 1e-6);
    example_row("sheep at time 1000", example_certain(*example_column(results, "sheep")), 28, 1e-6);
    poisim_results_free(results);

    printf("\n");
    example_heading("From 28 whole sheep");
    results = graze(POISIM_DISCRETE, "28", replications);
    example_row("P(extinct by time 1000)", example_proportion(results, "extinct"), NAN, 0);
    example_row("grass long after that", example_certain(example_mean(results, "ungrazed").value),
                200, 0.001);
    example_row("mean loss rate of the grass", example_mean(results, "balance"), 0.2, 2e-4);
    printf("\n");
    draw(results);
    poisim_results_free(results);
    return example_status();
}
