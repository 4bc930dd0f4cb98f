/* Events: when they happen, in which order, and what they do. */
#include "inputs/single.h"

static void assert_seven(poisim_model *model, const char *name, const double path[7])
{
    assert_path(sim_over(model, 0, 6, 1), name, path, 7);
}

static poisim_event *at(poisim_model *model, const char *name, const char *time)
{
    return poisim_model_add_event_at(model, name, time, NULL);
}

static const struct {
    const char *time, *period, *condition;
    double count[7];
} triggers[] = {
    {"0", NULL, NULL, {1, 1, 1, 1, 1, 1, 1}},
    {"2.9", NULL, NULL, {0, 0, 1, 1, 1, 1, 1}},
    {"6", NULL, NULL, {0, 0, 0, 0, 0, 0, 1}},
    {"-1", NULL, NULL, {0, 0, 0, 0, 0, 0, 0}},
    {"-4", "2.5", NULL, {0, 1, 1, 2, 2, 2, 3}},
    {NULL, NULL, "1", {1, 1, 1, 1, 1, 1, 1}},
    {NULL, NULL, "area >= 3", {0, 0, 0, 1, 1, 1, 1}},
    {NULL, NULL, "time % 3 > 0", {0, 1, 1, 1, 2, 2, 2}},
    {NULL, NULL, "time > count", {0, 1, 2, 3, 4, 5, 6}},
    {NULL, NULL, "lag(area, 2) > 1", {0, 0, 0, 0, 1, 1, 1}},
    {NULL, NULL, "gain > 0", {0, 1, 1, 1, 1, 1, 1}},
};

START_TEST(when_events_happen)
{
    poisim_model *model = model_of("1");
    add_discrete(model, "count", "0");
    poisim_event *event =
        triggers[_i].time
            ? poisim_model_add_event_at(model, "e", triggers[_i].time, triggers[_i].period)
            : poisim_model_add_event_when(model, "e", triggers[_i].condition);
    poisim_event_set(event, "count", "count + 1");
    assert_seven(model, "count", triggers[_i].count);
}
END_TEST

START_TEST(events_go_by_name_and_each_sees_the_one_before)
{
    poisim_model *model = model_of("0");
    add_discrete(model, "digits", "0");
    poisim_model_add_aux(model, "shifted", "10 * digits");
    poisim_event_set(at(model, "d", "2"), "digits", "shifted + 4");
    poisim_event_set(poisim_model_add_event_when(model, "c", "digits == 2"), "digits",
                     "shifted + 3");
    poisim_event_set(at(model, "b", "2.7"), "digits", "shifted + 2");
    poisim_event_set(poisim_model_add_event_when(model, "a", "digits > 0"), "digits",
                     "shifted + 1");
    assert_seven(model, "digits", (const double[]){0, 0, 234, 2341, 2341, 2341, 2341});
}
END_TEST

START_TEST(the_formulas_of_one_event_see_the_state_before_it)
{
    poisim_model *model = model_of("100 * A + 10 * B + C");
    poisim_stock *a = add_discrete(model, "A", "3");
    add_discrete(model, "B", "5");
    poisim_event *swap = at(model, "swap", "3");
    poisim_event_set(swap, "A", "B");
    poisim_event_set(swap, "B", "A");
    poisim_event_add_move(swap, "move", a, add_discrete(model, "C", "0"), "A - 1");
    assert_seven(model, "x", (const double[]){350, 350, 350, 532, 532, 532, 532});
}
END_TEST

START_TEST(a_set_parameter_acts_at_once_and_is_restored_for_each_replication)
{
    poisim_model *model = model_of("2 * p");
    poisim_model_add_param(model, "p", 1);
    poisim_event_set(poisim_model_add_event_at(model, "doubling", "0", "2"), "p", "2 * p");
    poisim_experiment *e = experiment_of(model, 5, 1, STRINGS("area", "p"));
    poisim_experiment_set_param(e, "p", 3);
    poisim_results *results = run(e, 1000);
    assert_always(results, "area", 12 + 12 + 24 + 24 + 48);
    assert_always(results, "p", 24);
    assert_reproducible(e);
    poisim_results_free(results);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_stop_condition_sees_the_events)
{
    poisim_model *model = model_of("1");
    poisim_event_set(poisim_model_add_event_when(model, "harvest", "area >= 3"), "area", "0");
    poisim_model_stop_when(model, "area >= 3");
    assert_seven(model, "area", (const double[]){0, 1, 2, 0, 1, 2, 0});
}
END_TEST

START_TEST(random_times_and_amounts)
{
    poisim_model *model = model_of("X");
    poisim_stock *x = add_discrete(model, "X", "1");
    poisim_event_add_move(at(model, "removal", "initial(uniform(0, 4))"), "out", x, NULL, "1");
    poisim_stock *herd = add_discrete(model, "herd", "100");
    poisim_flow *cull = poisim_event_add_move(poisim_model_add_event_at(model, "autumn", "1", "1"),
                                              "cull", herd, NULL, "binomial(herd, 0.25)");
    poisim_flow_add_effect(cull, add_continuous(model, "income", "0"), 1.5);
    poisim_results *results =
        run_reproducibly(model, 4, 1, 20000, STRINGS("area", "herd", "income + 1.5 * herd"));
    assert_distribution(results, "area", (const double[]){0.25, 0.25, 0.25, 0.25}, 4);
    double p = pow(0.75, 4);
    assert_mean(results, "herd", 100 * p);
    assert_variance(results, "herd", 100 * p * (1 - p));
    assert_always(results, "income + 1.5 * herd", 150);
    poisim_results_free(results);
}
END_TEST

static poisim_model *overdrawing(poisim_stock_kind kind, poisim_guard guard)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *x = poisim_model_add_stock(model, "X", kind, "10");
    poisim_stock_set_guard(x, guard);
    poisim_event *event = at(model, "e", "1");
    poisim_event_add_move(event, "a", x, poisim_model_add_stock(model, "A", kind, "0"), "15");
    poisim_event_add_move(event, "b", x, poisim_model_add_stock(model, "B", kind, "0"), "5");
    return model;
}

START_TEST(moves_share_what_the_guard_allows)
{
    poisim_stock_kind kind = _i ? POISIM_DISCRETE : POISIM_CONTINUOUS;
    for (poisim_guard guard = POISIM_GUARD_NONE; guard <= POISIM_GUARD_BINOMIAL; guard++) {
        poisim_results *results =
            run_reproducibly(overdrawing(kind, guard), 2, 1, 4000, STRINGS("X", "A", "X + A + B"));
        assert_always(results, "X + A + B", 10);
        assert_always(results, "X", guard == POISIM_GUARD_NONE ? -10 : 0);
        assert_mean(results, "A", guard == POISIM_GUARD_NONE ? 15 : 7.5);
        poisim_results_free(results);
    }
    assert_run_fails(experiment_of(overdrawing(kind, POISIM_GUARD_ERROR), 2, 1, NULL), 1,
                     POISIM_ERROR_VALUE, "time 1: stock 'X' is -10");
}
END_TEST

/* At dt = 1 an Erlang stage of order 3 and mean 3 holds everyone for just three steps. */
static poisim_model *conveyor(int delay)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stage = add_discrete(model, "stage", "6");
    poisim_stock *done = add_discrete(model, "done", "0");
    if (delay)
        poisim_model_add_delay(model, "exit", stage, done, "fixed(3)");
    else
        poisim_model_add_erlang(model, "exit", stage, done, 3, "3");
    return model;
}

START_TEST(a_stage_gains_at_its_entrance_and_loses_evenly)
{
    poisim_model *model = conveyor(_i);
    poisim_event_set(at(model, "raise", "1"), "stage", "10");
    poisim_event_add_move(at(model, "add", "2"), "in", NULL,
                          poisim_model_find_stock(model, "stage"), "1");
    assert_seven(model, "done", (const double[]){0, 0, 0, 6, 10, 11, 11});

    model = conveyor(_i);
    poisim_event_set(at(model, "raise", "1"), "stage", "10");
    poisim_event_set(at(model, "lower", "2"), "stage", "5");
    poisim_results *results = run_reproducibly(model, 3, 1, 10000, STRINGS("done", "done + stage"));
    assert_always(results, "done + stage", 5);
    assert_distribution(results, "done", /* hypergeometric: 5 of 6 + 4 */
                        (const double[]){0, 6 / 252.0, 60 / 252.0, 120 / 252.0, 60 / 252.0}, 5);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_stage_can_be_set_at_the_start_and_by_several_events_in_one_step)
{
    poisim_model *model = conveyor(_i);
    poisim_event_set(at(model, "a", "0"), "stage", "2");
    poisim_event_set(at(model, "b", "1"), "stage", "0");
    poisim_event_set(at(model, "c", "1"), "stage", "9");
    poisim_event_set(at(model, "d", "1"), "stage", "4");
    assert_seven(model, "done", (const double[]){0, 0, 0, 0, 4, 4, 4});
}
END_TEST

static poisim_model *setting(const char *time, const char *period, const char *target,
                             const char *value)
{
    poisim_model *model = model_of("1");
    add_discrete(model, "X", "0");
    poisim_event_set(poisim_model_add_event_at(model, "e", time, period), target, value);
    return model;
}

START_TEST(mistakes)
{
    assert_model_fails(setting("area", NULL, "X", "1"), POISIM_ERROR_MODEL, "must keep its value");
    assert_model_fails(setting("1", "uniform(1, 2)", "X", "1"), POISIM_ERROR_MODEL, "initial(...)");
    assert_model_fails(setting(NULL, NULL, "X", "1"), POISIM_ERROR_ARGUMENT, "NULL");
    assert_model_fails(setting("1", NULL, "x", "1"), POISIM_ERROR_FORMULA, "a target of event 'e'");
    assert_model_fails(setting("1", NULL, "X + 1", "1"), POISIM_ERROR_FORMULA, "or a parameter");
    assert_model_fails(setting("1", NULL, "X'", "1"), POISIM_ERROR_FORMULA, "or a parameter");
    assert_model_fails(setting("1", NULL, "aera", "1"), POISIM_ERROR_NAME, "unknown name 'aera'");
    assert_run_fails(experiment_of(setting("2", NULL, "X", "0.5"), 5, 1, NULL), 1,
                     POISIM_ERROR_VALUE, "time 2: a value set by event 'e'");
    assert_run_fails(experiment_of(setting("2", "0.5", "X", "1"), 5, 1, NULL), 1,
                     POISIM_ERROR_VALUE, "the period, in steps, of event 'e' is 0.5");
    poisim_model *model = poisim_model_new();
    poisim_event_add_move(at(model, "e", "2"), "m", NULL, add_discrete(model, "X", "0"), "-1");
    assert_run_fails(experiment_of(model, 5, 1, NULL), 1, POISIM_ERROR_VALUE,
                     "time 2: the amount of move 'm' is -1");
    ck_assert(!at(NULL, "e", "1") && !poisim_model_add_event_when(NULL, "e", "1"));
    ck_assert(poisim_event_set(NULL, "X", "1") &&
              !poisim_event_add_move(NULL, "m", NULL, NULL, "1"));
}
END_TEST

START_TEST(a_bad_value_matters_only_when_its_event_happens)
{
    assert_seven(setting("4", NULL, "X", "binomial(time - 4, 1) + 1 / (time - 3)"), "X",
                 (const double[]){0, 0, 0, 0, 1, 1, 1});
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, when_events_happen, 0, COUNT(triggers));
    tcase_add_test(tests, events_go_by_name_and_each_sees_the_one_before);
    tcase_add_test(tests, the_formulas_of_one_event_see_the_state_before_it);
    tcase_add_test(tests, a_set_parameter_acts_at_once_and_is_restored_for_each_replication);
    tcase_add_test(tests, a_stop_condition_sees_the_events);
    tcase_add_test(tests, random_times_and_amounts);
    tcase_add_loop_test(tests, moves_share_what_the_guard_allows, 0, 2);
    tcase_add_loop_test(tests, a_stage_gains_at_its_entrance_and_loses_evenly, 0, 2);
    tcase_add_loop_test(tests, a_stage_can_be_set_at_the_start_and_by_several_events_in_one_step, 0,
                        2);
    tcase_add_test(tests, mistakes);
    tcase_add_test(tests, a_bad_value_matters_only_when_its_event_happens);
}
