/* Weighted moments of one quantity and of two, updated a value at a time.
 *
 * Both structs are plain data: all zero is empty, and they can be copied, saved and loaded as they
 * are. Values must be finite and weights positive. Results depend on the order of adding and
 * merging in their last bits, so merge in a fixed order where those must repeat. */
#ifndef POISIM_STATS_MOMENTS_H
#define POISIM_STATS_MOMENTS_H

#include "base/error.h"

/* A number held as high + low, where low is what rounding took from high. */
struct compensated {
    double high, low;
};

struct moments {
    double weight;             /* the count, when every weight is 1 */
    struct compensated sum;    /* of weight * value; exact for whole numbers */
    struct compensated centre; /* the running mean, from which deviations are taken */
    double squares;            /* the sum of weight * deviation^2 */
    double min, max;
};

void poisim_moments_add(struct moments *moments, double value, double weight);
void poisim_moments_merge(struct moments *moments, const struct moments *other);

/* NaN when empty, or if the values span more than a double holds. */
double poisim_moments_mean(const struct moments *moments);

/* The mean of `a` less that of `b`, without the rounding of either. */
double poisim_moments_gap(const struct moments *a, const struct moments *b);

/* Fails unless there are `needed` values of weight 1. */
poisim_status poisim_moments_need(const struct moments *moments, double needed,
                                  struct error *error);

/* Fails if `result`, which was worked out from the values, has overflowed. */
poisim_status poisim_moments_check_result(const struct moments *moments, double result,
                                          struct error *error);

/* Fails if `squares` has overflowed or underflowed. */
poisim_status poisim_moments_check_spread(const struct moments *moments, struct error *error);

/* Fails unless values of weight 1 have a variance, which is then squares / (weight - 1). */
poisim_status poisim_moments_variance(const struct moments *moments, struct error *error,
                                      double *variance);

struct comoments {
    struct moments x, y;
    double products; /* the sum of weight * deviation of x * deviation of y */
};

void poisim_comoments_add(struct comoments *both, double x, double y, double weight);
void poisim_comoments_merge(struct comoments *both, const struct comoments *other);

/* Fails if `products` cannot be trusted, for overflow or underflow. */
poisim_status poisim_comoments_check_spread(const struct comoments *both, struct error *error);

/* Fails if either quantity is constant. */
poisim_status poisim_comoments_correlation(const struct comoments *both, struct error *error,
                                           double *correlation);

#endif
