/** @file
 * Two samples together: how two scenarios differ, and how two quantities vary with each other.
 *
 * The rules of sample.h hold. A failure leaves its sentence on the first sample. In a pair, value i
 * of one sample goes with value i of the other; the samples must be equally long and not streaming,
 * and a pair that lacks either value is left out.
 */
#ifndef POISIM_COMPARE_H
#define POISIM_COMPARE_H

#include <poisim/sample.h>

POISIM_BEGIN_DECLS

/** How the replications of two scenarios are related. */
typedef enum poisim_pairing {
    POISIM_UNPAIRED = 1, /**< Independent: run with different seeds. The variances may differ. */
    POISIM_PAIRED = 2    /**< Run with common random numbers: the same seed and replications. */
} poisim_pairing;

/** How many pairs have both of their values. 0 after a failure. */
POISIM_API poisim_status poisim_sample_pair_count(poisim_sample *first, const poisim_sample *second,
                                                  uint64_t *count);

/** The first mean less the second, and its confidence interval: the paired t or Welch's. Needs two
 * pairs, or two values of each. */
POISIM_API poisim_status poisim_sample_difference_interval(poisim_sample *first,
                                                           const poisim_sample *second,
                                                           poisim_pairing pairing, double level,
                                                           poisim_side side,
                                                           poisim_interval *interval);

/** The first mean over the second, and its confidence interval (Fieller's). POISIM_ERROR_DATA if
 * the second mean cannot be told from 0 at this level, for then the interval has no bounds. */
POISIM_API poisim_status poisim_sample_ratio_interval(poisim_sample *first,
                                                      const poisim_sample *second,
                                                      poisim_pairing pairing, double level,
                                                      poisim_side side, poisim_interval *interval);

/** The paired t test or Welch's, of the hypothesis that the means are equal. POISIM_GREATER asks
 * whether the first is greater. */
POISIM_API poisim_status poisim_sample_test_means(poisim_sample *first, const poisim_sample *second,
                                                  poisim_pairing pairing, poisim_side side,
                                                  poisim_test *test);

/** The Kolmogorov-Smirnov test of the hypothesis that two independent samples have the same
 * distribution. POISIM_GREATER asks whether the first has greater values. The statistic is the
 * largest gap between the two distribution functions. The p-value is exact for the ties at hand,
 * down to 1e-20, with up to 100,000 values in each sample. Larger samples may get Kolmogorov's
 * limit, which ties make too high. A streaming sample must have at most 4096 distinct values. */
POISIM_API poisim_status poisim_sample_test_distributions(poisim_sample *first,
                                                          poisim_sample *second, poisim_side side,
                                                          poisim_test *test);

/** The Mann-Whitney test of the same hypothesis, which looks for a shift. The statistic is the
 * probability that a value of the first exceeds one of the second, with ties counting half. The
 * p-value is the normal approximation, corrected for ties and continuity, which wants some 20
 * values in each sample. A streaming sample must have at most 4096 distinct values. */
POISIM_API poisim_status poisim_sample_test_ranks(poisim_sample *first, poisim_sample *second,
                                                  poisim_side side, poisim_test *test);

/** The covariance of the pairs, with divisor n - 1. Needs two pairs. */
POISIM_API poisim_status poisim_sample_covariance(poisim_sample *first, const poisim_sample *second,
                                                  double *covariance);

/** Pearson's correlation of the pairs. POISIM_ERROR_DATA if either quantity does not vary. */
POISIM_API poisim_status poisim_sample_correlation(poisim_sample *first,
                                                   const poisim_sample *second,
                                                   double *correlation);

/** Counts the pairs in a grid whose edges are as in poisim_sample_histogram(). The count of bin i
 * of `x` and bin j of `y` goes to counts[i * y_bins + j], and `outside` gets the number of pairs in
 * no bin. A failure leaves both alone. */
POISIM_API poisim_status poisim_sample_histogram_2d(poisim_sample *x, const poisim_sample *y,
                                                    const double *x_edges, size_t x_bins,
                                                    const double *y_edges, size_t y_bins,
                                                    uint64_t *counts, uint64_t *outside);

POISIM_END_DECLS

#endif
