/* A table, CSV, a diagram and four kinds of plot for an outbreak, with and without a campaign.
 *
 * Ten infectious people come to a town of 2000. A campaign cuts contacts by a share, `effect`, from
 * day 20. Draw the files with `dot -Tsvg -O outbreak.dot` and `gnuplot outbreak-*.gp`.
 *
 * Usage: outbreak-report [REPLICATIONS]
 */
#include "example.h"

#include <stdio.h>

enum { NO_CAMPAIGN, CAMPAIGN, SCENARIOS = 3 };
static const double effects[SCENARIOS] = {0, 0.4, 0.6};
static const char *const labels[SCENARIOS] = {"no campaign", "40% fewer contacts",
                                              "60% fewer contacts"};

static poisim_model *outbreak(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "beta", 0.44);
    poisim_model_add_param(model, "latency", 3);
    poisim_model_add_param(model, "duration", 5);
    poisim_model_add_param(model, "effect", 0);
    poisim_stock *well = poisim_model_add_stock(model, "Susceptible", POISIM_DISCRETE, "2000");
    poisim_stock *exposed = poisim_model_add_stock(model, "Exposed", POISIM_DISCRETE, "0");
    poisim_stock *ill = poisim_model_add_stock(model, "Infectious", POISIM_DISCRETE, "10");
    poisim_stock *immune = poisim_model_add_stock(model, "Recovered", POISIM_DISCRETE, "0");
    poisim_model_add_flow(model, "infection", well, exposed, POISIM_POISSON,
                          "beta * Infectious * Susceptible / 2010");
    poisim_model_add_erlang(model, "onset", exposed, ill, 2, "latency");
    poisim_model_add_erlang(model, "recovery", ill, immune, 3, "duration");
    poisim_event *campaign = poisim_model_add_event_at(model, "campaign", "20", NULL);
    poisim_event_set(campaign, "beta", "beta * (1 - effect)");
    poisim_model_stop_when(model, "Exposed + Infectious == 0");
    return model;
}

static void write_tables(const poisim_results *results)
{
    poisim_report *report = poisim_report_new();
    poisim_report_write_summary(report, results, 0.95);
    printf("With %s:\n\n%s\n", labels[CAMPAIGN], poisim_report_text(report));
    poisim_report_write_outputs_csv(report, results);
    example_save(report, "outbreak-outputs.csv");
    poisim_report_write_bands_csv(report, results, 0.95);
    example_save(report, "outbreak-bands.csv");
    poisim_report_free(report);
}

static void plot_in_time(poisim_results *const *results)
{
    poisim_plot *plot = poisim_plot_new();
    poisim_plot_set_titles(plot, NULL, "Day", "Infectious people");
    poisim_plot_add_bands(plot, labels[NO_CAMPAIGN], results[NO_CAMPAIGN], "ill");
    poisim_plot_add_bands(plot, labels[CAMPAIGN], results[CAMPAIGN], "ill");
    example_save_plot(plot, "outbreak-bands.gp");

    plot = poisim_plot_new();
    poisim_plot_set_titles(plot, "Twelve outbreaks of each kind", "Day", "Infectious people");
    poisim_plot_add_paths(plot, labels[NO_CAMPAIGN], results[NO_CAMPAIGN], "ill", 12);
    poisim_plot_add_paths(plot, labels[CAMPAIGN], results[CAMPAIGN], "ill", 12);
    example_save_plot(plot, "outbreak-paths.gp");
}

static void plot_outputs(poisim_results *const *results)
{
    poisim_plot *histogram = poisim_plot_new(), *boxes = poisim_plot_new();
    poisim_plot *scatter = poisim_plot_new();
    poisim_plot_set_titles(histogram, NULL, "Most people ill at once", "Replications (%)");
    poisim_plot_set_titles(boxes, NULL, NULL, "Cases");
    poisim_plot_set_titles(scatter, NULL, "Length of the outbreak (days)", "Cases");
    for (int i = 0; i < SCENARIOS; i++) {
        poisim_sample *peak = poisim_results_sample(results[i], "peak");
        poisim_sample *cases = poisim_results_sample(results[i], "cases");
        poisim_plot_add_histogram(histogram, labels[i], peak);
        poisim_plot_add_box(boxes, labels[i], cases);
        poisim_plot_add_points(scatter, labels[i], example_column(results[i], "days"),
                               example_column(results[i], "cases"),
                               poisim_results_count(results[i]));
        poisim_sample_free(peak);
        poisim_sample_free(cases);
    }
    example_save_plot(histogram, "outbreak-histogram.gp");
    example_save_plot(boxes, "outbreak-boxes.gp");
    example_save_plot(scatter, "outbreak-scatter.gp");
}

int main(int argc, char **argv)
{
    size_t replications = example_replications(argc, argv, 2000);
    poisim_model *model = outbreak();
    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_set_time(experiment, 0, 1000, 0.1);
    poisim_experiment_set_seed(experiment, 42);
    poisim_experiment_add_output(experiment, "cases", "2000 - Susceptible");
    poisim_experiment_add_output(experiment, "peak", "time_max(Infectious)");
    poisim_experiment_add_output(experiment, "days", "time");
    poisim_experiment_add_output(experiment, "day of 100 ill", "first_time(Infectious >= 100)");
    poisim_experiment_add_path(experiment, "ill", "Infectious");
    double days[121];
    for (int day = 0; day <= 120; day++)
        days[day] = day;
    poisim_experiment_set_record_times(experiment, days, 121);

    poisim_results *results[SCENARIOS];
    for (int i = 0; i < SCENARIOS; i++) {
        poisim_experiment_set_param(experiment, "effect", effects[i]);
        results[i] = example_run(experiment, replications);
    }
    write_tables(results[CAMPAIGN]);
    example_save_diagram(model, "outbreak.dot");
    plot_in_time(results);
    plot_outputs(results);

    for (int i = 0; i < SCENARIOS; i++)
        poisim_results_free(results[i]);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return example_status();
}
