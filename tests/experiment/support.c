#include "experiment/support.h"

poisim_model *decay_model(const char *atoms)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "k", 0.1);
    poisim_model_add_flow(model, "decay", add_discrete(model, "X", atoms), NULL, POISIM_POISSON,
                          "k * X");
    poisim_model_stop_when(model, "X == 0");
    return model;
}

poisim_model *queue_model(const char *arrival_rate, const char *service_rate)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *queue = add_discrete(model, "Q", "0");
    poisim_model_add_flow(model, "arrival", NULL, queue, POISIM_POISSON, arrival_rate);
    poisim_model_add_service(model, "service", queue, NULL, "1", service_rate);
    return model;
}

poisim_experiment *uniform_experiment(const char *const *outputs)
{
    poisim_model *model = poisim_model_new();
    add_continuous(model, "u", "uniform(0, 1)");
    poisim_model_add_aux(model, "gap", "u + first_time(u >= 0.2)");
    return experiment_of(model, 0, 1, outputs);
}

struct figures figures_of(poisim_sample *sample)
{
    ck_assert_ptr_nonnull(sample);
    struct figures figures = {.count = poisim_sample_count(sample),
                              .missing = poisim_sample_missing_count(sample)};
    poisim_sample_mean(sample, &figures.mean);
    poisim_sample_standard_error(sample, &figures.error);
    poisim_sample_sd(sample, &figures.sd);
    poisim_sample_median(sample, &figures.median);
    poisim_sample_free(sample);
    return figures;
}

static void assert_close(const char *what, double a, double b, double tolerance)
{
    ck_assert_msg((isnan(a) && isnan(b)) || fabs(a - b) <= tolerance * fabs(b),
                  "the %s is %.17g and %.17g", what, a, b);
}

void assert_figures_match(struct figures a, struct figures b, double tolerance)
{
    ck_assert_uint_eq(a.count, b.count);
    ck_assert_uint_eq(a.missing, b.missing);
    assert_close("mean", a.mean, b.mean, tolerance);
    assert_close("standard error", a.error, b.error, tolerance);
    assert_close("sd", a.sd, b.sd, tolerance);
    assert_close("median", a.median, b.median, tolerance);
}

int cancel_at(void *user, uint64_t done, uint64_t total)
{
    ck_assert_uint_le(done, total);
    return done >= *(const uint64_t *)user;
}
