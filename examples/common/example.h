/* What the examples share: running an experiment, and printing estimates beside exact values.
 *
 * Unlike the library, these functions print, and exit when something fails.
 */
#ifndef POISIM_EXAMPLE_H
#define POISIM_EXAMPLE_H

#include <poisim/poisim.h>

/* An estimate with its standard error and 95% interval. */
typedef struct example_estimate {
    double value;
    double standard_error;
    double low;
    double high;
} example_estimate;

/* Prints the sentence and exits with a failure. */
_Noreturn void example_fail(const char *sentence);

/* The number of replications: the program's one argument, or `usual` if it has none. */
size_t example_replications(int argc, char **argv, size_t usual);

/* An experiment on the model, set to use all processors. The caller still owns the model. */
poisim_experiment *example_experiment(poisim_model *model);

/* Runs replications 0 to count - 1, with a progress line if stderr is a terminal, and prints the
 * warnings. The caller frees the results. */
poisim_results *example_run(poisim_experiment *experiment, size_t count);

/* The values of an output. */
const double *example_column(const poisim_results *results, const char *output);

/* The mean of an output, and of any values. */
example_estimate example_mean(const poisim_results *results, const char *output);
example_estimate example_mean_of(const double *values, size_t count);

/* How often an output that is 0 or 1 was 1. Its interval also holds for rare events. */
example_estimate example_proportion(const poisim_results *results, const char *output);

/* A value without sampling error, such as that of a deterministic run. */
example_estimate example_certain(double value);

/* Prints the heads of the columns; `label` is that of the first. */
void example_heading(const char *label);

/* Prints "label, estimate, 95% interval, exact value". The example fails if the estimate is further
 * from `exact` than 4.5 standard errors plus `allowance`, which is for the bias of the step and in
 * the units of the estimate. If no exact value is known, pass NAN: nothing is checked. */
void example_row(const char *label, example_estimate estimate, double exact, double allowance);

/* The same two, with one more column of text. */
void example_heading_with_note(const char *label, const char *note);
void example_row_with_note(const char *label, example_estimate estimate, double exact,
                           double allowance, const char *note);

/* The example fails, and says that `claim` is not so, unless `holds`. */
void example_check(int holds, const char *claim);

/* Says that the example wrote this file to the current folder. */
void example_wrote(const char *file);

/* Saves the report to a file in the current folder, and says so. */
void example_save(poisim_report *report, const char *file);

/* The same for the model's diagram. */
void example_save_diagram(const poisim_model *model, const char *file);

/* The same for a plot's script. This frees the plot. */
void example_save_plot(poisim_plot *plot, const char *file);

/* What main() returns: a failure if any row or check has failed. */
int example_status(void);

#endif
