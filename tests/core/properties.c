/* What holds for every model: reproducibility, conservation, wholeness and the guards' promise. */
#include "fixtures.h"

#include <stdbool.h>
#include <stdio.h>

#define EPIDEMIC_OUTPUTS STRINGS("S", "I", "R", "time", "infection")

START_TEST(the_epidemic_is_reproducible)
{
    poisim_model *model = _i == POISIM_GUARD_NONE ? crowded_epidemic() : epidemic(3, _i);
    poisim_experiment *experiment = experiment_of(model, 30, 0.25, EPIDEMIC_OUTPUTS);
    poisim_experiment_set_param(experiment, "p", 0.001);
    assert_reproducible(experiment);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(unrelated_elements_change_nothing)
{
    poisim_model *model = epidemic(3, POISIM_GUARD_BINOMIAL);
    poisim_stock *other = add_discrete(model, "A", "poisson(5)");
    add_poisson(model, "birth", NULL, other, "3 + I");
    add_poisson(model, "death", other, NULL, "A");
    poisim_results *more = run_model(model, 100, 0.25, 100, EPIDEMIC_OUTPUTS);
    poisim_results *plain =
        run_model(epidemic(3, POISIM_GUARD_BINOMIAL), 100, 0.25, 100, EPIDEMIC_OUTPUTS);
    assert_same_results(more, plain);
    ck_assert_double_gt(summary_of(plain, "S").variance, 0);
    poisim_results_free(more);
    poisim_results_free(plain);
}
END_TEST

/* A random closed model. Each unit of stock i weighs 1, and each event keeps the total weight. */
enum { STOCKS = 5, FLOWS = 8, STEPS = 24, MODELS = 150 };

static const char *const stock_names[STOCKS] = {"s0", "s1", "s2", "s3", "s4"};
static const char *const flow_names[FLOWS] = {"f0", "f1", "f2", "f3", "f4", "f5", "f6", "f7"};

struct sketch {
    struct {
        bool discrete;
        poisim_guard guard;
        char initial[16];
    } stocks[STOCKS];
    struct {
        int from, to, also_from, also_to, more;
        unsigned order; /* of an Erlang flow */
        poisim_flow_kind kind;
        char formula[64];
    } flows[FLOWS];
};

static int below(gsl_rng *rng, int limit)
{
    return (int)gsl_rng_uniform_int(rng, (unsigned long)limit);
}

static void sketch_flow(gsl_rng *rng, struct sketch *sketch, int i, bool discrete)
{
    int from = below(rng, STOCKS), kind = below(rng, 7);
    bool erlang = kind == 0 && (discrete || sketch->stocks[from].discrete);
    sketch->flows[i].from = from;
    sketch->flows[i].to = below(rng, STOCKS);
    sketch->flows[i].also_from = below(rng, STOCKS);
    sketch->flows[i].also_to = below(rng, STOCKS);
    sketch->flows[i].more = below(rng, 3) ? 0 : 1 + below(rng, 3);
    sketch->flows[i].order = erlang ? 1 + (unsigned)below(rng, 3) : 0;
    sketch->flows[i].kind = kind < 4 ? POISIM_POISSON : POISIM_DETERMINISTIC;
    const char *read = i > 0 && !below(rng, 4) ? flow_names[below(rng, i)] : stock_names[from];
    const char *swing = kind == 6 ? "sin(3 * time)" : "1";
    int factor = 1 + below(rng, 30), least = below(rng, 3);
    if (erlang)
        snprintf(sketch->flows[i].formula, 64, "%d / 7", factor);
    else
        snprintf(sketch->flows[i].formula, 64, "%s * (min(abs(%s), 1e7) * %d / 10 + %d)", swing,
                 read, factor, least);
}

static struct sketch sketch_of(int number)
{
    poisim_stream *stream = poisim_stream_new(1, (uint64_t)number, "model");
    gsl_rng *rng = poisim_stream_gsl_rng(stream);
    struct sketch sketch;
    bool discrete = number % 2;
    for (int i = 0; i < STOCKS; i++) {
        sketch.stocks[i].discrete = discrete || below(rng, 2);
        sketch.stocks[i].guard =
            below(rng, 6) ? POISIM_GUARD_CLIP + below(rng, 2) : POISIM_GUARD_NONE;
        snprintf(sketch.stocks[i].initial, 16, "%d%s", below(rng, number % 5 ? 20 : 1000000),
                 sketch.stocks[i].discrete ? "" : ".3");
    }
    for (int i = 0; i < FLOWS; i++)
        sketch_flow(rng, &sketch, i, discrete);
    poisim_stream_free(stream);
    return sketch;
}

static void declare_flow(poisim_model *model, const struct sketch *sketch,
                         poisim_stock *const *stocks, int i, bool reversed)
{
    poisim_stock *from = stocks[sketch->flows[i].from], *to = stocks[sketch->flows[i].to];
    const char *formula = sketch->flows[i].formula;
    poisim_flow *flow =
        sketch->flows[i].order
            ? poisim_model_add_erlang(model, flow_names[i], from, to, sketch->flows[i].order,
                                      formula)
            : poisim_model_add_flow(model, flow_names[i], from, to, sketch->flows[i].kind, formula);
    for (int k = 0; k < 2 && sketch->flows[i].more; k++) {
        bool takes = k == reversed;
        poisim_flow_add_effect(
            flow, stocks[takes ? sketch->flows[i].also_from : sketch->flows[i].also_to],
            takes ? -sketch->flows[i].more : sketch->flows[i].more);
    }
}

static poisim_experiment *experiment_from(const struct sketch *sketch, bool reversed)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stocks[STOCKS];
    for (int k = 0; k < STOCKS; k++) {
        int i = reversed ? STOCKS - 1 - k : k;
        stocks[i] = add_guarded(model, stock_names[i],
                                sketch->stocks[i].discrete ? POISIM_DISCRETE : POISIM_CONTINUOUS,
                                sketch->stocks[i].initial, sketch->stocks[i].guard);
    }
    for (int k = 0; k < FLOWS; k++)
        declare_flow(model, sketch, stocks, reversed ? FLOWS - 1 - k : k, reversed);
    return experiment_of(model, STEPS * 0.25, 0.25, STRINGS("s0", "s1", "s2", "s3", "s4", "f7"));
}

/* Each stock has changed by what the flows say that they moved, and has kept its promises. */
static void audit_step(const struct sketch *sketch, poisim_sim *sim, double *contents)
{
    double moved = 1;
    for (int i = 0; i < FLOWS; i++) {
        double amount = value_of(sim, flow_names[i]) * 0.25;
        contents[sketch->flows[i].from] -= amount;
        contents[sketch->flows[i].to] += amount;
        contents[sketch->flows[i].also_from] -= amount * sketch->flows[i].more;
        contents[sketch->flows[i].also_to] += amount * sketch->flows[i].more;
        moved += fabs(amount);
    }
    for (int i = 0; i < STOCKS; i++) {
        double x = value_of(sim, stock_names[i]);
        bool balanced = sketch->stocks[i].discrete
                            ? x == floor(x) && fabs(x - contents[i]) < 1e-3
                            : fabs(x - contents[i]) < 1e-13 * (moved + fabs(x));
        if (!balanced || (x < 0 && sketch->stocks[i].guard != POISIM_GUARD_NONE))
            ck_abort_msg("time %g: s%d is %.17g, and by its flows %.17g", poisim_sim_time(sim), i,
                         x, contents[i]);
        contents[i] = x;
    }
}

START_TEST(random_models_keep_their_books)
{
    struct sketch sketch = sketch_of(_i);
    poisim_experiment *experiment = experiment_from(&sketch, false);
    for (uint64_t replication = 0; replication < 4; replication++) {
        poisim_sim *sim = sim_of(experiment, replication);
        double contents[STOCKS];
        for (int i = 0; i < STOCKS; i++)
            contents[i] = value_of(sim, stock_names[i]);
        for (int n = 0; n < STEPS; n++) {
            step(sim, 1);
            audit_step(&sketch, sim, contents);
        }
        poisim_sim_free(sim);
    }
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(random_models_ignore_the_order_of_declaration)
{
    struct sketch sketch = sketch_of(_i);
    poisim_experiment *experiments[2];
    poisim_results *results[2];
    for (int i = 0; i < 2; i++) {
        experiments[i] = experiment_from(&sketch, i);
        results[i] = run(experiments[i], 8);
    }
    assert_same_results(results[0], results[1]);
    if (_i < 8)
        assert_reproducible(experiments[0]);
    for (int i = 0; i < 2; i++) {
        poisim_results_free(results[i]);
        poisim_experiment_free(experiments[i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_epidemic_is_reproducible, POISIM_GUARD_NONE, POISIM_GUARD_ERROR);
    tcase_add_test(tests, unrelated_elements_change_nothing);
    tcase_add_loop_test(tests, random_models_keep_their_books, 0, MODELS);
    tcase_add_loop_test(tests, random_models_ignore_the_order_of_declaration, 0, MODELS);
}
