/** @file
 * A sample: the values that one quantity took in independent replications, and their statistics.
 *
 * These rules hold for every function of the statistics module.
 * - A NaN is a missing value: it is counted and left out. An infinite value is refused.
 * - A failed call returns a status, leaves a sentence on its first handle, and sets the numbers
 *   that it would have returned to NaN. A result pointer may be NULL if that result is not wanted.
 * - A handle that refused data refuses all else until its error is cleared, so one check at the end
 *   is enough.
 * - The caller allocates the three structs below, which will never gain or lose a member.
 * - Arrays are copied. A handle belongs to one thread at a time, even for reading; different
 *   handles are independent.
 */
#ifndef POISIM_SAMPLE_H
#define POISIM_SAMPLE_H

#include <poisim/base.h>

POISIM_BEGIN_DECLS

/** Values, or a summary of them. */
typedef struct poisim_sample poisim_sample;

/** Which ends an interval has, and which departures a test looks for. */
typedef enum poisim_side {
    POISIM_TWO_SIDED = 1, /**< Both; the level is above 0 and below 1. */
    POISIM_GREATER = 2,   /**< "It is greater than": a lower bound alone, at a level from 0.5. */
    POISIM_LESS = 3       /**< "It is less than": an upper bound alone, at a level from 0.5. */
} poisim_side;

/** An estimate with its interval. An open end is infinite, or 0 or 1 for a proportion. */
typedef struct poisim_interval {
    double estimate; /**< The point estimate. */
    double low;      /**< The lower end. */
    double high;     /**< The upper end. */
} poisim_interval;

/** The outcome of a test. */
typedef struct poisim_test {
    double statistic;          /**< t, unless the test names another. */
    double degrees_of_freedom; /**< Of a t test; NaN for the others. */
    double p_value;            /**< The chance of so large a departure under the hypothesis. */
} poisim_test;

/** The figures of Tukey's box plot. A whisker ends at the last value within 1.5 box lengths of the
 * box, or at the box if there is none. */
typedef struct poisim_box {
    double low_whisker;     /**< The end of the lower whisker. */
    double low_quartile;    /**< The 25th percentile. */
    double median;          /**< The 50th. */
    double high_quartile;   /**< The 75th. */
    double high_whisker;    /**< The end of the upper whisker. */
    uint64_t low_outliers;  /**< How many values lie below the low whisker. */
    uint64_t high_outliers; /**< How many lie above the high one. */
} poisim_box;

/** A sample that keeps its values, starting with these; `values` may be NULL if `count` is 0.
 * The caller frees it. NULL means that memory ran out, and every function reports that handle as an
 * error. Values that are refused give an empty sample that holds the error. */
POISIM_API poisim_sample *poisim_sample_new(const double *values, size_t count);

/** An empty sample that stays under 100 kB however many values it gets, because it keeps a summary
 * of them. The summary is exact up to 4096 distinct values; beyond that, see
 * poisim_sample_quantile_error(). Whatever needs the order of the values (selection, pairs) is
 * refused with POISIM_ERROR_UNSUPPORTED. The caller frees it. NULL means that memory ran out. */
POISIM_API poisim_sample *poisim_sample_new_streaming(void);

/** Frees the sample. Accepts NULL. */
POISIM_API void poisim_sample_free(poisim_sample *sample);

/** The status of the failure that poisim_sample_error() describes, or POISIM_OK. */
POISIM_API poisim_status poisim_sample_status(const poisim_sample *sample);

/** The sentence of the last failure, or "". The sample owns it, until the next call on it. */
POISIM_API const char *poisim_sample_error(const poisim_sample *sample);

/** Forgets the failure. The sample goes on with the values that it had before. */
POISIM_API void poisim_sample_clear_error(poisim_sample *sample);

/** Adds all of the values, or on failure none. */
POISIM_API poisim_status poisim_sample_add(poisim_sample *sample, const double *values,
                                           size_t count);

/** Adds one value a number of times, for data that are already counted. */
POISIM_API poisim_status poisim_sample_add_repeated(poisim_sample *sample, double value,
                                                    uint64_t times);

/** Adds the values of `other`, which is only read. Only a streaming sample can take in a streaming
 * one. Quantiles do not depend on the order of adding and merging; means and variances do in their
 * last bits. */
POISIM_API poisim_status poisim_sample_merge(poisim_sample *sample, const poisim_sample *other);

/** A new sample of the values whose entry in `condition` is not 0. `count` must be the number of
 * values added, missing ones included. A NaN condition gives a missing value. Two samples selected
 * by one condition stay paired. The caller frees it. NULL: see poisim_sample_error(). */
POISIM_API poisim_sample *poisim_sample_select(poisim_sample *sample, const double *condition,
                                               size_t count);

/** A new sample of the means of values 0 and 1, 2 and 3, and so on. Antithetic replications are
 * independent only as such pairs, so take intervals and tests of their mean from this sample; one
 * from poisim_results_sample() knows its pairs already. A pair that lacks a value is missing; an
 * odd number of values is an error. The caller frees it. NULL: see poisim_sample_error(). */
POISIM_API poisim_sample *poisim_sample_antithetic_means(poisim_sample *sample);

/** How many values are present, not counting missing ones. 0 for NULL. */
POISIM_API uint64_t poisim_sample_count(const poisim_sample *sample);

/** How many values are missing. 0 for NULL. */
POISIM_API uint64_t poisim_sample_missing_count(const poisim_sample *sample);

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

/** Student's t test of the hypothesis that the true mean is `mean`. Values that are all equal give
 * a t of 0 if they equal it, and else an infinite one. Needs two values. */
POISIM_API poisim_status poisim_sample_test_mean(poisim_sample *sample, double mean,
                                                 poisim_side side, poisim_test *test);

/** The median and the interval in which outcomes fall: one more replication lands in it, ends
 * included, with a probability of at least `level`, whatever the distribution. It does not narrow
 * as values are added. Its ends are values of the sample, so two-sided 0.95 needs 39 of them. */
POISIM_API poisim_status poisim_sample_outcome_interval(poisim_sample *sample, double level,
                                                        poisim_side side,
                                                        poisim_interval *interval);

/** The share of ones in a sample of zeros and ones, and its exact confidence interval (Clopper and
 * Pearson), which holds at 0 of n too. Any other value is an error. Needs one value. */
POISIM_API poisim_status poisim_sample_proportion_interval(poisim_sample *sample, double level,
                                                           poisim_side side,
                                                           poisim_interval *interval);

/** The median. Needs one value. */
POISIM_API poisim_status poisim_sample_median(poisim_sample *sample, double *median);

/** A percentile, with `probability` from 0 to 1: 0.9 gives the 90th. It is interpolated between
 * neighbouring values, as R and NumPy do by default. Needs one value. */
POISIM_API poisim_status poisim_sample_quantile(poisim_sample *sample, double probability,
                                                double *quantile);

/** The most by which a streaming sample's quantile can differ from that of all its values: a
 * certain bound, not a sampling error. 0 for a sample that keeps its values. */
POISIM_API poisim_status poisim_sample_quantile_error(poisim_sample *sample, double probability,
                                                      double *error);

/** A percentile and its confidence interval, which holds for any distribution, ties included. Its
 * ends are values of the sample; POISIM_ERROR_DATA says how many are needed if there are too few.
 * `probability` is above 0 and below 1. */
POISIM_API poisim_status poisim_sample_quantile_interval(poisim_sample *sample, double probability,
                                                         double level, poisim_side side,
                                                         poisim_interval *interval);

/** The figures of a box plot. Needs one value. */
POISIM_API poisim_status poisim_sample_box(poisim_sample *sample, poisim_box *box);

/** Chooses round, evenly spaced edges for a histogram of all the values, in at most `most_bins`
 * bins, which is 2 or more. `edges` has room for most_bins + 1 numbers and gets `*bins` + 1;
 * neither may be NULL. Whole numbers get edges between them, and equally many to a bin. Needs one
 * value. */
POISIM_API poisim_status poisim_sample_histogram_edges(poisim_sample *sample, size_t most_bins,
                                                       double *edges, size_t *bins);

/** Counts the values in each of `bins` bins. Bin i runs from edges[i] up to, but not including,
 * edges[i + 1]; the last includes its upper edge. The bins + 1 edges must rise, and the outer ones
 * may be infinite. `outside` gets the number of values present in no bin. A failure leaves `counts`
 * and `outside` alone. */
POISIM_API poisim_status poisim_sample_histogram(poisim_sample *sample, const double *edges,
                                                 size_t bins, uint64_t *counts, uint64_t *outside);

POISIM_END_DECLS

#endif
