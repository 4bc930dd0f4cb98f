/** @file
 * How the mean of each output responds to chosen parameters.
 *
 * Each parameter is moved down and up while the others keep their values, under common random
 * numbers. The derivative is the change of the mean over the change of the parameter. Its interval
 * comes from the differences within replications, and so covers sampling error but not the
 * curvature between the two values.
 *
 * Failures and threads are as in experiment.h: a failed call changes nothing, and one that adds a
 * parameter is remembered until it is cleared. A reading that fails gives NaN.
 */
#ifndef POISIM_SENSITIVITY_H
#define POISIM_SENSITIVITY_H

#include <poisim/experiment.h>
#include <poisim/report.h>

POISIM_BEGIN_DECLS

/** A snapshot of an experiment, the parameters to move, and the outcome of the last run. */
typedef struct poisim_sensitivity poisim_sensitivity;

/** A study of the experiment as it stands, but without its paths and never streaming. The caller
 * frees it. NULL: see poisim_experiment_error(). */
POISIM_API poisim_sensitivity *poisim_sensitivity_new(poisim_experiment *experiment);

/** Frees the study. Accepts NULL. */
POISIM_API void poisim_sensitivity_free(poisim_sensitivity *sensitivity);

/** The status of the failure that poisim_sensitivity_error() describes, or POISIM_OK. */
POISIM_API poisim_status poisim_sensitivity_status(const poisim_sensitivity *sensitivity);

/** The sentence for the remembered failure, else for the last one, else "". Never NULL. The study
 * owns it, and the next call may change it. */
POISIM_API const char *poisim_sensitivity_error(const poisim_sensitivity *sensitivity);

/** Forgets the failure. */
POISIM_API void poisim_sensitivity_clear_error(poisim_sensitivity *sensitivity);

/** Adds a parameter, or one cell of it, to be moved by `step` each way. A step of 0 means 5% of the
 * value, or 0.01% under a deterministic method with nothing random. A parameter that is 0 needs a
 * step, and one that must be whole needs a whole one. This discards the last run. */
POISIM_API poisim_status poisim_sensitivity_add_param(poisim_sensitivity *sensitivity,
                                                      const char *name, double step);

/** The same for one that is moved to `low` and to `high`. Its value may be either of these or lie
 * between, so a rate of 0 or a single server can be moved up alone. */
POISIM_API poisim_status poisim_sensitivity_add_param_between(poisim_sensitivity *sensitivity,
                                                              const char *name, double low,
                                                              double high);

/** The number of parameters. */
POISIM_API size_t poisim_sensitivity_param_count(const poisim_sensitivity *sensitivity);

/** The name of a parameter as it was added, or NULL. The study owns it. */
POISIM_API const char *poisim_sensitivity_param_name(const poisim_sensitivity *sensitivity,
                                                     size_t index);

/** Runs the replications `first` to `first + count - 1` once as the experiment stands and twice for
 * each parameter. With nothing random, one replication is enough. A cancel is no failure. */
POISIM_API poisim_status poisim_sensitivity_run(poisim_sensitivity *sensitivity, uint64_t first,
                                                size_t count);

/** How many parameters, from the first on, can be read: all of them, unless the run was cancelled.
 */
POISIM_API size_t poisim_sensitivity_finished_count(const poisim_sensitivity *sensitivity);

/** The results with no parameter moved, or NULL before a run. The study owns them, until it next
 * runs or gets a parameter. */
POISIM_API const poisim_results *poisim_sensitivity_results(const poisim_sensitivity *sensitivity);

/** The derivative of the mean of an output, or of one of its cells, with its confidence interval at
 * a `level` such as 0.95. A replication that lacks the output at either end is left out. */
POISIM_API poisim_status poisim_sensitivity_derivative(poisim_sensitivity *sensitivity,
                                                       const char *output, const char *param,
                                                       double level, poisim_interval *interval);

/** The derivative times the parameter over the mean: by how many per cent the mean changes for one
 * per cent of the parameter. The interval is Fieller's. POISIM_ERROR_DATA if the mean cannot be
 * told from 0. */
POISIM_API poisim_status poisim_sensitivity_elasticity(poisim_sensitivity *sensitivity,
                                                       const char *output, const char *param,
                                                       double level, poisim_interval *interval);

/** How many replications have the output at both ends, and in how many of those it `changed`. An
 * interval that rests on fewer than some 30 changes is not to be trusted: take a longer step or
 * more replications. Either pointer may be NULL. Both get 0 after a failure. */
POISIM_API poisim_status poisim_sensitivity_pair_count(poisim_sensitivity *sensitivity,
                                                       const char *output, const char *param,
                                                       uint64_t *pairs, uint64_t *changed);

/** Writes a table for people to read, with a row for each output and finished parameter. */
POISIM_API poisim_status poisim_report_write_sensitivity(poisim_report *report,
                                                         poisim_sensitivity *sensitivity,
                                                         double level);

/** Writes the same as CSV, with all the digits. */
POISIM_API poisim_status poisim_report_write_sensitivity_csv(poisim_report *report,
                                                             poisim_sensitivity *sensitivity,
                                                             double level);

POISIM_END_DECLS

#endif
