/** @file
 * A series: one quantity followed through time, with statistics weighted by time.
 *
 * A value holds from its time until the next one's. The series takes bounded memory however long it
 * runs, and can be read at any point. The rules of sample.h hold.
 */
#ifndef POISIM_SERIES_H
#define POISIM_SERIES_H

#include <poisim/sample.h>

POISIM_BEGIN_DECLS

/** A summary of the values that a quantity has held, and for how long. */
typedef struct poisim_series poisim_series;

/** An empty series, which the caller frees. NULL means that memory ran out. */
POISIM_API poisim_series *poisim_series_new(void);

/** Frees the series. Accepts NULL. */
POISIM_API void poisim_series_free(poisim_series *series);

/** The status of the failure that poisim_series_error() describes, or POISIM_OK. */
POISIM_API poisim_status poisim_series_status(const poisim_series *series);

/** The sentence of the last failure, or "". The series owns it, until the next call on it. */
POISIM_API const char *poisim_series_error(const poisim_series *series);

/** Forgets the failure. The series goes on with the values that it had before. */
POISIM_API void poisim_series_clear_error(poisim_series *series);

/** Leaves out of every statistic what happens before `end_time`. Call it before the first value. */
POISIM_API poisim_status poisim_series_set_warm_up_end(poisim_series *series, double end_time);

/** The quantity is `value` from `time` on. Times must not decrease. NaN means that it is missing
 * from then on. */
POISIM_API poisim_status poisim_series_add(poisim_series *series, double time, double value);

/** The same, with a second quantity that serves the covariance and the correlation alone. */
POISIM_API poisim_status poisim_series_add_pair(poisim_series *series, double time, double value,
                                                double second);

/** The last value still holds at `time`. Call it at the end of a run, or that value has no weight.
 */
POISIM_API poisim_status poisim_series_extend(poisim_series *series, double time);

/** Pools the time that `other` has observed with this series' own; `other` is only read. The pool
 * has every statistic but poisim_series_mean_interval(). */
POISIM_API poisim_status poisim_series_merge(poisim_series *series, const poisim_series *other);

/** For how long after the warm-up the quantity had a value. 0 for NULL. */
POISIM_API double poisim_series_duration(const poisim_series *series);

/** For how long after the warm-up it was missing. 0 for NULL. */
POISIM_API double poisim_series_missing_time(const poisim_series *series);

/** The integral over time; 0 while no time has passed. */
POISIM_API poisim_status poisim_series_integral(poisim_series *series, double *integral);

/** The time average. This and the statistics after it need a duration above 0. */
POISIM_API poisim_status poisim_series_mean(poisim_series *series, double *mean);

/** The time average and a confidence interval for its long-run value, by batch means, which allows
 * for the dependence within a series. The series should be stationary after its warm-up.
 * POISIM_ERROR_DATA if the batches show that the run is too short for how slowly it changes. */
POISIM_API poisim_status poisim_series_mean_interval(poisim_series *series, double level,
                                                     poisim_side side, poisim_interval *interval);

/** The time average of the squared deviation from the mean. */
POISIM_API poisim_status poisim_series_variance(poisim_series *series, double *variance);

/** The square root of the variance. */
POISIM_API poisim_status poisim_series_sd(poisim_series *series, double *sd);

/** The covariance with the second quantity, over the time when both had a value. */
POISIM_API poisim_status poisim_series_covariance(poisim_series *series, double *covariance);

/** The correlation with the second quantity. POISIM_ERROR_DATA if either does not vary. */
POISIM_API poisim_status poisim_series_correlation(poisim_series *series, double *correlation);

/** The share of the duration with a value from `low` to `high` inclusive, which may be equal or
 * infinite. Exact up to 4096 distinct values; beyond, a level that an end cuts counts in
 * proportion. */
POISIM_API poisim_status poisim_series_time_share(poisim_series *series, double low, double high,
                                                  double *share);

/** How many levels the quantity has spent time at: at most 4096. 0 for NULL. */
POISIM_API size_t poisim_series_level_count(const poisim_series *series);

/** Level `index`, counted from 0 upwards, and its exact share of the duration. `low` equals `high`
 * unless there were over 4096 distinct values, and close ones had to be joined into one level. */
POISIM_API poisim_status poisim_series_level(poisim_series *series, size_t index, double *low,
                                             double *high, double *share);

/** The smallest value, however briefly it held, and when it first did. Needs one value. */
POISIM_API poisim_status poisim_series_min(poisim_series *series, double *min, double *time);

/** The largest value, however briefly it held, and when it first did. Needs one value. */
POISIM_API poisim_status poisim_series_max(poisim_series *series, double *max, double *time);

POISIM_END_DECLS

#endif
