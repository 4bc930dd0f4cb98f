/* What the samplers' exactness rests on, checked without sampling. */
#define POISIM_LANES 2

#include "draws.h"
#include "random/bonferroni.h"
#include "random/float_bounds.h"
#include "random/rejection.h"

#include <float.h>

/* The known answers that come with Random123. */
START_TEST(philox_gives_the_known_answers)
{
    static const uint64_t rows[][5] = {
        {0, 0, 0, 0xe169c58d6627e8d5, 0x9b00dbd8bc57ac4c},
        {UINT64_MAX, UINT64_MAX, UINT64_MAX, 0x41c83b0e408f276d, 0x6d5451fda20bc7c6},
        {0x299f31d0a4093822, 0x85a308d3243f6a88, 0x0370734413198a2e, 0x94fdccebd16cfe09,
         0x24126ea15001e420},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        struct output counter = {same_words(rows[i][1]), same_words(rows[i][2])};
        struct output block = philox(begin_call(same_words(rows[i][0]), counter));
        ck_assert_uint_eq(block.low[0], rows[i][3]);
        ck_assert_uint_eq(block.high[1], rows[i][4]);
    }
}
END_TEST

START_TEST(uniforms_stay_off_the_ends)
{
    vdouble ends = uniform_of((vword){0, UINT64_MAX});
    ck_assert_double_eq(ends[0], 0x1p-53);
    ck_assert_double_eq(ends[1], 1 - 0x1p-53);
}
END_TEST

static double relative_error(vdouble value, long double truth)
{
    return (double)fabsl(value[0] / truth - 1);
}

START_TEST(exp_and_log_agree_with_libm)
{
    double worst_exp = 0, worst_log = 0;
    struct stream dice = {0};
    for (int i = 0; i < 200000; i++) {
        double u = poisim_stream_uniform(&dice), size = i % 2 ? u : pow(1e-20, u);
        double x = (i % 4 < 2 ? 700 : -700) * size, y = i % 4 < 2 ? 1 / size - 1 : -size;
        worst_exp = fmax(worst_exp, relative_error(exponential(vsplat(x)), expl(x)));
        worst_log = fmax(worst_log, relative_error(log_one_plus(vsplat(y)), log1pl(y)));
        double z = i % 3 ? exp(x) : 2 * u;
        if (z != 1)
            worst_log = fmax(worst_log, relative_error(logarithm_of(vsplat(z)), logl(z)));
    }
    ck_assert_double_lt(worst_exp, 2 * DBL_EPSILON);
    ck_assert_double_lt(worst_log, 4 * DBL_EPSILON);
}
END_TEST

static enum family family_of(struct distribution d)
{
    return d.p == POISSON_P ? POISSON : BINOMIAL;
}

static struct count_distribution distribution_for(struct distribution d)
{
    return distribution_of(family_of(d), vsplat(d.n), vsplat(d.p));
}

static double chance(struct distribution d, double k)
{
    return probability(family_of(d), distribution_for(d), vsplat(k))[0];
}

START_TEST(probabilities_agree_with_log_gamma)
{
    static const struct distribution cases[] = {
        {10, POISSON_P}, {77.7, POISSON_P}, {20, 0.5}, {45, 0.25}, {200, 0.4}, {0x1p53, 2e-15}};
    for (int i = 0; i < COUNT(cases); i++)
        for (int k = -2; k < 200; k++) {
            double truth = exact_probability(cases[i], k);
            ck_assert_double_le(fabs(chance(cases[i], k) - truth), 1e-11 * truth);
        }
}
END_TEST

/* Here Edgeworth's series, cut after the skewness, is off by less than 1e-12. */
START_TEST(probabilities_keep_their_accuracy_at_the_limits)
{
    static const struct distribution cases[] = {{1e15, POISSON_P}, {0x1p53, 0.5}, {0x1p53, 0.3}};
    struct distribution d = cases[_i];
    double sd = sqrt(variance_of(d)), skewness = (d.p == POISSON_P ? 1 : 1 - 2 * d.p) / sd;
    for (int i = -50; i <= 50; i++) {
        double k = floor(mean_of(d) + sd * i / 10), z = (k - mean_of(d)) / sd;
        double truth =
            exp(-z * z / 2) / (sd * sqrt(2 * M_PI)) * (1 + skewness * z * (z * z - 3) / 6);
        ck_assert_double_eq_tol(chance(d, k) / truth, 1, 1e-11);
    }
}
END_TEST

START_TEST(inversion_steps_where_the_distribution_function_does)
{
    static const struct distribution cases[] = {
        {1e-9, POISSON_P}, {29.99, POISSON_P}, {1, 0.3}, {36, 0.5}, {19, 0.7}, {0x1p53, 1e-15}};
    struct distribution d = cases[_i];
    double sum = 0;
    for (int k = 0; k < 100 && exact_probability(d, k + 1) > 1e-12; k++) {
        sum += exact_probability(d, k);
        vdouble around = {sum - 2e-14, sum + 2e-14};
        vdouble counts = invert(family_of(d), distribution_for(d), around, 0).count;
        ck_assert_double_eq(counts[0], k);
        ck_assert_double_eq(counts[1], k + 1);
        vword prefixes = same_words((uint64_t)(sum / PREFIX_WIDTH)) + (vword){0, 1};
        struct inversion found =
            invert(family_of(d), distribution_for(d), prefix_start(prefixes), PREFIX_WIDTH);
        ck_assert(found.unsure[0] || fabs(remainder(sum, PREFIX_WIDTH)) < 2e-14);
    }
    ck_assert_double_gt(sum, 0.5);
    vdouble ends =
        invert(family_of(d), distribution_for(d), (vdouble){0x1p-53, 1 - 0x1p-53}, 0).count;
    ck_assert_double_eq(ends[0], 0);
    ck_assert_double_gt(exact_probability(d, ends[1]), 1e-19);
}
END_TEST

/* The u of the trial that lands `x` from the hat's centre: it solves (2 a / e + b) u = x. */
static double u_at(struct hat hat, double x)
{
    double middle = 2 * hat.a[0] + hat.b[0] / 2 + fabs(x);
    return x / (middle + sqrt(middle * middle - 2 * hat.b[0] * fabs(x)));
}

/* A trial's level rises towards the hat's centre, so for each count it is enough to try the ends of
 * the range of u that gives it, and the centre itself. */
static void assert_enclosed(struct distribution d)
{
    struct count_distribution dist = distribution_for(d);
    struct hat hat = hat_of(family_of(d), dist);
    double sd = sqrt(variance_of(d)), stride = ceil(sd / 20),
           squeeze = hat.squeeze[0] / hat.scale[0];
    for (int i = (int)(-7 * sd / stride); i < 9 * sd / stride; i++) {
        double k = floor(mean_of(d)) + i * stride, x = k - mean_of(d) - hat.shift;
        double low = u_at(hat, x), high = u_at(hat, x + 1), truth = chance(d, k);
        double nearest = fmax(low, fmin(high, 0)), farthest = fmax(-low, high);
        struct bounds bounds =
            bound_probability(family_of(d), narrowed(dist.mean, dist.mean),
                              narrowed(dist.p, dist.p), same_floats((float)(k - dist.mean[0])));
        if (!(bounds.low[0] <= truth && truth <= bounds.high[0]))
            ck_abort_msg("n %.17g, p %.17g, count %.17g: %g is not between %g and %g", d.n, d.p, k,
                         truth, bounds.low[0], bounds.high[0]);
        vdouble position = {0.5 + farthest, 0.5 + nearest};
        struct trial trial =
            propose(family_of(d), dist, position, (vdouble){1, squeeze * (1 - 1e-15)});
        if (!(trial.level[0] >= truth) || (trial.squeezed[1] && trial.level[1] > truth))
            ck_abort_msg("n %.17g, p %.17g, count %.17g: hat %g, probability %g, squeeze %g", d.n,
                         d.p, k, trial.level[0], truth, trial.level[1]);
    }
}

START_TEST(the_hat_lies_above_the_probabilities_and_the_squeeze_below)
{
    double mean = SMALLEST_REJECTION_MEAN;
    while (mean <= LARGEST_WHOLE / 2) {
        assert_enclosed((struct distribution){fmin(mean, LARGEST_POISSON_MEAN), POISSON_P});
        static const double ratios[] = {2, 2.1, 2.3, 2.6, 3, 4, 6, 10, 30, 1e3, 1e15};
        for (int i = 0; i < COUNT(ratios); i++) {
            double n = fmin(ceil(mean * ratios[i]), LARGEST_WHOLE);
            assert_enclosed((struct distribution){n, mean / n});
        }
        mean *= mean < 200 ? 1.001 : mean < 1e4 ? 1.01 : 1.3;
    }
}
END_TEST

/* Every short cut that claims a count for this prefix must give that of the full inversion. Returns
 * whether the single-precision path did claim one. */
static bool assert_short_cuts_agree(struct distribution d, int32_t prefix)
{
    enum family family = family_of(d);
    struct inversion truth =
        invert(family, distribution_for(d), vsplat(prefix * PREFIX_WIDTH), PREFIX_WIDTH);
    double count = truth.unsure[0] ? NAN : truth.count[0];
    vfloat n = same_floats((float)d.n), p = same_floats(family == POISSON ? 0 : (float)d.p);
    vint prefixes = prefix + (vint){0};
    struct float_search in_floats = begin_float_search(family, n, p, prefixes);
    run_float_searches(family, &in_floats, 1);
    bool is_sure = sure_lanes(&in_floats) & 1;
    int bounded = count_by_bounds(family, mean_of(d), d.p, (PREFIX_MASK - prefix) * PREFIX_WIDTH);
    if ((float_surely_zero(family == POISSON ? n : n * p, prefixes) && count != 0) ||
        (is_sure && in_floats.count[0] != count) || (bounded >= 0 && bounded != count))
        ck_abort_msg("n %.17g, p %.17g, prefix %d: a short cut misses the count %g", d.n, d.p,
                     prefix, count);
    return is_sure;
}

START_TEST(short_cuts_agree_with_inversion_beside_every_step)
{
    struct stream dice = {.key = 1};
    size_t tried = 0, claimed = 0;
    for (int i = 0; i < 6000; i++) {
        double mean = SMALLEST_REJECTION_MEAN * pow(poisim_stream_uniform(&dice), i % 2 ? 1 : 5);
        double n = ceil(2 * mean * exp(30 * pow(poisim_stream_uniform(&dice), 4)));
        struct distribution d =
            i % 3 ? (struct distribution){n, mean / n} : (struct distribution){mean, POISSON_P};
        double sum = 0;
        for (int k = 0; sum < 1 - PREFIX_WIDTH; k++) {
            sum += exact_probability(d, k);
            int32_t step = (int32_t)(sum / PREFIX_WIDTH);
            for (int32_t prefix = step > 6 ? step - 6 : 0;
                 prefix <= step + 6 && prefix <= PREFIX_MASK; prefix++, tried++)
                claimed += assert_short_cuts_agree(d, prefix);
        }
    }
    /* Even this near the steps, so that the test is about something. */
    ck_assert_uint_gt(claimed, tried / 4);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, philox_gives_the_known_answers);
    tcase_add_test(tests, uniforms_stay_off_the_ends);
    tcase_add_test(tests, exp_and_log_agree_with_libm);
    tcase_add_test(tests, probabilities_agree_with_log_gamma);
    tcase_add_loop_test(tests, probabilities_keep_their_accuracy_at_the_limits, 0, 3);
    tcase_add_loop_test(tests, inversion_steps_where_the_distribution_function_does, 0, 6);
    tcase_add_test(tests, short_cuts_agree_with_inversion_beside_every_step);
    tcase_add_test(tests, the_hat_lies_above_the_probabilities_and_the_squeeze_below);
}
