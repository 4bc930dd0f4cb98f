/* A time belongs to the step that contains it. The truth here is whole-number arithmetic on ticks
 * of 0.0001, and the library gets each time as the double nearest to its decimal. */
#include "inputs/single.h"

#define TICKS 10000.0

static const int64_t starts[] = {0, -9000, 20260000, 17000000001234, -17000000001234};
static const int64_t steps[] = {10, 70, 1000, 3000, 11000};

struct grid {
    int64_t start, dt, at, period; /* `at` is counted from the start */
};

static double time_of(int64_t ticks)
{
    return (double)ticks / TICKS;
}

static poisim_model *timed_model(struct grid grid)
{
    poisim_model *model = model_of("pulse(at, 3)");
    poisim_model_add_param(model, "at", time_of(grid.start + grid.at));
    poisim_model_add_param(model, "after", time_of(grid.at));
    poisim_model_add_param(model, "period", time_of(grid.period));
    poisim_model_add_aux(model, "n", "round((time - start_time) / dt)");
    poisim_model_add_aux(model, "stepped", "step(at, 1)");
    poisim_model_add_aux(model, "held", "hold(n, period)");
    poisim_model_add_aux(model, "lagged", "lag(n, after, -1)");
    poisim_model_add_flow(model, "doses", NULL, add_discrete(model, "pulses", "0"),
                          POISIM_DETERMINISTIC, "pulse(at, 1, period)");
    add_discrete(model, "once", "0");
    add_discrete(model, "often", "0");
    poisim_event_set(poisim_model_add_event_at(model, "a", "at", NULL), "once", "once + 1");
    poisim_event_set(poisim_model_add_event_at(model, "b", "at", "period"), "often", "often + 1");
    return model;
}

static void expect(poisim_sim *sim, struct grid grid, const char *name, int64_t truth)
{
    if (fabs(value_of(sim, name) - (double)truth) > 1e-12)
        ck_abort_msg("%s is %g, not %lld, after %llu steps of %g from %.15g, with %lld ticks", name,
                     value_of(sim, name), (long long)truth,
                     (unsigned long long)poisim_sim_steps(sim), time_of(grid.dt),
                     time_of(grid.start), (long long)grid.at);
}

/* How many of at, at + period, ... come before the start of step n. */
static int64_t occurrences_before(struct grid grid, int64_t n)
{
    return n * grid.dt > grid.at ? (n * grid.dt - 1 - grid.at) / grid.period + 1 : 0;
}

static void check_step(poisim_sim *sim, struct grid grid)
{
    int64_t n = (int64_t)poisim_sim_steps(sim);
    int64_t due = grid.at / grid.dt;
    int64_t last_tick = (n + 1) * grid.dt - 1;
    expect(sim, grid, "area", n > due ? 3 : 0);
    expect(sim, grid, "stepped", n >= due);
    expect(sim, grid, "once", n >= due);
    expect(sim, grid, "pulses", occurrences_before(grid, n));
    expect(sim, grid, "often", occurrences_before(grid, n + 1));
    expect(sim, grid, "held", last_tick / grid.period * grid.period / grid.dt);
    expect(sim, grid, "lagged", n * grid.dt < grid.at ? -1 : (n * grid.dt - grid.at) / grid.dt);
}

START_TEST(one_rule_holds_on_and_off_the_grid)
{
    int64_t start = starts[_i / COUNT(steps)];
    int64_t dt = steps[_i % COUNT(steps)];
    for (int64_t k = 0; k < 36; k++) {
        /* On the grid, one tick before it, and one tick after. */
        struct grid grid = {start, dt, (1 + k / 3) * dt + k % 3 - 1, (1 + k % 4) * dt + k / 12 * 3};
        poisim_sim *sim =
            sim_over(timed_model(grid), time_of(start), time_of(start + 60 * dt), time_of(dt));
        for (int n = 0; n < 60; n++, step(sim, 1))
            check_step(sim, grid);
        ck_assert(poisim_sim_finished(sim));
        ck_assert(!poisim_sim_reset(sim, 0) && !poisim_sim_run_to(sim, time_of(start + grid.at)));
        ck_assert_uint_eq(poisim_sim_steps(sim), grid.at / dt);
        poisim_sim_free(sim);
    }
}
END_TEST

START_TEST(the_stop_time_and_the_warm_up_follow_the_rule)
{
    int64_t start = starts[_i / COUNT(steps)];
    int64_t dt = steps[_i % COUNT(steps)];
    poisim_experiment *e = experiment_of(model_of("1"), 1, 1, STRINGS("round(integral(x) / dt)"));
    for (int64_t k = 0; k < 36; k++) {
        int64_t warm_up = (1 + k / 3) * dt + k % 3 - 1;
        int64_t span = warm_up + (2 + k) * dt;
        poisim_experiment_set_time(e, time_of(start), time_of(start + span), time_of(dt));
        poisim_experiment_set_warm_up(e, time_of(warm_up));
        ck_assert_uint_eq(poisim_experiment_warning_count(e), span % dt != 0);
        poisim_results *results = run(e, 1);
        ck_assert_uint_eq(poisim_results_steps(results), span / dt);
        assert_always(results, "round(integral(x) / dt)", (double)(2 + k));
        poisim_results_free(results);
    }
    poisim_experiment_free(e);
}
END_TEST

START_TEST(the_rule_holds_after_ten_million_steps)
{
    struct grid grid = {0, 1000, 3000, 3000};
    poisim_sim *sim = sim_over(timed_model(grid), 0, 2e6, 0.1);
    ck_assert(!poisim_sim_run_to(sim, 1e6 + 0.1));
    ck_assert_uint_eq(poisim_sim_steps(sim), 10000001);
    for (int n = 0; n < 100; n++, step(sim, 1))
        check_step(sim, grid);
    poisim_sim_free(sim);
}
END_TEST

START_TEST(a_pulse_delivers_its_volume_in_one_step)
{
    static const double volumes[] = {1, 7, 1000000007, 123456789012345};
    for (int k = 1; k <= 200; k++) {
        poisim_model *model = poisim_model_new();
        poisim_model_add_param(model, "v", volumes[_i]);
        poisim_model_add_flow(model, "dose", NULL, add_discrete(model, "X", "0"),
                              POISIM_DETERMINISTIC, "pulse(1, v)");
        poisim_sim *sim = sim_over(model, 0, 10, 0.013 * k);
        poisim_sim_run_to(sim, 1);
        ck_assert_double_eq(value_of(sim, "X"), 0);
        step(sim, 1);
        ck_assert_double_eq(value_of(sim, "X"), volumes[_i]);
        poisim_sim_run_to(sim, 10);
        ck_assert_double_eq(value_of(sim, "X"), volumes[_i]);
        poisim_sim_free(sim);
    }
}
END_TEST

/* At dt = 0.5 from time 0. */
static const struct {
    const char *formula;
    double path[6];
} paths[] = {
    {"pulse(0, 2)", {4, 0, 0, 0, 0, 0}},
    {"pulse(-0.1, 2)", {0, 0, 0, 0, 0, 0}},
    {"pulse(-10.25, 2, 1)", {0, 4, 0, 4, 0, 4}},
    {"pulse(0.5, 1, 0.2)", {0, 6, 4, 6, 4, 6}},
    {"pulse(1e300, 1, 1) + pulse(1e300, 1) + step(1e300, 1)", {0, 0, 0, 0, 0, 0}},
    {"step(-1e300, 3)", {3, 3, 3, 3, 3, 3}},
    {"step(1.2, time)", {0, 0, 1, 1.5, 2, 2.5}},
    {"ramp(0.25, 1.75, -6)", {0, -1, -3, -5, -6, -6}},
};

START_TEST(functions_of_time)
{
    assert_path(sim_over(model_of(paths[_i].formula), 0, 5, 0.5), "x", paths[_i].path, 6);
}
END_TEST

START_TEST(a_pulse_in_a_poisson_flow_is_poisson)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_flow(model, "arrival", NULL, add_discrete(model, "X", "0"), POISIM_POISSON,
                          "pulse(initial(uniform(0, 2)), 6)");
    poisim_results *results = run_reproducibly(model, 2.8, 0.7, 10000, STRINGS("X"));
    assert_mean(results, "X", 6);
    assert_variance(results, "X", 6);
    poisim_results_free(results);
}
END_TEST

START_TEST(mistakes)
{
    assert_run_fails(experiment_of(model_of("pulse(0, 1, 0)"), 1, 1, NULL), 1, POISIM_ERROR_VALUE,
                     "the period of pulse() is 0");
    assert_run_fails(experiment_of(model_of("ramp(2, 2, 1)"), 1, 1, NULL), 1, POISIM_ERROR_VALUE,
                     "the length of ramp() is 0");
    assert_run_fails(experiment_of(model_of("step(log(-1), 1)"), 1, 1, NULL), 1, POISIM_ERROR_VALUE,
                     "must be finite");
    assert_model_fails(model_of("step(1)"), POISIM_ERROR_FORMULA, "step() takes 2 arguments");
}
END_TEST

void add_tests(TCase *tests)
{
    int grids = COUNT(starts) * COUNT(steps);
    tcase_add_loop_test(tests, one_rule_holds_on_and_off_the_grid, 0, grids);
    tcase_add_loop_test(tests, the_stop_time_and_the_warm_up_follow_the_rule, 0, grids);
    tcase_add_test(tests, the_rule_holds_after_ten_million_steps);
    tcase_add_loop_test(tests, a_pulse_delivers_its_volume_in_one_step, 0, 4);
    tcase_add_loop_test(tests, functions_of_time, 0, COUNT(paths));
    tcase_add_test(tests, a_pulse_in_a_poisson_flow_is_poisson);
    tcase_add_test(tests, mistakes);
}
