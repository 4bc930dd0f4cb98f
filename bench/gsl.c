/* The hand-written loops on GSL, with the Mersenne Twister. */
#include <gsl/gsl_randist.h>
#include <stdint.h>

typedef gsl_rng generator;

static generator *new_generator(uint64_t seed)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, seed);
    return rng;
}

#define free_generator gsl_rng_free
#define draw_uniform gsl_rng_uniform
#define draw_exponential(rng) gsl_ran_exponential(rng, 1)
#define draw_poisson gsl_ran_poisson
#define draw_binomial(rng, n, p) gsl_ran_binomial(rng, p, n)

#include "loops.h"

const bench_baseline bench_gsl = {"GSL", {ALL_LOOPS}};
