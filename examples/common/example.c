#include "example.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* A correct estimate is further off than this many standard errors 1 time in 150,000. */
#define SIGMAS 4.5
#define LEVEL 0.95

static int failed;

void example_fail(const char *sentence)
{
    fflush(stdout);
    fprintf(stderr, "error: %s\n", sentence);
    exit(EXIT_FAILURE);
}

size_t example_replications(int argc, char **argv, size_t usual)
{
    if (argc < 2)
        return usual;
    char *end;
    errno = 0;
    unsigned long count = strtoul(argv[1], &end, 10);
    if (argc > 2 || !isdigit((unsigned char)argv[1][0]) || *end || errno || count < 2)
        example_fail("the one argument is the number of replications, a whole number from 2");
    return count;
}

poisim_experiment *example_experiment(poisim_model *model)
{
    poisim_experiment *experiment = poisim_experiment_new(model);
    if (!experiment)
        example_fail(poisim_model_error(model));
    poisim_experiment_set_threads(experiment, 0);
    return experiment;
}

static int show_progress(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    fprintf(stderr, "\r%llu of %llu replications", (unsigned long long)done,
            (unsigned long long)total);
    return 0;
}

poisim_results *example_run(poisim_experiment *experiment, size_t count)
{
    int on_terminal = isatty(STDERR_FILENO);
    if (on_terminal)
        poisim_experiment_set_progress(experiment, show_progress, NULL);
    fflush(stdout);
    poisim_results *results = poisim_experiment_run(experiment, 0, count);
    if (on_terminal)
        fprintf(stderr, "\r%60s\r", "");
    if (!results)
        example_fail(poisim_experiment_error(experiment));
    for (size_t i = 0; i < poisim_results_warning_count(results); i++)
        fprintf(stderr, "warning: %s\n", poisim_results_warning(results, i));
    return results;
}

const double *example_column(const poisim_results *results, const char *output)
{
    const double *values = poisim_results_column(results, output);
    if (!values)
        example_fail(poisim_results_error(results));
    return values;
}

typedef poisim_status (*interval_method)(poisim_sample *, double, poisim_side, poisim_interval *);

static example_estimate estimate_with(interval_method method, const double *values, size_t count)
{
    poisim_sample *sample = poisim_sample_new(values, count);
    poisim_interval interval;
    double error;
    if (method(sample, LEVEL, POISIM_TWO_SIDED, &interval) != POISIM_OK ||
        poisim_sample_standard_error(sample, &error) != POISIM_OK)
        example_fail(poisim_sample_error(sample));
    poisim_sample_free(sample);
    return (example_estimate){interval.estimate, error, interval.low, interval.high};
}

example_estimate example_mean_of(const double *values, size_t count)
{
    return estimate_with(poisim_sample_mean_interval, values, count);
}

example_estimate example_mean(const poisim_results *results, const char *output)
{
    return example_mean_of(example_column(results, output), poisim_results_count(results));
}

example_estimate example_proportion(const poisim_results *results, const char *output)
{
    return estimate_with(poisim_sample_proportion_interval, example_column(results, output),
                         poisim_results_count(results));
}

example_estimate example_certain(double value)
{
    return (example_estimate){value, 0, value, value};
}

static void print_line(const char *label, const char *estimate, const char *interval,
                       const char *exact, const char *note)
{
    printf("%-32s %10s  %22s %10s%s%s\n", label, estimate, interval, exact, *note ? "  " : "",
           note);
}

void example_heading_with_note(const char *label, const char *note)
{
    print_line(label, "estimate", "95% interval", "exact", note);
}

void example_heading(const char *label)
{
    example_heading_with_note(label, "");
}

/* Enough decimals for two digits of the interval's half-width, or else for six of the value. */
static int decimals_for(example_estimate estimate)
{
    double half_width = (estimate.high - estimate.low) / 2;
    double last_digit = half_width > 0 ? half_width / 10 : fabs(estimate.value) / 1e5;
    return last_digit > 0 ? (int)fmin(fmax(ceil(-log10(last_digit)), 0), 8) : 0;
}

void example_row_with_note(const char *label, example_estimate estimate, double exact,
                           double allowance, const char *note)
{
    char value[32], interval[64] = "-", truth[32] = "-";
    int decimals = decimals_for(estimate);
    snprintf(value, sizeof value, "%.*f", decimals, estimate.value);
    if (estimate.high > estimate.low)
        snprintf(interval, sizeof interval, "%.*f to %.*f", decimals, estimate.low, decimals,
                 estimate.high);
    if (!isnan(exact))
        snprintf(truth, sizeof truth, "%.*f", decimals, exact);
    print_line(label, value, interval, truth, note);

    double tolerance = SIGMAS * estimate.standard_error + allowance;
    if (isnan(exact) || fabs(estimate.value - exact) <= tolerance)
        return;
    char claim[256];
    snprintf(claim, sizeof claim, "'%s', %.9g, is within %.3g of %.9g", label, estimate.value,
             tolerance, exact);
    example_check(0, claim);
}

void example_row(const char *label, example_estimate estimate, double exact, double allowance)
{
    example_row_with_note(label, estimate, exact, allowance, "");
}

void example_check(int holds, const char *claim)
{
    if (holds)
        return;
    fflush(stdout);
    fprintf(stderr, "error: it is not true that %s\n", claim);
    failed = 1;
}

void example_wrote(const char *file)
{
    printf("Wrote %s in the current folder.\n", file);
}

void example_save(poisim_report *report, const char *file)
{
    if (poisim_report_save_file(report, file) != POISIM_OK)
        example_fail(poisim_report_error(report));
    example_wrote(file);
}

static void save_and_free(poisim_report *report, const char *file)
{
    example_save(report, file);
    poisim_report_free(report);
}

void example_save_diagram(const poisim_model *model, const char *file)
{
    poisim_report *report = poisim_report_new();
    poisim_report_write_diagram(report, model);
    save_and_free(report, file);
}

void example_save_plot(poisim_plot *plot, const char *file)
{
    poisim_report *report = poisim_report_new();
    poisim_report_write_plot(report, plot);
    poisim_plot_free(plot);
    save_and_free(report, file);
}

int example_status(void)
{
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
