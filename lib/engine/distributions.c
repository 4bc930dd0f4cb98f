/* The distributions of formulas. Where there is a choice, a value is monotone in one uniform, which
 * is what antithetic replications and common random numbers need. */
#include "engine/kernels.h"

#include "base/text.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

static bool is_count(double x)
{
    return x >= 0 && x <= LARGEST_WHOLE && x == floor(x);
}

static bool is_probability(double p)
{
    return p >= 0 && p <= 1;
}

bool poisim_arguments_valid(enum distribution distribution, const double *args)
{
    double a = args[0];
    double b = args[1];
    double c = args[2];
    if (!isfinite(a) || !isfinite(b) || !isfinite(c))
        return false;
    switch (distribution) {
    case DISTRIBUTION_UNIFORM:
        return a <= b;
    case DISTRIBUTION_TRIANGULAR:
        return a <= b && b <= c;
    case DISTRIBUTION_GAMMA:
    case DISTRIBUTION_WEIBULL:
        return a > 0 && b >= 0;
    case DISTRIBUTION_NORMAL:
    case DISTRIBUTION_LOGNORMAL:
        return b >= 0;
    case DISTRIBUTION_BETA:
        return fmin(a, b) >= 1e-300 && fmax(a, b) <= 1e300;
    case DISTRIBUTION_BERNOULLI:
        return is_probability(a);
    case DISTRIBUTION_POISSON:
        return a >= 0 && a <= LARGEST_POISSON_MEAN;
    case DISTRIBUTION_BINOMIAL:
        return is_count(a) && is_probability(b);
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return a > 0 && b > 0 && b <= 1;
    case DISTRIBUTION_HYPERGEOMETRIC:
        return is_count(a) && is_count(b) && is_count(c) && b <= LARGEST_WHOLE - a && c <= a + b;
    default:
        return a >= 0;
    }
}

void poisim_fault_of_arguments(struct block *block, const struct site *site, size_t index,
                               enum distribution distribution, const double *args, const char *must)
{
    const struct distribution_form *form = poisim_distribution_form(distribution);
    char list[128] = "";
    for (unsigned i = 0; i < form->arity; i++)
        poisim_append(list, sizeof list, "%s%s", i ? ", " : "", poisim_number_text(args[i]).text);
    poisim_fault(block, site, index, POISIM_ERROR_VALUE, ": %s(%s) is out of range; it needs %s",
                 form->name, list, must ? must : form->must);
}

/* Rounding may leave a weighted mean of the ends just outside them. */
static double within(double x, double low, double high)
{
    return fmin(fmax(x, low), high);
}

/* In halves and in shares of the width, so that nothing overflows or underflows. */
static double triangular(double u, double low, double mode, double high)
{
    double half = high / 2 - low / 2;
    double peak = half > 0 ? (mode / 2 - low / 2) / half : 0;
    double share = u < peak ? sqrt(u * peak) : 1 - sqrt((1 - u) * (1 - peak));
    return within(low * (1 - share) + high * share, low, high);
}

/* GSL's own counts wrap or hang for large arguments, so those come from our samplers. */
double poisim_draw_value(struct stream *stream, const struct draw *draw, const double *args)
{
    gsl_rng rng = poisim_stream_rng(stream);
    double a = args[0];
    double b = args[1];
    switch (draw->distribution) {
    case DISTRIBUTION_UNIFORM:
        return within(gsl_ran_flat(&rng, a, b), a, b);
    case DISTRIBUTION_TRIANGULAR:
        return triangular(poisim_stream_uniform(stream), a, b, args[2]);
    case DISTRIBUTION_EXPONENTIAL:
        return gsl_ran_exponential(&rng, a);
    case DISTRIBUTION_GAMMA:
        return gsl_ran_gamma(&rng, a, b);
    case DISTRIBUTION_LOGNORMAL:
        return exp(a + b * gsl_cdf_ugaussian_Pinv(poisim_stream_uniform(stream)));
    case DISTRIBUTION_WEIBULL:
        return gsl_ran_weibull(&rng, b, a);
    case DISTRIBUTION_EMPIRICAL:
        return draw
            ->values[first_above(draw->cumulative, draw->count, poisim_stream_uniform(stream))];
    case DISTRIBUTION_NORMAL:
        return a + b * gsl_cdf_ugaussian_Pinv(poisim_stream_uniform(stream));
    case DISTRIBUTION_BETA:
        return gsl_ran_beta(&rng, a, b);
    case DISTRIBUTION_BERNOULLI:
        return gsl_ran_bernoulli(&rng, a);
    case DISTRIBUTION_POISSON:
        return poisim_stream_poisson(stream, a);
    case DISTRIBUTION_BINOMIAL:
        return poisim_stream_binomial(stream, a, b);
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return poisim_stream_poisson(stream, gsl_ran_gamma(&rng, a, (1 - b) / b));
    case DISTRIBUTION_HYPERGEOMETRIC:
        return poisim_stream_hypergeometric(stream, a, b, args[2]);
    default:
        return a;
    }
}
