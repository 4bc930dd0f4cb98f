/* From the distribution of a sojourn T to that of a whole number of steps L with the same mean.
 *
 * T / dt is rounded up or down at random so that its mean is kept. With H(t) = E max(T - t, 0),
 * that gives P(L > j) = (H(j dt) - H((j + 1) dt)) / dt. Nothing can pass a stage in no steps, so
 * P(L > 0) is raised to 1, and the later ones are scaled down until their sum is E T / dt again. */
#include "engine/buffers.h"

#include <gsl/gsl_sf_gamma.h>
#include <stdlib.h>
#include <string.h>

/* A tail that holds less than this part of the mean is cut off. */
#define NEGLIGIBLE 1e-10

/* GSL's incomplete gamma function aborts on some larger shapes. */
#define LEAST_SHAPE 0.05
#define LARGEST_SHAPE 1e4

struct law {
    const struct draw *draw;
    const double *args;
    double mean;
};

static double mean_of(const struct draw *draw, const double *args)
{
    double mean = 0;
    switch (draw->distribution) {
    case DISTRIBUTION_UNIFORM:
        return (args[0] + args[1]) / 2;
    case DISTRIBUTION_TRIANGULAR:
        return (args[0] + args[1] + args[2]) / 3;
    case DISTRIBUTION_GAMMA:
        return args[0] * args[1];
    case DISTRIBUTION_LOGNORMAL:
        return exp(args[0] + args[1] * args[1] / 2);
    case DISTRIBUTION_WEIBULL:
        return args[1] * tgamma(1 + 1 / args[0]);
    case DISTRIBUTION_EMPIRICAL:
        for (size_t i = 0; i < draw->count; i++)
            mean += draw->values[i] * (draw->cumulative[i] - (i ? draw->cumulative[i - 1] : 0));
        return mean;
    default:
        return args[0];
    }
}

static double gamma_tail(double shape, double x)
{
    return x > 2 * shape + 700 ? 0 : gsl_sf_gamma_inc_Q(shape, x);
}

static double normal_tail(double z)
{
    return erfc(z / M_SQRT2) / 2;
}

static double triangular_excess(const struct law *law, double t)
{
    double low = law->args[0];
    double mode = law->args[1];
    double high = law->args[2];
    if (t >= mode)
        return t >= high ? 0 : pow(high - t, 3) / (3 * (high - low) * (high - mode));
    return law->mean - t + (t <= low ? 0 : pow(t - low, 3) / (3 * (high - low) * (mode - low)));
}

/* H(t) */
static double excess(const struct law *law, double t)
{
    double a = law->args[0];
    double b = law->args[1];
    if (t == 0 || law->mean == 0)
        return law->mean;
    switch (law->draw->distribution) {
    case DISTRIBUTION_UNIFORM:
        if (t > a)
            return t >= b ? 0 : (b - t) * (b - t) / (2 * (b - a));
        break;
    case DISTRIBUTION_TRIANGULAR:
        return triangular_excess(law, t);
    case DISTRIBUTION_EXPONENTIAL:
        return a * exp(-t / a);
    case DISTRIBUTION_GAMMA:
        return law->mean * gamma_tail(a + 1, t / b) - t * gamma_tail(a, t / b);
    case DISTRIBUTION_LOGNORMAL:
        if (b > 0)
            return law->mean * normal_tail((log(t) - a) / b - b) -
                   t * normal_tail((log(t) - a) / b);
        break;
    case DISTRIBUTION_WEIBULL:
        return law->mean * gamma_tail(1 + 1 / a, pow(t / b, a)) - t * exp(-pow(t / b, a));
    default:
        break;
    }
    return fmax(law->mean - t, 0);
}

/* The most steps that anything stays, or `limit` if that is less. */
static double longest_stay(const struct law *law, double dt, double limit)
{
    if (law->draw->distribution == DISTRIBUTION_EMPIRICAL)
        return fmin(floor(law->draw->values[law->draw->count - 1] / dt) + 1, limit);
    double too_few = 0;
    while (limit - too_few > 1) {
        double middle = floor((too_few + limit) / 2);
        *(excess(law, middle * dt) > NEGLIGIBLE * law->mean ? &too_few : &limit) = middle;
    }
    return limit;
}

static void empirical_survival(const struct draw *draw, double dt, size_t slots, double *survival)
{
    for (size_t j = 0, i = 0; j < slots; j++) {
        double before = 0;
        for (; i < draw->count && draw->values[i] / dt < (double)(j + 1); i++)
            before += (draw->values[i] / dt - (double)j) *
                      (draw->cumulative[i] - (i ? draw->cumulative[i - 1] : 0));
        survival[j] = before + 1 - (i ? draw->cumulative[i - 1] : 0);
    }
}

/* P(L > j) for j from 0 to `slots`, where it is 0. */
static void fill_survival(const struct law *law, double dt, size_t slots, double *survival)
{
    if (law->draw->distribution == DISTRIBUTION_EMPIRICAL) {
        empirical_survival(law->draw, dt, slots, survival);
    } else {
        double before = law->mean;
        for (size_t j = 0; j < slots; j++) {
            double after = excess(law, (double)(j + 1) * dt);
            survival[j] = (before - after) / dt;
            before = after;
        }
    }
    double steps = law->mean / dt;
    double scale = steps > 1 ? (steps - 1) / (steps - fmin(survival[0], 1)) : 0;
    survival[0] = 1;
    /* Rounding errors must not look like chances of leaving early. */
    double noise = 1e-15 * steps + 1e-12;
    for (size_t j = 1; j < slots; j++) {
        double chance = fmax(scale * survival[j], 0);
        survival[j] = chance > 1 - noise ? survival[j - 1] : fmin(chance, survival[j - 1]);
    }
    survival[slots] = 0;
}

/* That exit `own` is due in this slot and comes first. Exits that are due together are put in a
 * random order: with a rank u for this one, another is later with P(L > j + 1) + u P(L = j + 1),
 * and the product of those is integrated over u. */
static double chance_of_leaving(const double *survival, size_t stride, size_t exits, size_t own)
{
    double powers[MOST_DELAY_EXITS + 1] = {survival[own * stride] - survival[own * stride + 1]};
    for (size_t e = 0; e < exits; e++) {
        double later = survival[e * stride + 1];
        double tied = survival[e * stride] - later;
        for (size_t k = exits; e != own && k-- > 0;)
            powers[k] = powers[k] * later + (k ? powers[k - 1] * tied : 0);
    }
    double chance = 0;
    for (size_t k = 0; k < exits; k++)
        chance += powers[k] / (double)(k + 1);
    return chance;
}

static void fill_table(struct sojourns *table, const struct delay *delay, const double *survival)
{
    size_t exits = delay->exit_count;
    size_t slots = table->positions / exits;
    double *steady = table->below + table->positions + 1;
    for (size_t i = 0; i < table->positions; i++) {
        table->below[i + 1] =
            table->below[i] + chance_of_leaving(survival + i / exits, slots + 1, exits, i % exits);
        if (table->below[i + 1] == 0)
            table->earliest = i + 1;
        if (delay->steady)
            steady[i + 1] = steady[i] + survival[i];
    }
}

/* NULL if the arguments will do, else what they must be. */
static const char *objection(const struct law *law)
{
    enum distribution distribution = law->draw->distribution;
    double first = distribution == DISTRIBUTION_EMPIRICAL ? law->draw->values[0] : law->args[0];
    if (!poisim_arguments_valid(distribution, law->args))
        return poisim_distribution_form(distribution)->must;
    if (distribution != DISTRIBUTION_LOGNORMAL && first < 0)
        return "times that are not negative";
    bool shaped = distribution == DISTRIBUTION_GAMMA || distribution == DISTRIBUTION_WEIBULL;
    if (shaped && (first < LEAST_SHAPE || first > LARGEST_SHAPE))
        return "a shape from 0.05 to 10000";
    return isfinite(law->mean) ? NULL : "a finite mean";
}

static struct sojourns *new_table(const struct delay *delay, const struct law *laws, double dt,
                                  size_t slots)
{
    size_t exits = delay->exit_count;
    size_t bytes =
        sizeof(struct sojourns) + (delay->steady ? 2 : 1) * (slots * exits + 1) * sizeof(double);
    struct sojourns *table = calloc(1, bytes);
    double *survival = calloc(exits * (slots + 1) + 1, sizeof *survival);
    if (table && survival) {
        *table = (struct sojourns){
            .users = 1, .bytes = bytes, .draws = delay->sojourns, .positions = slots * exits};
        memcpy(table->args, laws[0].args, exits * MOST_PARAMETERS * sizeof(double));
        for (size_t e = 0; e < exits; e++) {
            table->means[e] = laws[e].mean;
            fill_survival(&laws[e], dt, slots, survival + e * (slots + 1));
        }
        fill_table(table, delay, survival);
    } else {
        free(table);
        table = NULL;
    }
    free(survival);
    return table;
}

struct sojourns *poisim_tabulate(struct block *block, const struct delay *delay, size_t index,
                                 const double *args)
{
    double dt = block->conditions.inputs[INPUT_DT];
    /* All who stay past the end of the run can share a slot, unless some of them entered long ago.
     */
    double slots =
        fmin(delay->steady ? INFINITY : block->conditions.inputs[INPUT_STEPS] + 1, MOST_SLOTS + 1);
    struct law laws[MOST_DELAY_EXITS] = {{NULL, args, 0}};
    for (size_t e = 0; e < delay->exit_count; e++) {
        const double *own = args + e * MOST_PARAMETERS;
        laws[e] = (struct law){&delay->sojourns[e], own, mean_of(&delay->sojourns[e], own)};
        const char *must = objection(&laws[e]);
        if (must) {
            poisim_fault_of_arguments(block, delay->sites[e], index, laws[e].draw->distribution,
                                      own, must);
            return NULL;
        }
        slots = longest_stay(&laws[e], dt, slots);
    }
    if (slots * (double)delay->exit_count > MOST_SLOTS) {
        poisim_fault(block, delay->sites[0], index, POISIM_ERROR_LIMIT,
                     " can be longer than %d steps; take a longer dt, or use a mixture",
                     MOST_SLOTS);
        return NULL;
    }
    struct sojourns *table = new_table(delay, laws, dt, (size_t)slots);
    if (!table)
        poisim_fault(block, delay->sites[0], index, POISIM_ERROR_MEMORY,
                     " needs more memory than there is");
    return table;
}
