/* Drawing many counts, and comparing them with their exact distribution. */
#ifndef POISIM_TESTS_RANDOM_DRAWS_H
#define POISIM_TESTS_RANDOM_DRAWS_H

#include "random/sampler.h"
#include "support/suite.h"

/* A binomial, or where p is POISSON_P a Poisson of mean n. */
struct distribution {
    double n, p;
};

#define POISSON_P (-7.0)

double mean_of(struct distribution d);
double variance_of(struct distribution d);

/* From libm's log-gamma in long double: good for n up to about 1e9. */
double exact_probability(struct distribution d, double k);

bool sample_batch(const struct samplers *samplers, const struct batch *batch, bool poisson,
                  const double *n, const double *p, double *out);
double draw_single(struct stream *stream, struct distribution d);

enum { DRAW_WIDTH = 128 };

/* Count i is replication i % DRAW_WIDTH in step i / DRAW_WIDTH. The caller frees them. */
double *draw_batches(struct distribution d, uint64_t key, uint64_t flip, size_t count);
double *draw_singles(struct distribution d, struct stream stream, size_t count);

void assert_counts_fit(struct distribution d, const double *counts, size_t count);

double correlation(const double *x, const double *y, size_t count);

#endif
