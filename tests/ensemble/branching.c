/* Copies of one state: reordered members, members started from a simulation, and branches. */
#include "support.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

enum { MANY = 6000 };

static const poisim_method random_methods[] = {POISIM_METHOD_POISSON, POISIM_METHOD_EXACT,
                                               POISIM_METHOD_SECOND_ORDER};

static void copy_member(poisim_ensemble *ensemble, size_t parent)
{
    static size_t parents[MANY];
    size_t count = poisim_ensemble_count(ensemble);
    for (size_t i = 0; i < count; i++)
        parents[i] = parent;
    ck_assert_int_eq(poisim_ensemble_reorder(ensemble, parents, count), POISIM_OK);
}

static void start_from(poisim_ensemble *ensemble, const poisim_sim *sim)
{
    ck_assert_msg(!poisim_ensemble_start_from(ensemble, sim), "%s",
                  poisim_ensemble_error(ensemble));
}

/* Rare arrivals; and cohorts that enter a stage and a delay at time 0. */
static poisim_experiment *cohorts(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_flow(model, "arrival", NULL, add_discrete(model, "A", "0"), POISIM_POISSON,
                          "0.4");
    poisim_model_add_erlang(model, "exit", add_discrete(model, "E", "1000000"), NULL, 2, "2");
    poisim_model_add_delay(model, "release", add_discrete(model, "D", "7"), NULL, "fixed(2.5)");
    poisim_experiment *experiment = experiment_of(model, 3, 0.02, STRINGS("A", "D"));
    poisim_experiment_add_path(experiment, "A", "A");
    poisim_experiment_add_path(experiment, "new", "incidence(arrival)");
    poisim_experiment_set_record_interval(experiment, 1);
    return experiment;
}

/* The exact method has drawn the time of the next arrival already, which copies must not share. */
START_TEST(copies_have_independent_futures)
{
    poisim_experiment *experiment = under(random_methods[_i / 2], cohorts());
    poisim_experiment_set_initial(experiment, "E", 0);
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, MANY);
    poisim_sim *sim = sim_of(experiment, 4);
    poisim_sim_run_to(sim, 1);
    if (_i % 2) {
        start_from(ensemble, sim);
    } else {
        run_members_to(ensemble, 1);
        copy_member(ensemble, 4);
    }
    poisim_results *results = finished(ensemble);
    double pmf[30] = {0};
    for (unsigned k = 0; k < 20; k++)
        pmf[k + (unsigned)value_of(sim, "A")] = gsl_ran_poisson_pdf(k, 0.8);
    assert_distribution(results, "A", pmf, COUNT(pmf));
    assert_always(results, "D", 0);
    poisim_sim_run_to(sim, 3);
    ck_assert_double_eq(column_of(results, "A")[4], value_of(sim, "A"));
    poisim_results_free(results);
    poisim_sim_free(sim);
    poisim_experiment_free(experiment);
}
END_TEST

/* Of an Erlang(2) cohort, (1 + t) exp(-t) is left. Copying the total alone would start it afresh.
 */
START_TEST(copies_keep_the_compartments_of_a_stage)
{
    poisim_experiment *experiment = under(POISIM_METHOD_SECOND_ORDER, cohorts());
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, 4);
    set(ensemble, "E", (double[]){0, 0, 1e6, 0}, 4);
    run_members_to(ensemble, 2);
    copy_member(ensemble, 2);
    run_members_to(ensemble, 3);
    double left[4], expected = 1e6 * 4 * exp(-3);
    get(ensemble, "E", left, 4);
    for (int i = 0; i < 4; i++)
        assert_agrees_within(left[i], sqrt(expected), expected, 0.001 * expected);
    ck_assert(left[0] != left[1] || left[1] != left[3]);
    poisim_ensemble_free(ensemble);
    poisim_experiment_free(experiment);
}
END_TEST

/* Under the exact method a wait is numbered by the events before it. Were a copy to use the streams
 * of the member that it replaces, it would repeat that member's waits. That member may itself
 * be a copy. */
START_TEST(a_copy_repeats_no_draw_of_the_member_that_it_replaces)
{
    static double before[MANY], after[MANY];
    poisim_experiment *experiment = under(POISIM_METHOD_EXACT, cohorts());
    poisim_experiment_set_initial(experiment, "E", 0);
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, MANY);
    if (_i)
        copy_member(ensemble, 0);
    run_members_to(ensemble, 1.5);
    get(ensemble, "A", before, MANY);
    size_t quiet = 0;
    while (before[quiet] > 0)
        quiet++;
    copy_member(ensemble, quiet);
    run_members_to(ensemble, 3);
    get(ensemble, "A", after, MANY);
    assert_agrees(gsl_stats_correlation(before, 1, after, 1, MANY), 1 / sqrt(MANY), 0);
    poisim_ensemble_free(ensemble);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(a_member_takes_its_past_along)
{
    enum { SOME = 200 };
    size_t parents[SOME], ancestors[SOME];
    double first[SOME], last[SOME];
    poisim_experiment *experiment = cohorts();
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, SOME);
    for (size_t i = 0; i < SOME; i++) {
        first[i] = 100 * (double)i;
        parents[i] = (7 * i * i + 3) % SOME;
        ancestors[i] = i;
    }
    set(ensemble, "A", first, SOME);
    for (int turn = 1; turn <= 5; turn++) {
        run_members_to(ensemble, 0.5 * turn);
        ck_assert_int_eq(poisim_ensemble_reorder(ensemble, parents, SOME), POISIM_OK);
        for (size_t i = 0; i < SOME; i++)
            ancestors[i] = parents[ancestors[i]];
    }
    get(ensemble, "A", last, SOME);
    poisim_results *results = finished(reloaded(experiment, ensemble));
    for (size_t i = 0; i < SOME; i++) {
        const double *path = poisim_results_path(results, "A", i),
                     *new = poisim_results_path(results, "new", i);
        ck_assert_double_eq(path[0], first[ancestors[i]]);
        for (int time = 1; time <= 3; time++)
            ck_assert_double_eq(path[time], path[time - 1] + new[time]);
        ck_assert(path[2] <= last[i] && last[i] <= path[3]);
    }
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(members_from_a_simulation_are_its_branches)
{
    poisim_experiment *experiment = under(_i, clinic(KEEP_ALL));
    poisim_sim *sim = sim_of(experiment, 2);
    poisim_sim_set(sim, "stay", 2.5);
    poisim_sim_run_to(sim, 2.25);
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, 9);
    set(ensemble, "demand", (double[]){1, 2, 3, 4, 5, 6, 7, 8, 9}, 9);
    run_members_to(ensemble, 4);
    start_from(ensemble, sim);
    ck_assert_double_eq(poisim_ensemble_time(ensemble), 2.25);
    poisim_results *results = finished(reloaded(experiment, ensemble));
    const double *mix = column_of(results, "mix");
    for (size_t i = 0; i < 9; i++) {
        poisim_sim *branch = poisim_sim_clone(sim);
        double own = 0;
        ck_assert(!poisim_sim_branch(branch, i) && !poisim_sim_run_to(branch, INFINITY));
        poisim_sim_get_output(branch, "mix", &own);
        ck_assert_double_eq(own, mix[i]);
        ck_assert(i == 0 || mix[i] != mix[i - 1]);
        ck_assert_double_nan(poisim_results_path(results, "drug", i)[0]);
        ck_assert_double_eq(poisim_results_path(results, "drug", i)[2], value_of(branch, "drug"));
        poisim_sim_free(branch);
    }
    poisim_results_free(results);
    poisim_sim_free(sim);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(a_count_that_the_simulation_lacks_is_missing_until_it_is_whole)
{
    poisim_experiment *experiment = cohorts();
    poisim_sim *sim = sim_of(experiment, 0);
    poisim_sim_run_to(sim, _i ? 1 : 0.5);
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, 100);
    start_from(ensemble, sim);
    poisim_results *results = finished(ensemble);
    for (size_t i = 0; i < 100; i++) {
        const double *path = poisim_results_path(results, "A", i),
                     *new = poisim_results_path(results, "new", i);
        ck_assert(isnan(path[0]) && isnan(new[0]) && isnan(new[1]));
        ck_assert(new[2] == path[2] - path[1] && new[3] == path[3] - path[2]);
    }
    poisim_results_free(results);
    poisim_sim_free(sim);
    poisim_experiment_free(experiment);
}
END_TEST

static void assert_mismatch(poisim_experiment *experiment, const poisim_sim *sim,
                            const char *sentence)
{
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, 3);
    ck_assert_int_eq(poisim_ensemble_start_from(ensemble, sim), POISIM_ERROR_MISMATCH);
    assert_contains(poisim_ensemble_error(ensemble), sentence);
    ck_assert_double_eq(poisim_ensemble_time(ensemble), 0);
    poisim_ensemble_free(ensemble);
}

/* Each test of the condition ends a replication with the chance 1/2. A simulation that has been
 * tested is not tested again, but one that the host has changed since then is. */
START_TEST(members_keep_the_verdict_of_a_random_stop_condition)
{
    enum { RUNNING, ENDED, CHANGED };
    poisim_model *model = poisim_model_new();
    add_discrete(model, "X", "0");
    poisim_model_stop_when(model, "bernoulli(0.5)");
    poisim_experiment *experiment = experiment_of(model, 100, 1, STRINGS("time"));
    poisim_sim *sim = sim_of(experiment, 0);
    for (uint64_t next = 1; poisim_sim_finished(sim) != (_i == ENDED); next++)
        ck_assert_int_eq(poisim_sim_reset(sim, next), POISIM_OK);
    if (_i == CHANGED)
        ck_assert_int_eq(poisim_sim_set(sim, "X", 1), POISIM_OK);
    poisim_ensemble *ensemble = ensemble_of(experiment, 1000, MANY);
    start_from(ensemble, sim);
    poisim_results *results = finished(ensemble);
    if (_i == ENDED)
        assert_always(results, "time", 0);
    else
        assert_mean(results, "time", _i == RUNNING ? 2 : 1);
    poisim_results_free(results);
    poisim_sim_free(sim);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(another_kind_of_simulation_is_refused)
{
    poisim_experiment *experiment = cohorts(), *other = clinic(KEEP_ALL);
    poisim_sim *sim = sim_of(experiment, 0);
    step(sim, 2);
    assert_mismatch(other, sim, "another model");
    poisim_experiment_add_path(experiment, "peak", "time_max(A)");
    assert_mismatch(experiment, sim, "'peak' depends on the past");
    poisim_experiment_set_time(experiment, 0, 4, 0.02);
    assert_mismatch(experiment, sim, "another start, stop, dt");
    assert_mismatch(under(POISIM_METHOD_SECOND_ORDER, experiment), sim, "another method");
    poisim_sim_free(sim);
    poisim_experiment_free(experiment);
    poisim_experiment_free(other);
}
END_TEST

/* Only member 0 is short of stock, and its guard cuts the demand in each of the four steps. */
START_TEST(a_copy_takes_the_cuts_of_its_parent_along)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *shelf = add_discrete(model, "X", "0");
    poisim_stock_set_guard(shelf, POISIM_GUARD_CLIP);
    poisim_model_add_flow(model, "demand", shelf, NULL, POISIM_DETERMINISTIC, "2");
    poisim_experiment *experiment = experiment_of(model, 4, 1, STRINGS("X"));
    poisim_ensemble *ensemble = ensemble_of(experiment, 0, 3);
    set(ensemble, "X", (double[]){0, 100, 100}, 3);
    run_members_to(ensemble, 3);
    copy_member(ensemble, (size_t)_i);
    poisim_results *results = finished(ensemble);
    ck_assert_uint_eq(poisim_results_guard_cuts(results, "X"), _i ? 0 : 3 * 4);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, copies_have_independent_futures, 0, 2 * COUNT(random_methods));
    tcase_add_test(tests, copies_keep_the_compartments_of_a_stage);
    tcase_add_loop_test(tests, a_copy_repeats_no_draw_of_the_member_that_it_replaces, 0, 2);
    tcase_add_test(tests, a_member_takes_its_past_along);
    tcase_add_loop_test(tests, members_from_a_simulation_are_its_branches, FIRST_METHOD,
                        METHOD_END);
    tcase_add_loop_test(tests, a_count_that_the_simulation_lacks_is_missing_until_it_is_whole, 0,
                        2);
    tcase_add_loop_test(tests, members_keep_the_verdict_of_a_random_stop_condition, 0, 3);
    tcase_add_test(tests, another_kind_of_simulation_is_refused);
    tcase_add_loop_test(tests, a_copy_takes_the_cuts_of_its_parent_along, 0, 2);
}
