/* What formulas compute, and what is said of bad ones. */
#include "fixtures.h"

#include "base/text.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The stocks keep formulas from being computed ahead of the run. */
static poisim_model *with_values(void)
{
    poisim_model *model = poisim_model_new();
    add_continuous(model, "zero", "0");
    add_continuous(model, "x", "later / 2");
    poisim_model_add_aux(model, "later", "beta + 2");
    poisim_model_add_param(model, "beta", 4);
    poisim_model_add_param(model, "Beta", 5);
    poisim_model_add_param(model, "größe", 6);
    poisim_model_add_param(model, "birth rate", 7);
    poisim_model_add_param(model, "a`b", 8);
    poisim_model_add_param(model, "and", 9);
    poisim_model_add_param(model, "exp", 10);
    poisim_model_add_aux(model, "inverse", "1 / zero");
    poisim_model_add_aux(model, "large", "zero and twice > 1");
    poisim_model_add_aux(model, "twice", "2 * inverse");
    return model;
}

static poisim_experiment *computing(const char *formula)
{
    poisim_experiment *experiment = experiment_of(with_values(), 0, 1, NULL);
    poisim_experiment_set_time(experiment, 1, 2, 0.25);
    poisim_experiment_add_output(experiment, "y", formula);
    return experiment;
}

/* x is 3. */
static const struct {
    const char *formula;
    double value;
} values[] = {
    {"1.5e2 + .5 + 2. + 1E-1", 152.6},
    {" 1 +\n\t2\r\n", 3},
    {"1 + 2 * x", 7},
    {"(1 + 2) * x", 9},
    {"10 - x - 2", 5},
    {"36 / x / 2", 6},
    {"12 / x * 2", 8},
    {"10 - (x - 2)", 9},
    {"2 ^ x ^ 2", 512},
    {"2 ** x", 8},
    {"-x ^ 2", -9},
    {"(-x) ^ 2", 9},
    {"(-2) ^ x", -8},
    {"2 ^ -x * 4", 0.5},
    {"2 * x ^ 2", 18},
    {"zero ^ 0", 1},
    {"- -x", 3},
    {"+x - +1", 2},
    {"x * -2", -6},
    {"7 % x", 1},
    {"-7 % x", 2},
    {"7 % -x", -2},
    {"2 * 7 % x", 2},
    {"1 + 7.5 % x", 2.5},
    {"x < 3", 0},
    {"x < 4", 1},
    {"x <= 3", 1},
    {"x <= 2", 0},
    {"x > 3", 0},
    {"x > 2", 1},
    {"x >= 3", 1},
    {"x >= 4", 0},
    {"x == 3", 1},
    {"x == 2", 0},
    {"x != 3", 0},
    {"x != 2", 1},
    {"1 + 2 == x", 1},
    {"x and -2", 1},
    {"x && zero", 0},
    {"zero and x", 0},
    {"zero or -x", 1},
    {"zero || 0", 0},
    {"x or 0 and 0", 1},
    {"not x == 1", 1},
    {"!x == 1", 0},
    {"not zero and 0", 0},
    {"!!x", 1},
    {"x > 2 ? 5 : 6", 5},
    {"zero ? 1 : zero ? 2 : 3", 3},
    {"x ? zero ? 1 : 2 : 3", 2},
    {"0 or x ? 4 : 5", 4},
    {"x ? 1 : 2 + 10", 1},
    {"if(-x, 1, 2)", 1},
    {"if(zero, 1, 2)", 2},
    {"min(5, x, 4)", 3},
    {"max(-5, 2, x)", 3},
    {"clamp(x, 4, 5)", 4},
    {"clamp(x, 1, 2)", 2},
    {"clamp(x, 1, 5)", 3},
    {"abs(-x)", 3},
    {"sign(-x)", -1},
    {"sign(zero)", 0},
    {"sign(x)", 1},
    {"floor(-x / 2)", -2},
    {"floor(2 ^ 52 + x)", 0x1p52 + 3},
    {"floor(1e300 + x)", 1e300},
    {"ceil(-x / 2)", -1},
    {"round(x - 0.5)", 3},
    {"round(0.5 - x)", -3},
    {"trunc(-x / 2)", -1},
    {"sqrt(x + 13)", 4},
    {"pow(4, x / 2)", 8},
    {"mod(-1, x)", 2},
    {"exp(1)", M_E},
    {"expm1(1e-20)", 1e-20},
    {"log(10)", M_LN10},
    {"log1p(1e-20)", 1e-20},
    {"log2(32)", 5},
    {"log10(1000)", 3},
    {"sin(pi / 6)", 0.5},
    {"cos(pi / x)", 0.5},
    {"tan(pi / 4)", 1},
    {"asin(0.5)", M_PI / 6},
    {"acos(0.5)", M_PI / 3},
    {"atan(1)", M_PI / 4},
    {"atan2(1, -1)", 3 * M_PI / 4},
    {"sinh(log(2))", 0.75},
    {"cosh(log(2))", 1.25},
    {"tanh(log(2))", 0.6},
    {"erf(1)", 0.8427007929497149},
    {"erfc(1)", 0.15729920705028513},
    {"exp(lgamma(5))", 24},
    {"is_missing(missing + x)", 1},
    {"is_missing(x)", 0},
    {"time", 2},
    {"dt", 0.25},
    {"start_time", 1},
    {"stop_time", 2},
    {"Beta - beta", 1},
    {"größe", 6},
    {"`birth rate`", 7},
    {"`a``b`", 8},
    {"`and` + `x`", 12},
    {"exp * exp(0)", 10},
    {"zero ? 1 / zero : 2", 2},
    {"if(x, 2, log(-x))", 2},
    {"zero and sqrt(-x)", 0},
    {"x or zero / zero", 1},
    {"zero ? poisson(-x) : 2", 2},
    {"beta < 0 ? ramp(2, 1, 1) : 2", 2},
    {"zero ? inverse : 2", 2},
    {"x ? 2 : twice", 2},
    {"zero and inverse > 1 and twice > 1 ? inverse : 2", 2},
    {"large ? twice : 2", 2},
    {"zero == 0 or inverse < 1 ? 2 : twice", 2},
    {"zero and twice or zero and inverse", 0},
    {"(zero ? twice : 1) > 1 ? 5 : later", 6},
    {"(x ? later : 0) > 0 ? later : 1", 6},
};

START_TEST(operators_and_functions_give_known_values)
{
    poisim_experiment *experiment = computing(values[_i].formula);
    poisim_results *results = run(experiment, 9);
    double value = column_of(results, "y")[8];
    ck_assert_msg(fabs(value - values[_i].value) <= 1e-15 * fabs(values[_i].value), "%s is %.17g",
                  values[_i].formula, value);
    for (poisim_isa isa = POISIM_ISA_BASELINE; poisim_isa_available(isa); isa++) {
        poisim_experiment_set_isa(experiment, isa);
        poisim_sim *sim = sim_of(experiment, 0);
        step(sim, 4);
        double stepped = NAN;
        ck_assert_int_eq(poisim_sim_get_output(sim, "y", &stepped), POISIM_OK);
        ck_assert_double_eq(stepped, value);
        poisim_sim_free(sim);
    }
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

/* Each would be a number in C. */
static const char *const nan_uses[][2] = {
    {"min(", ", 1)"},      {"min(1, ", ")"},      {"max(", ", 1)"}, {"max(1, ", ")"},
    {"clamp(", ", 0, 1)"}, {"clamp(0, ", ", 1)"}, {"", " < 1"},     {"1 <= ", ""},
    {"", " > 1"},          {"", " >= 1"},         {"", " == 1"},    {"", " != 1"},
    {"if(", ", 1, 1)"},    {"", " ? 1 : 2"},      {"", " ^ 0"},     {"1 ^ ", ""},
    {"pow(", ", 0)"},      {"pow(1, ", ")"},      {"not ", ""},     {"", " and 0"},
    {"1 and ", ""},        {"", " or 1"},         {"0 or ", ""},    {"sign(", ")"},
    {"floor(", ")"},       {"0 * ", ""},
};

START_TEST(nan_is_never_swallowed)
{
    char formula[64];
    snprintf(formula, sizeof formula, "%s(zero / zero)%s", nan_uses[_i][0], nan_uses[_i][1]);
    for (poisim_isa isa = POISIM_ISA_BASELINE; poisim_isa_available(isa); isa++) {
        poisim_experiment *experiment = computing(formula);
        poisim_experiment_set_isa(experiment, isa);
        assert_run_fails(experiment, 9, POISIM_ERROR_VALUE,
                         "replication 0, time 2: output 'y' is NaN, but must be finite");
    }
}
END_TEST

START_TEST(a_taken_branch_names_the_auxiliary_at_fault)
{
    const char *formulas[] = {"x ? twice : 0", "(zero ? inverse : 0) + (x ? inverse : 0)",
                              "(zero ? inverse : 0) + twice", "(x ? inverse : 0) ? inverse : 0",
                              "large or x and inverse > 0 ? twice : 0"};
    assert_run_fails(computing(formulas[_i]), 1, POISIM_ERROR_VALUE,
                     "auxiliary 'inverse' is inf, but must be finite");
}
END_TEST

START_TEST(a_branch_shields_an_auxiliary_cell_by_cell)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "age", STRINGS("young", "mid", "old"), 3);
    poisim_model_add_param_array(model, "N", "age", (const double[]){4, 0, 8}, 3);
    poisim_model_add_aux(model, "share", "1 / N");
    poisim_experiment *experiment =
        experiment_of(model, 1, 1, STRINGS("sum(N > 0 ? share : 0)", "time ? share[old] : 0"));
    poisim_results *results = run(experiment, 3);
    ck_assert_double_eq(poisim_results_column_at(results, 0)[0], 0.375);
    ck_assert_double_eq(poisim_results_column_at(results, 1)[0], 0.125);
    poisim_results_free(results);
    poisim_experiment_add_output(experiment, "y", "time ? share[mid] : 0");
    assert_run_fails(experiment, 3, POISIM_ERROR_VALUE, "auxiliary 'share[mid]' is inf");
}
END_TEST

static void random_logic(gsl_rng *rng, char *text, size_t size, int depth)
{
    static const char *const leaves[] = {"c", "d", "u", "v", "u > 0.5", "v < 1", "w"};
    static const char *const forms[][4] = {
        {"(", " and ", ")"}, {"(", " or ", ")"}, {"(not ", ")"}, {"(", " ? ", " : ", ")"}};
    if (depth == 0) {
        poisim_append(text, size, "(%s)", leaves[gsl_rng_uniform_int(rng, COUNT(leaves))]);
        return;
    }
    const char *const *form = forms[gsl_rng_uniform_int(rng, COUNT(forms))];
    for (int i = 0; i < 4 && form[i]; i++) {
        if (i > 0)
            random_logic(rng, text, size, depth - 1);
        poisim_append(text, size, "%s", form[i]);
    }
}

/* Wherever shielded auxiliaries matter, they have been drawn. */
START_TEST(shielding_changes_no_value)
{
    poisim_stream *stream = poisim_stream_new(1, (uint64_t)_i, "logic");
    char formula[4096] = "";
    random_logic(poisim_stream_gsl_rng(stream), formula, sizeof formula, 2 + _i % 3);
    poisim_stream_free(stream);
    poisim_results *results[2];
    for (int shielded = 0; shielded < 2; shielded++) {
        poisim_model *model = arrivals("0");
        add_discrete(model, "c", "bernoulli(0.5)");
        add_discrete(model, "d", "bernoulli(0.5)");
        poisim_model_add_aux(model, "u", "uniform(0, 1)");
        poisim_model_add_aux(model, "v", "d ? u + uniform(0, 1) : 0");
        poisim_model_add_aux(model, "w", "c and v > 1 and u < 0.8");
        add_steady(model, "f", NULL, add_continuous(model, "Y", "0"), formula);
        add_steady(model, "reader", NULL, NULL, shielded ? "0" : "u + v + w");
        results[shielded] = run_model(model, 4, 1, 64, STRINGS("Y"));
    }
    assert_same_results(results[0], results[1]);
    poisim_results_free(results[0]);
    poisim_results_free(results[1]);
}
END_TEST

/* Each flow's condition waits for the other's auxiliary, and a delay reads one of them too. */
START_TEST(shielded_auxiliaries_make_no_false_loops)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "on", 1);
    poisim_model_add_aux(model, "a", "2 * on");
    add_steady(model, "f", NULL, add_continuous(model, "X", "0"), "X < 9 ? a : 0");
    add_steady(model, "g", NULL, add_continuous(model, "Y", "0"), "f > 0 ? a + 1 : 0");
    poisim_model_add_delay(model, "exit", add_discrete(model, "Z", "bernoulli(1) ? a : 0"), NULL,
                           "fixed(on ? a : 1)");
    poisim_results *results = step_once(model, 3, STRINGS("X", "Y", "Z"));
    assert_always(results, "X", 2);
    assert_always(results, "Y", 3);
    assert_always(results, "Z", 2);
    poisim_results_free(results);
}
END_TEST

static const struct {
    const char *formula;
    poisim_status status;
    const char *message;
} mistakes[] = {
    {"", POISIM_ERROR_FORMULA, "auxiliary 'y', column 1: the formula ends where a value should be"},
    {"1 + * 2", POISIM_ERROR_FORMULA, "column 5: '*' stands where a value should be"},
    {"größe größe", POISIM_ERROR_FORMULA, "column 7: 'größe' stands where an operator should be"},
    {"(1 + 2", POISIM_ERROR_FORMULA, "column 7: the formula ends where an operator or ')'"},
    {"1)", POISIM_ERROR_FORMULA, "column 2: ')' stands where an operator"},
    {"min(1,)", POISIM_ERROR_FORMULA, "column 7: ')' stands where a value"},
    {"x ? 1", POISIM_ERROR_FORMULA, "column 6: the formula ends where ':'"},
    {"2x", POISIM_ERROR_FORMULA, "column 1: this number is malformed, or an operator is missing"},
    {"0x10", POISIM_ERROR_FORMULA, "this number is malformed"},
    {"1.2.3", POISIM_ERROR_FORMULA, "this number is malformed"},
    {"1e999", POISIM_ERROR_FORMULA, "this number is too large"},
    {"x = 1", POISIM_ERROR_FORMULA, "column 3: '=' is no operator; did you mean '=='?"},
    {"0 < x < 1", POISIM_ERROR_FORMULA, "column 7: comparisons cannot be chained"},
    {"1 + `x", POISIM_ERROR_FORMULA, "column 5: this ` is never closed"},
    {"x $ 1", POISIM_ERROR_FORMULA, "column 3: '$' cannot stand here"},
    {"x\x01", POISIM_ERROR_FORMULA, "column 2: the control character 1"},
    {"x \xff", POISIM_ERROR_FORMULA, "auxiliary 'y' is not UTF-8"},
    {"x \u2212 1", POISIM_ERROR_FORMULA, "column 3: U+2212 only looks like '-'; write that"},
    {"2\u00d7x", POISIM_ERROR_FORMULA, "column 2: U+00D7 only looks like '*'"},
    {"x\u00a0+ 1", POISIM_ERROR_FORMULA, "column 2: U+00A0 only looks like ' '"},
    {"\"x\"", POISIM_ERROR_FORMULA, "an odd name goes between backticks"},
    {NULL, POISIM_ERROR_ARGUMENT, "auxiliary 'y' is NULL"},
    {"größe * latre", POISIM_ERROR_NAME, "column 9: unknown name 'latre'; did you mean 'later'?"},
    {"Time", POISIM_ERROR_NAME, "did you mean 'time'?"},
    {"0 ? nonesuch : 1", POISIM_ERROR_NAME, "column 5: unknown name 'nonesuch'"},
    {"sqr(2)", POISIM_ERROR_NAME, "unknown function 'sqr'; did you mean 'sqrt'?"},
    {"ln(2)", POISIM_ERROR_NAME, "unknown function 'ln'; did you mean 'log'?"},
    {"beta(1)", POISIM_ERROR_FORMULA, "beta() takes 2 arguments, not 1"},
    {"x(1)", POISIM_ERROR_FORMULA, "the stock 'x' cannot be called"},
    {"1 + sqrt(1, 2)", POISIM_ERROR_FORMULA, "column 5: sqrt() takes 1 argument, not 2"},
    {"min(1)", POISIM_ERROR_FORMULA, "min() takes at least 2 arguments, not 1"},
    {"y + 1", POISIM_ERROR_MODEL,
     "algebraic loop, in which each needs the value of the next: y -> y"},
};

START_TEST(mistakes_are_reported_before_anything_runs)
{
    poisim_model *model = with_values();
    poisim_model_add_aux(model, "y", mistakes[_i].formula);
    assert_model_fails(model, mistakes[_i].status, mistakes[_i].message);
}
END_TEST

START_TEST(loops_are_spelt_out)
{
    poisim_model *model = arrivals("lead");
    poisim_model_add_aux(model, "lead", "a");
    poisim_model_add_aux(model, "a", "X > 0 ? b : 1");
    poisim_model_add_aux(model, "b", "c + 1");
    poisim_model_add_aux(model, "c", "a * 2");
    assert_model_fails(model, POISIM_ERROR_MODEL, ": a -> b -> c -> a");

    model = arrivals("echo");
    poisim_model_add_aux(model, "echo", "arrival");
    assert_model_fails(model, POISIM_ERROR_MODEL, ": arrival -> echo -> arrival");

    model = poisim_model_new();
    add_discrete(model, "A", "B");
    add_discrete(model, "B", "A");
    assert_model_fails(model, POISIM_ERROR_MODEL, ": A -> B -> A");

    model = arrivals("1");
    add_discrete(model, "A", "arrival");
    assert_model_fails(model, POISIM_ERROR_MODEL, "the flow 'arrival' has none before the first");
}
END_TEST

/* `before` so many times, then x, then `after` as many times. */
static poisim_model *with_repeats(const char *before, const char *after, size_t times)
{
    char *text = malloc((strlen(before) + strlen(after)) * times + 2), *end = text;
    ck_assert_ptr_nonnull(text);
    for (size_t i = 0; i < 2 * times + 1; i++)
        end = stpcpy(end, i < times ? before : i == times ? "x" : after);
    poisim_model *model = with_values();
    poisim_model_add_aux(model, "y", text);
    free(text);
    return model;
}

static void assert_y_is(poisim_model *model, double value)
{
    poisim_results *results = step_once(model, 1, STRINGS("y"));
    assert_always(results, "y", value);
    poisim_results_free(results);
}

static poisim_model *with_chain(int length, const char *first, const char *before,
                                const char *after)
{
    poisim_model *model = with_values();
    for (int i = 1; i <= length; i++) {
        char name[16], formula[64];
        snprintf(name, sizeof name, "a%d", i);
        snprintf(formula, sizeof formula, "%sa%d%s", before, i - 1, after);
        poisim_model_add_aux(model, i < length ? name : "y", formula);
    }
    poisim_model_add_aux(model, "a0", first);
    return model;
}

static void *compile_large_models(void *unused)
{
    assert_y_is(with_chain(100000, "x", "", " + 1"), 100003);
    assert_y_is(with_chain(20000, "x", "x ? 1 + ", " : 0"), 20003);
    assert_model_fails(with_chain(20000, "y", "", ""), POISIM_ERROR_MODEL, " ... ");
    assert_y_is(with_repeats("", " + 1", 100000), 100003);
    assert_y_is(with_repeats("abs(", ")", 199), 3);
    const char *all_levels = " ^ 1 * 1 + 1 > 0 and 1 or 0 ? 2 : 0, 0)";
    assert_y_is(with_repeats("max(", all_levels, 25), 2);
    assert_model_fails(with_repeats("max(", all_levels, 190), POISIM_ERROR_LIMIT, "nested");
    assert_y_is(with_repeats("", " and later", 300), 1);
    assert_model_fails(with_repeats("(", ")", 200), POISIM_ERROR_LIMIT, "nested more than 200");
    const char *openings[] = {"-", "not ", "2 ^ ", "x ? 1 : ", "f(", "a["};
    for (int i = 0; i < COUNT(openings); i++)
        assert_model_fails(with_repeats(openings[i], "", 50000), POISIM_ERROR_LIMIT, "nested");
    assert_model_fails(with_repeats("", "+1", 1 << 21), POISIM_ERROR_LIMIT, "longer than 4194304");
    return unused;
}

#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
enum { SMALL_STACK = 128 << 10 };
#else
enum { SMALL_STACK = 2 << 20 }; /* frames are several times as large */
#endif

START_TEST(large_models_fit_on_a_small_stack)
{
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    ck_assert_int_eq(pthread_attr_setstacksize(&attributes, SMALL_STACK), 0);
    ck_assert_int_eq(pthread_create(&thread, &attributes, compile_large_models, NULL), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, operators_and_functions_give_known_values, 0, COUNT(values));
    tcase_add_loop_test(tests, nan_is_never_swallowed, 0, COUNT(nan_uses));
    tcase_add_loop_test(tests, a_taken_branch_names_the_auxiliary_at_fault, 0, 5);
    tcase_add_test(tests, a_branch_shields_an_auxiliary_cell_by_cell);
    tcase_add_loop_test(tests, shielding_changes_no_value, 0, 150);
    tcase_add_test(tests, shielded_auxiliaries_make_no_false_loops);
    tcase_add_loop_test(tests, mistakes_are_reported_before_anything_runs, 0, COUNT(mistakes));
    tcase_add_test(tests, loops_are_spelt_out);
    tcase_add_test(tests, large_models_fit_on_a_small_stack);
}
