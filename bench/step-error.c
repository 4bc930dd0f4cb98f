/* The error that the step makes in the mean size of the small epidemic, for each guard.
 *
 *     step-error [replications]
 *
 * prints Markdown tables, and then the advice on the worst case. */
#include <poisim/poisim.h>

#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The exact means solve Ball's final-size equations. */
static const struct stage {
    unsigned order;
    double exact_mean;
} STAGES[] = {{3, 74.957}, {10, 87.882}};

static const double STEPS[] = {0.4, 0.2, 0.1, 0.05, 0.025};
static const poisim_guard GUARDS[] = {POISIM_GUARD_BINOMIAL, POISIM_GUARD_CLIP, POISIM_GUARD_NONE};

static void need(int success, const char *error)
{
    if (!success) {
        fprintf(stderr, "step-error: %s\n", error);
        exit(EXIT_FAILURE);
    }
}

/* Without a guard a compartment can go negative. Its outflow then stops, and so does the run once
 * the total is no longer positive. */
static poisim_experiment *epidemic(unsigned order, poisim_guard guard, double dt)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *susceptible = poisim_model_add_stock(model, "S", POISIM_DISCRETE, "1000");
    poisim_stock *infectious = poisim_model_add_stock(model, "I", POISIM_DISCRETE, "1");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON,
                          "0.0003 * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, NULL, order, "4");
    poisim_stock_set_guard(susceptible, guard);
    poisim_stock_set_guard(infectious, guard);
    poisim_model_stop_when(model, "I <= 0");
    poisim_experiment *experiment = poisim_experiment_new(model);
    need(experiment != NULL, poisim_model_error(model));
    poisim_model_free(model);
    poisim_experiment_set_time(experiment, 0, 1000, dt);
    poisim_experiment_set_threads(experiment, 0);
    poisim_experiment_add_output(experiment, "size", "1000 - S");
    return experiment;
}

static void print_error(const struct stage *stage, poisim_guard guard, double dt, size_t count)
{
    poisim_experiment *experiment = epidemic(stage->order, guard, dt);
    poisim_results *results = poisim_experiment_run(experiment, 0, count);
    need(results != NULL, poisim_experiment_error(experiment));
    poisim_sample *sample = poisim_results_sample(results, "size");
    poisim_interval mean;
    poisim_status status = poisim_sample_mean_interval(sample, 0.95, POISIM_TWO_SIDED, &mean);
    need(status == POISIM_OK, poisim_sample_error(sample));
    printf(" %+.1f ± %.1f |", 100 * (mean.estimate / stage->exact_mean - 1),
           100 * (mean.high - mean.estimate) / stage->exact_mean);
    poisim_sample_free(sample);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}

static void print_advice(size_t count)
{
    poisim_experiment *experiment = epidemic(10, POISIM_GUARD_CLIP, 0.05);
    poisim_advice *advice = poisim_experiment_advise(experiment, 3, count, 0.95, 0, 0.03);
    need(advice != NULL, poisim_experiment_error(experiment));
    poisim_report *report = poisim_report_new();
    poisim_status status = poisim_report_write_advice(report, advice);
    need(status == POISIM_OK, poisim_report_error(report));
    printf("\nAdvice for 3%% with k = 10 and CLIP:\n\n%s", poisim_report_text(report));
    poisim_report_free(report);
    poisim_advice_free(advice);
    poisim_experiment_free(experiment);
}

int main(int argc, char **argv)
{
    char *end = NULL;
    long count = argc > 1 ? strtol(argv[1], &end, 10) : 200000;
    need(argc <= 2 && count >= 1000 && !(end && *end), "give a number of replications, from 1000");
    printf("Error of the mean size in %%, with its 95%% interval, from %ld replications:\n\n"
           "| k | dt | BINOMIAL | CLIP | NONE |\n|---|---|---|---|---|\n",
           count);
    for (const struct stage *stage = STAGES; stage < STAGES + COUNT(STAGES); stage++)
        for (size_t step = 0; step < COUNT(STEPS); step++) {
            printf("| %u | %g |", stage->order, STEPS[step]);
            for (size_t guard = 0; guard < COUNT(GUARDS); guard++)
                print_error(stage, GUARDS[guard], STEPS[step], (size_t)count);
            printf("\n");
            fflush(stdout);
        }
    print_advice((size_t)count / 10);
    return EXIT_SUCCESS;
}
