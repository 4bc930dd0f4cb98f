#include "study/filter/pass.h"

#include "base/text.h"
#include "experiment/ensemble/advance.h"
#include "study/filter/densities.h"
#include "study/filter/weights.h"

#include <stdlib.h>
#include <string.h>

poisim_status poisim_open_pass(struct pass *pass, const struct observed *observed,
                               const struct ensemble_setup *setup, struct error *error)
{
    *pass = (struct pass){.observed = observed, .particles = poisim_ensemble_create(setup, error)};
    if (!pass->particles)
        return error->status;
    pass->weights = calloc(padded(setup->count), sizeof *pass->weights);
    pass->parents = calloc(setup->count + 1, sizeof *pass->parents);
    pass->fitted = calloc(observed->series_count, sizeof *pass->fitted);
    pass->parts = calloc(observed->time_count, sizeof *pass->parts);
    pass->effective_sizes = calloc(observed->time_count, sizeof *pass->effective_sizes);
    if (pass->weights && pass->parents && pass->fitted && pass->parts && pass->effective_sizes)
        return POISIM_OK;
    return poisim_fail_memory(error);
}

void poisim_close_pass(struct pass *pass)
{
    poisim_ensemble_free(pass->particles);
    free(pass->weights);
    free(pass->parents);
    free(pass->fitted);
    free(pass->parts);
    free(pass->effective_sizes);
    *pass = (struct pass){0};
}

struct stream poisim_pass_stream(const struct pass *pass, const char *purpose, uint64_t key)
{
    uint64_t stream_id = ~poisim_hash_name(purpose, strlen(purpose));
    return (struct stream){.key = poisim_stream_key(pass->particles->conditions.seed, stream_id),
                           .replication = key};
}

/* The observations of one time. */
struct meeting {
    struct pass *pass;
    const struct observation *first, *end;
};

static void weigh_tile(const struct tile *tile, void *context)
{
    const struct meeting *meeting = context;
    struct pass *pass = meeting->pass;
    double *weights = pass->weights + tile->first;
    memset(weights, 0, tile->count * sizeof(double));
    for (const struct observation *observation = meeting->first; observation < meeting->end;
         observation++)
        if (poisim_weigh_by(tile, &pass->observed->series[observation->series], observation,
                            weights))
            atomic_store(&pass->fitted[observation->series], true);
}

static poisim_status note_failures(struct pass *pass, struct error *error)
{
    const poisim_ensemble *particles = pass->particles;
    size_t failures = poisim_ensemble_failure_count(particles);
    for (size_t i = 0; failures > 0 && i < particles->members.count; i++) {
        poisim_status status = poisim_ensemble_member_status(particles, i);
        if (is_never_passed(status) || (status && !pass->keep_going))
            return poisim_report_member(&particles->members, i, error);
        if (status && !pass->first_failure.status)
            poisim_report_member(&particles->members, i, &pass->first_failure);
    }
    pass->failures += failures;
    return POISIM_OK;
}

/* Names the series that no particle fits, or else all of that time, which none fits together. */
static poisim_status report_misfit(const struct meeting *meeting, struct error *error)
{
    const struct pass *pass = meeting->pass;
    if (poisim_ensemble_failure_count(pass->particles) == pass->particles->members.count)
        return poisim_report_member(&pass->particles->members, 0, error);
    bool alone = false;
    for (const struct observation *at = meeting->first; at < meeting->end; at++)
        alone |= !atomic_load(&pass->fitted[at->series]);
    char list[MESSAGE_SIZE / 2] = "";
    for (const struct observation *at = meeting->first; at < meeting->end; at++)
        if (!alone || !atomic_load(&pass->fitted[at->series]))
            poisim_append(list, sizeof list, "%sthe value %s of series '%s'", *list ? " and " : "",
                          poisim_number_text(at->value).text,
                          pass->observed->series[at->series].formula->owner);
    return poisim_fail(error, POISIM_ERROR_DATA,
                       "time %.12g: no particle fits %s; use more particles, other parameters, or "
                       "a distribution with more spread",
                       meeting->first->at.time, list);
}

static poisim_status meet(struct pass *pass, size_t time, struct stream *uniforms,
                          struct pass_hooks hooks, struct error *error)
{
    const struct observed *observed = pass->observed;
    poisim_ensemble *particles = pass->particles;
    struct meeting meeting = {pass, observed->observations + observed->firsts[time],
                              observed->observations + observed->firsts[time + 1]};
    for (const struct observation *at = meeting.first; at < meeting.end; at++)
        atomic_store(&pass->fitted[at->series], false);
    if (poisim_advance(particles, meeting.first->at, weigh_tile, &meeting))
        return poisim_fail_memory(error);
    poisim_status status = note_failures(pass, error);
    if (status)
        return status;
    struct weighing weighing =
        poisim_weigh(particles->conditions.isa, pass->weights, particles->members.count);
    pass->log_likelihood += pass->parts[time] = weighing.log_mean;
    pass->effective_sizes[time] = weighing.effective_size;
    pass->reached++;
    if (weighing.sum == 0)
        return pass->passes_misfits ? POISIM_OK : report_misfit(&meeting, error);
    /* The sum has overflowed. Minus infinity is a likelihood of 0, as when no particle fits, so it
     * gets that status. Plus infinity is a failure. */
    if (isinf(pass->log_likelihood) && !pass->passes_misfits)
        return poisim_fail(error, pass->log_likelihood < 0 ? POISIM_ERROR_DATA : POISIM_ERROR_VALUE,
                           "time %.12g: the log-densities add up to more than a number can hold",
                           meeting.first->at.time);
    poisim_resample(pass->weights, particles->members.count, weighing.sum,
                    poisim_stream_uniform(uniforms), pass->parents);
    if (poisim_reorder_members(particles, pass->parents))
        return poisim_fail_memory(error);
    if (hooks.resampled)
        hooks.resampled(hooks.context, pass->parents);
    return POISIM_OK;
}

poisim_status poisim_run_pass(struct pass *pass, uint64_t key, struct pass_hooks hooks,
                              struct error *error)
{
    struct stream uniforms = poisim_pass_stream(pass, "resampling", key);
    pass->reached = pass->failures = 0;
    pass->log_likelihood = 0;
    pass->first_failure.status = POISIM_OK;
    poisim_start_members(pass->particles, 0, hash_on(1, key));
    poisim_status status = POISIM_OK;
    for (size_t time = 0; !status && time < pass->observed->time_count; time++)
        status = !hooks.proceed || hooks.proceed(hooks.context, time)
                     ? meet(pass, time, &uniforms, hooks, error)
                     : poisim_fail(error, POISIM_ERROR_CALLBACK, "the filter was cancelled");
    if (status && status != POISIM_ERROR_DATA)
        pass->log_likelihood = NAN;
    return status;
}
