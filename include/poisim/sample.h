/** @file
 * A sample: the values that one quantity took in independent replications, and their statistics.
 *
 * These rules hold for every function of the statistics module.
 * - A NaN is a missing value: it is counted and left out. An infinite value is refused.
 * - A failed call returns a status, leaves a sentence on its first handle, and sets the numbers
 *   that it would have returned to NaN. A result pointer may be NULL if that result is not wanted.
 * - A handle that refused data refuses all else until its error is cleared, so one check at the end
 *   is enough.
 * - Arrays are copied. A handle belongs to one thread at a time, even for reading; different
 *   handles are independent.
 */
#ifndef POISIM_SAMPLE_H
#define POISIM_SAMPLE_H

#include <poisim/base.h>

POISIM_BEGIN_DECLS

typedef struct poisim_sample poisim_sample;

/** Which ends an interval has, and which departures a test looks for. */
typedef enum poisim_side {
    POISIM_TWO_SIDED = 1, /**< Both; the level is above 0 and below 1. */
    POISIM_GREATER = 2,   /**< "It is greater than": a lower bound alone, at a level from 0.5. */
    POISIM_LESS = 3       /**< "It is less than": an upper bound alone, at a level from 0.5. */
} poisim_side;

/** An estimate with its interval. An open end is infinite, or 0 or 1 for a proportion. */
typedef struct poisim_interval {
    double estimate;
    double low;
    double high;
} poisim_interval;

/** A sample that keeps its values, starting with these; `values` may be NULL if `count` is 0.
 * The caller frees it. NULL means that memory ran out, and every function reports that handle as an
 * error. Values that are refused give an empty sample that holds the error. */
POISIM_API poisim_sample *poisim_sample_new(const double *values, size_t count);

/** Frees the sample. Accepts NULL. */
POISIM_API void poisim_sample_free(poisim_sample *sample);

/** The sentence of the last failure, or "". The sample owns it, until the next call on it. */
POISIM_API const char *poisim_sample_error(const poisim_sample *sample);

/** Forgets the failure. The sample goes on with the values that it had before. */
POISIM_API void poisim_sample_clear_error(poisim_sample *sample);

/** Adds all of the values, or on failure none. */
POISIM_API poisim_status poisim_sample_add(poisim_sample *sample, const double *values,
                                           size_t count);

/** How many values are present, not counting missing ones. 0 for NULL. */
POISIM_API uint64_t poisim_sample_count(const poisim_sample *sample);

/** How many values are missing. 0 for NULL. */
POISIM_API uint64_t poisim_sample_missing(const poisim_sample *sample);

/** The mean. Needs one value. */
POISIM_API poisim_status poisim_sample_mean(poisim_sample *sample, double *mean);

/** The variance, with divisor n - 1. Needs two values. */
POISIM_API poisim_status poisim_sample_variance(poisim_sample *sample, double *variance);

/** The standard deviation, with divisor n - 1. Needs two values. */
POISIM_API poisim_status poisim_sample_sd(poisim_sample *sample, double *sd);

/** The standard error of the mean, sd / sqrt(n). Needs two values. */
POISIM_API poisim_status poisim_sample_standard_error(poisim_sample *sample, double *error);

/** The smallest value. Needs one value. */
POISIM_API poisim_status poisim_sample_min(poisim_sample *sample, double *min);

/** The largest value. Needs one value. */
POISIM_API poisim_status poisim_sample_max(poisim_sample *sample, double *max);

/** The mean and its confidence interval (Student's t), at a level such as 0.95: how well the mean
 * is known. It narrows as values are added. Needs two values. */
POISIM_API poisim_status poisim_sample_mean_interval(poisim_sample *sample, double level,
                                                     poisim_side side, poisim_interval *interval);

POISIM_END_DECLS

#endif
