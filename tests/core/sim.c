/* A replication that the host steps. */
#include "fixtures.h"

#include <gsl/gsl_randist.h>

/* It outlives its experiment. */
static poisim_sim *sim_from(poisim_model *model, double stop, double dt)
{
    poisim_experiment *experiment = experiment_of(model, stop, dt, STRINGS("2 * time"));
    poisim_sim *sim = sim_of(experiment, 7);
    poisim_experiment_free(experiment);
    return sim;
}

static poisim_model *decay(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "k", 1);
    poisim_model_add_aux(model, "rate", "sqrt(k) * X");
    poisim_model_add_aux(model, "inverse", "1 / (X - 32)");
    add_steady(model, "loss", add_continuous(model, "X", "64 * k"), NULL, "rate");
    add_discrete(model, "N", "3");
    poisim_model_stop_when(model, "X < 1");
    return model;
}

static void assert_fails(const poisim_sim *sim, poisim_status found, poisim_status status,
                         const char *text)
{
    assert_contains(poisim_sim_error(sim), text);
    ck_assert_int_eq(found, status);
}

static void assert_same_state(poisim_sim *a, poisim_sim *b)
{
    ck_assert_double_eq(poisim_sim_time(a), poisim_sim_time(b));
    for (const char *const *name = STRINGS("S", "I", "R", "doses", "isolation"); *name; name++)
        ck_assert_double_eq(value_of(a, *name), value_of(b, *name));
}

START_TEST(values_are_read_and_set_between_steps)
{
    poisim_sim *sim = sim_from(decay(), 10, 0.5);
    double value = NAN;
    ck_assert_double_eq(value_of(sim, "loss"), 0);
    ck_assert_double_eq(value_of(sim, "rate"), 64);
    step(sim, 1);
    assert_fails(sim, poisim_sim_get(sim, "inverse", &value), POISIM_ERROR_VALUE,
                 "time 0.5: auxiliary 'inverse' is inf");
    ck_assert_double_eq(value_of(sim, "rate"), 32);
    ck_assert_double_eq(value_of(sim, "loss"), 64);
    ck_assert(!poisim_sim_get_amount(sim, "loss", &value) && value == 32);
    ck_assert(!poisim_sim_get_output(sim, "2 * time", &value) && value == 1);

    ck_assert(!poisim_sim_set(sim, "k", 0.25) && !poisim_sim_set(sim, "X", 100));
    ck_assert_double_eq(value_of(sim, "rate"), 50);
    step(sim, 1);
    ck_assert_double_eq(value_of(sim, "X"), 75);
    ck_assert(!poisim_sim_get_output(sim, "2 * time", &value) && value == 2);

    ck_assert_int_eq(poisim_sim_reset(sim, 0), POISIM_OK);
    ck_assert_uint_eq(poisim_sim_steps(sim), 0);
    ck_assert_double_eq(value_of(sim, "X"), 16);
    ck_assert_double_eq(value_of(sim, "loss"), 0);
    poisim_sim_free(sim);
}
END_TEST

START_TEST(bad_calls_say_why_and_change_nothing)
{
    poisim_sim *sim = sim_from(decay(), 10, 0.5);
    double value = 9;
    assert_fails(sim, poisim_sim_get(sim, "los", &value), POISIM_ERROR_NAME,
                 "did you mean 'loss'?");
    assert_fails(sim, poisim_sim_get_amount(sim, "X", &value), POISIM_ERROR_NAME, "is no flow");
    assert_fails(sim, poisim_sim_get_output(sim, "X", &value), POISIM_ERROR_NAME, "no output 'X'");
    assert_fails(sim, poisim_sim_get(sim, NULL, &value), POISIM_ERROR_ARGUMENT, "NULL");
    assert_fails(sim, poisim_sim_get(sim, "X", NULL), POISIM_ERROR_ARGUMENT, "NULL");
    assert_fails(sim, poisim_sim_set(sim, "rate", 1), POISIM_ERROR_NAME, "'rate' cannot be set");
    assert_fails(sim, poisim_sim_set(sim, "N", 0.5), POISIM_ERROR_ARGUMENT, "'N' cannot be 0.5");
    assert_fails(sim, poisim_sim_set(sim, "N", -1), POISIM_ERROR_ARGUMENT, "from 0 to 2^53");
    assert_fails(sim, poisim_sim_set(sim, "k", NAN), POISIM_ERROR_ARGUMENT, "must be finite");
    assert_fails(sim, poisim_sim_run_to(sim, -1), POISIM_ERROR_ARGUMENT, "cannot run to -1");
    assert_fails(sim, poisim_sim_run_to(sim, NAN), POISIM_ERROR_ARGUMENT, "cannot run to NaN");
    ck_assert_double_eq(value, 9);
    step(sim, 2);
    ck_assert_double_eq(value_of(sim, "X") + value_of(sim, "N"), 19);
    poisim_sim_free(sim);

    ck_assert(poisim_sim_step(NULL) && poisim_sim_run_to(NULL, 1) && poisim_sim_reset(NULL, 0) &&
              poisim_sim_set(NULL, "X", 1) && poisim_sim_get(NULL, "X", &value) &&
              poisim_sim_get_output(NULL, "X", &value) && poisim_sim_set_rng(NULL, NULL));
    ck_assert(!poisim_sim_new(NULL, 0) && !poisim_sim_clone(NULL) && poisim_sim_finished(NULL) &&
              isnan(poisim_sim_time(NULL)) && *poisim_sim_error(NULL));
    poisim_sim_free(NULL);
}
END_TEST

START_TEST(it_ends_at_a_stop_condition_or_the_stop_time)
{
    poisim_sim *sim = sim_from(decay(), 5, 0.5);
    ck_assert(!poisim_sim_run_to(sim, 1.4) && poisim_sim_time(sim) == 1);
    ck_assert(!poisim_sim_run_to(sim, 1) && !poisim_sim_finished(sim));
    ck_assert(!poisim_sim_run_to(sim, INFINITY) && poisim_sim_finished(sim));
    assert_fails(sim, poisim_sim_step(sim), POISIM_ERROR_FINISHED, "ended at time 3.5");
    ck_assert(!poisim_sim_set(sim, "X", 1000) && !poisim_sim_finished(sim));
    ck_assert(!poisim_sim_run_to(sim, 99) && poisim_sim_time(sim) == 5);
    ck_assert(!poisim_sim_set(sim, "X", 1000) && poisim_sim_finished(sim));
    ck_assert(!poisim_sim_reset(sim, 0) && !poisim_sim_set(sim, "X", 0));
    assert_fails(sim, poisim_sim_step(sim), POISIM_ERROR_FINISHED, "ended at time 0");
    poisim_sim_free(sim);
}
END_TEST

START_TEST(a_parameter_that_cannot_be_used_is_put_back)
{
    poisim_sim *sim = sim_from(crowded_epidemic(), 10, 0.25), *twin = poisim_sim_clone(sim);
    step(sim, 5);
    assert_fails(sim, poisim_sim_set(sim, "D", 0), POISIM_ERROR_VALUE,
                 "the sojourn time of flow 'recovery' is 0");
    ck_assert_double_eq(value_of(sim, "D"), 4);
    step(sim, 15);
    step(twin, 20);
    assert_same_state(sim, twin);
    poisim_sim_free(sim);
    poisim_sim_free(twin);
}
END_TEST

/* The failure comes last in the step, after every draw. */
START_TEST(a_failed_step_changes_nothing)
{
    poisim_model *model = crowded_epidemic();
    poisim_model_add_param(model, "leak", 0);
    add_steady(model, "z", add_guarded(model, "z0", POISIM_DISCRETE, "0", POISIM_GUARD_ERROR), NULL,
               "leak");
    poisim_sim *sim = sim_from(model, 10, 0.25);
    step(sim, _i);
    poisim_sim *twin = poisim_sim_clone(sim);
    poisim_sim_set(sim, "leak", 5);
    for (int again = 0; again < 2; again++) {
        assert_fails(sim, poisim_sim_step(sim), POISIM_ERROR_VALUE, "stock 'z0' is -1");
        ck_assert(poisim_sim_finished(sim));
        assert_same_state(sim, twin);
    }
    poisim_sim_set(sim, "leak", 0);
    step(sim, 20);
    step(twin, 20);
    assert_same_state(sim, twin);
    poisim_sim_free(sim);
    poisim_sim_free(twin);
}
END_TEST

START_TEST(a_failed_reset_leaves_no_state_until_one_succeeds)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "n", 1);
    add_discrete(model, "X", "n");
    poisim_sim *sim = sim_from(model, 1, 1);
    double value = 0;
    poisim_sim_set(sim, "n", 0.5);
    assert_fails(sim, poisim_sim_reset(sim, 3), POISIM_ERROR_VALUE, "replication 3, time 0");
    assert_fails(sim, poisim_sim_get(sim, "X", &value), POISIM_ERROR_FINISHED, "has no state");
    assert_fails(sim, poisim_sim_step(sim), POISIM_ERROR_FINISHED, "has no state");
    ck_assert(!poisim_sim_set(sim, "n", 2) && !poisim_sim_reset(sim, 3));
    ck_assert_double_eq(value_of(sim, "X"), 2);
    poisim_sim_free(sim);
}
END_TEST

START_TEST(a_clone_is_independent)
{
    poisim_sim *sim = sim_from(decay(), 10, 0.5);
    poisim_sim_set(sim, "k", 0.25);
    poisim_sim *clone = poisim_sim_clone(sim);
    poisim_sim_set(sim, "k", 0);
    step(clone, 1);
    step(sim, 1);
    ck_assert_double_eq(value_of(sim, "X"), 64);
    poisim_sim_free(sim);
    ck_assert_double_eq(value_of(clone, "X"), 48);
    poisim_sim_free(clone);
}
END_TEST

START_TEST(the_hosts_generator_decides_everything)
{
    poisim_sim *sims[3];
    gsl_rng *rngs[3];
    for (int i = 0; i < 3; i++) {
        sims[i] = sim_from(crowded_epidemic(), 10, 0.25);
        rngs[i] = gsl_rng_alloc(gsl_rng_mt19937);
        gsl_rng_set(rngs[i], i < 2 ? 5 : 6);
        ck_assert(!poisim_sim_set_rng(sims[i], rngs[i]) && !poisim_sim_reset(sims[i], (uint64_t)i));
        step(sims[i], 30);
    }
    assert_same_state(sims[0], sims[1]);
    ck_assert_double_ne(value_of(sims[0], "S"), value_of(sims[2], "S"));

    poisim_sim_free(sims[1]);
    sims[1] = sim_from(crowded_epidemic(), 10, 0.25);
    ck_assert(!poisim_sim_set_rng(sims[0], NULL) && !poisim_sim_reset(sims[0], 7));
    step(sims[0], 30);
    step(sims[1], 30);
    assert_same_state(sims[0], sims[1]);
    for (int i = 0; i < 3; i++) {
        poisim_sim_free(sims[i]);
        gsl_rng_free(rngs[i]);
    }
}
END_TEST

/* Their ranges are 2^32, 2^31 - 2 and 2^24. */
START_TEST(the_hosts_generator_gives_poisson_counts)
{
    const gsl_rng_type *types[] = {gsl_rng_mt19937, gsl_rng_mrg, gsl_rng_ranlxs0};
    gsl_rng *rng = gsl_rng_alloc(types[_i]);
    poisim_sim *sim = sim_from(arrivals("time % 2 ? 25 : 2"), 1e6, 1);
    poisim_sim_set_rng(sim, rng);
    double observed[2][80] = {{0}}, pmf[80];
    for (int n = 0; n < 20000; n++) {
        step(sim, 1);
        observed[n % 2][(int)fmin(value_of(sim, "arrival"), 79)]++;
    }
    for (int odd = 0; odd < 2; odd++) {
        for (unsigned k = 0; k < 80; k++)
            pmf[k] = gsl_ran_poisson_pdf(k, odd ? 25 : 2);
        assert_cells_fit(observed[odd], pmf, 80);
    }
    poisim_sim_free(sim);
    gsl_rng_free(rng);
}
END_TEST

static unsigned long always_zero(void *state)
{
    (void)state;
    return 0;
}

START_TEST(a_broken_generator_fails_the_step)
{
    const gsl_rng_type type = {.name = "broken", .max = 0xffffffffUL, .get = always_zero};
    gsl_rng rng = {&type, NULL};
    poisim_sim *sim = sim_from(arrivals("1000"), 1, 1);
    poisim_sim_set_rng(sim, &rng);
    assert_fails(sim, poisim_sim_step(sim), POISIM_ERROR_CALLBACK, "numbers that are not random");
    poisim_sim_free(sim);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, values_are_read_and_set_between_steps);
    tcase_add_test(tests, bad_calls_say_why_and_change_nothing);
    tcase_add_test(tests, it_ends_at_a_stop_condition_or_the_stop_time);
    tcase_add_test(tests, a_parameter_that_cannot_be_used_is_put_back);
    tcase_add_loop_test(tests, a_failed_step_changes_nothing, 0, 10);
    tcase_add_test(tests, a_failed_reset_leaves_no_state_until_one_succeeds);
    tcase_add_test(tests, a_clone_is_independent);
    tcase_add_test(tests, the_hosts_generator_decides_everything);
    tcase_add_loop_test(tests, the_hosts_generator_gives_poisson_counts, 0, 3);
    tcase_add_test(tests, a_broken_generator_fails_the_step);
}
