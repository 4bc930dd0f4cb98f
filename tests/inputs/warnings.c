/* The classic mistakes are warned of, and their correct relatives are not. */
#include "inputs/single.h"

#define REDRAWN "is drawn anew at every step"
#define NOISE "is added to its rate as noise"
#define NET "looks like a net flow"

static poisim_model *parts(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "b", 0.3);
    poisim_model_add_param(model, "d", 0.1);
    poisim_model_add_param(model, "N", 100);
    add_discrete(model, "X", "poisson(10)");
    poisim_model_add_aux(model, "fresh", "uniform(0, 1)");
    poisim_model_add_aux(model, "twice", "2 * fresh");
    poisim_model_add_aux(model, "kept", "initial(twice)");
    poisim_model_add_aux(model, "growth", "b - d");
    poisim_model_add_aux(model, "deaths", "d * X");
    poisim_model_add_aux(model, "chance", "1 - exp(-d * dt)");
    return model;
}

/* The model gets one warning with this text, or none for NULL. */
static void assert_warning(poisim_model *model, const char *text)
{
    poisim_experiment *e = experiment_of(model, 1, 0.5, NULL);
    size_t count = poisim_experiment_warning_count(e);
    ck_assert_msg(count == (text != NULL), "%zu warnings: %s", count,
                  count ? poisim_experiment_warning(e, count - 1) : text);
    if (text)
        assert_contains(poisim_experiment_warning(e, 0), text);
    ck_assert_ptr_null(poisim_experiment_warning(e, count));
    poisim_experiment_free(e);
}

static const struct {
    poisim_flow_kind kind;
    const char *rate, *text;
} rates[] = {
    {POISIM_POISSON, "X * uniform(0, 1)", "flow 'f', column 5: uniform() " REDRAWN},
    {POISIM_POISSON, "twice * fresh * X", "auxiliary 'fresh', column 1: uniform() " REDRAWN},
    {POISIM_POISSON, "bernoulli(0.5) * X", REDRAWN},
    {POISIM_POISSON, "smooth(fresh, 3)", REDRAWN},
    {POISIM_DETERMINISTIC, "min(fresh, X / dt)", REDRAWN},
    {POISIM_POISSON, "kept * X", NULL},
    {POISIM_POISSON, "hold(twice, exponential(2)) * X", NULL},
    {POISIM_POISSON, "b + hold(uniform(0, 1), 2)", NULL},
    {POISIM_POISSON, "exp(autocorrelated(0, 1, 5))", NULL},
    {POISIM_POISSON, "lag(X, 2, uniform(0, 9))", NULL},
    {POISIM_DETERMINISTIC, "poisson(b * X * dt) / dt", NULL},
    {POISIM_DETERMINISTIC, "binomial(X, chance) / dt", NULL},
    {POISIM_DETERMINISTIC, "b + poisson(d * dt) / dt", NULL},
    {POISIM_DETERMINISTIC, "d * X + 4 * normal(0, 1)", "flow 'f': normal() " NOISE},
    {POISIM_DETERMINISTIC, "deaths - b * twice", NOISE},
    {POISIM_DETERMINISTIC, "deaths + normal(0, 1 / sqrt(dt))", NOISE},
    {POISIM_POISSON, "b * X - d * X", NET},
    {POISIM_POISSON, "(b - d) * X", NET},
    {POISIM_POISSON, "X * growth", NET},
    {POISIM_POISSON, "b * X - deaths", NET},
    {POISIM_POISSON, "b * X - d * X^2", NET},
    {POISIM_POISSON, "(b - d * X) * X", NET},
    {POISIM_DETERMINISTIC, "b * X - d * X", NULL},
    {POISIM_POISSON, "N - X", NULL},
    {POISIM_POISSON, "max(0, N - d * X)", NULL},
    {POISIM_POISSON, "b * X * (N - X)", NULL},
    {POISIM_POISSON, "(1 - d) * X", NULL},
    {POISIM_POISSON, "d * X * (X - 1)", NULL},
    {POISIM_POISSON, "b * X + d * X", NULL},
};

START_TEST(rates_of_flows)
{
    poisim_model *model = parts();
    poisim_model_add_flow(model, "f", NULL, poisim_model_find_stock(model, "X"), rates[_i].kind,
                          rates[_i].rate);
    assert_warning(model, rates[_i].text);
}
END_TEST

START_TEST(other_formulas)
{
    poisim_model *model = parts();
    poisim_stock *x = poisim_model_find_stock(model, "X");
    poisim_model_add_erlang(model, "f", x, NULL, 2, _i ? "1 + fresh" : "1 + kept");
    poisim_model_add_flow(model, "g", NULL, x, POISIM_POISSON, _i ? "fresh" : "kept");
    assert_warning(model, _i ? REDRAWN : NULL);

    model = parts();
    poisim_model_add_mixture(model, "f", poisim_model_find_stock(model, "X"), NULL,
                             _i ? "series(exponential(1), erlang(2, exponential(4)))"
                                : "parallel(1, exponential(1), kept, series(exponential(2)))");
    assert_warning(model, _i ? "column 34" : NULL);

    model = parts();
    poisim_event *event =
        poisim_model_add_event_when(model, "e", _i ? "fresh < d" : "fresh < d * dt");
    poisim_event_set(event, "b", "uniform(0, 1)");
    poisim_event_add_move(event, "m", NULL, poisim_model_find_stock(model, "X"), "poisson(3)");
    assert_warning(model, _i ? REDRAWN : NULL);

    model = parts();
    poisim_model_stop_when(model, _i ? "X > normal(9, 1)" : "X > initial(normal(9, 1))");
    assert_warning(model, _i ? REDRAWN : NULL);
}
END_TEST

static const char *const too_short[][2] = {
    {"hold(time, 0.5)", "hold(time, 1)"},
    {"lag(time, 0.5)", "lag(time, 1)"},
    {"smooth(time, 2, 3)", "smooth(time, 3, 3)"},
    {"autocorrelated(0, 1, 0.5)", "autocorrelated(0, 1, 1)"},
};

START_TEST(a_memory_shorter_than_a_step)
{
    for (int fine = 0; fine < 2; fine++) {
        poisim_results *results = run_model(model_of(too_short[_i][fine]), 100, 1, 5, NULL);
        ck_assert_uint_eq(poisim_results_warning_count(results), !fine);
        if (!fine)
            assert_contains(poisim_results_warning(results, 0), "'x', column 1: dt is too long");
        poisim_results_free(results);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rates_of_flows, 0, COUNT(rates));
    tcase_add_loop_test(tests, other_formulas, 0, 2);
    tcase_add_loop_test(tests, a_memory_shorter_than_a_step, 0, COUNT(too_short));
}
