/* The parametric bootstrap (Efron and Tibshirani, 1993): simulate data at the estimates, and fit
 * each set of data again. A refit depends on its data alone, so it does not matter which thread
 * gets it. */
#include "study/fit/refits.h"

#include "base/arithmetic.h"
#include "base/text.h"
#include "experiment/run/threads.h"
#include "study/fit/information.h"
#include "study/fit/solve.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_REFITS = 10000000, FEWEST_FOR_TAILS = 20, NANOSECONDS_BETWEEN_POLLS = 2000000 };

struct refitter {
    struct thread thread;
    struct refitting *job;
    poisim_experiment *experiment;
    struct fitter *fitter;
    bool reports; /* it is on the caller's thread */
};

int poisim_refits_report(void *context, uint64_t done, uint64_t total)
{
    (void)done;
    (void)total;
    struct refitting *job = context;
    const poisim_experiment *host = job->fit->setup.experiment;
    if (host->progress && !atomic_load(&job->stopped) &&
        host->progress(host->progress_user, atomic_load(&job->done), job->count))
        atomic_store(&job->stopped, true);
    return atomic_load(&job->stopped);
}

static int watch(void *context, uint64_t done, uint64_t total)
{
    const struct refitter *refitter = context;
    return refitter->reports ? poisim_refits_report(refitter->job, done, total)
                             : atomic_load(&refitter->job->stopped);
}

/* A refit counts only if its data determine every parameter. One that they do not would stay at its
 * start, and so seem to have no spread. */
static bool is_sound(const struct fitter *fitter)
{
    return has_converged(fitter->outcome) && poisim_determines_all(fitter);
}

static void refit(struct refitter *refitter, size_t index)
{
    struct refitting *job = refitter->job;
    const poisim_fit *fit = job->fit;
    struct fitter *fitter = refitter->fitter;
    size_t size = fit->setup.count;
    if (job->states[index] == REFIT_READY) {
        memcpy(fitter->values, job->data + index * fitter->count, fitter->count * sizeof(double));
        memcpy(fitter->point, fit->solution->point, size * sizeof(double));
        fitter->scatter = fit->solution->scatter;
        poisim_search_begin(&fitter->search, &fit->setup, refitter->experiment);
        fitter->search.replications = fit->solution->search.replications;
        poisim_solve(fitter);
        if (fitter->search.fatal.status || fitter->search.halt == POISIM_SEARCH_CANCELLED) {
            atomic_store(&job->stopped, true);
            return;
        }
        job->states[index] = is_sound(fitter) ? REFIT_DONE : REFIT_FAILED;
    }
    for (size_t j = 0; job->states[index] == REFIT_DONE && j < size; j++)
        job->estimates[j * job->count + index] = fitter->point[j];
    atomic_fetch_add(&job->done, 1);
}

static void refit_all(void *context)
{
    struct refitter *refitter = context;
    struct refitting *job = refitter->job;
    for (size_t index = 0;
         !atomic_load(&job->stopped) && (index = atomic_fetch_add(&job->taken, 1)) < job->count;)
        refit(refitter, index);
}

static void equip(struct refitting *job)
{
    struct search_setup *setup = &job->fit->setup;
    size_t count = thread_count(setup->experiment->threads, job->count);
    job->refitters = NEW(&job->arena, struct refitter, count);
    for (; job->refitter_count < count; job->refitter_count++) {
        struct refitter *refitter = &job->refitters[job->refitter_count];
        refitter->job = job;
        refitter->reports = job->refitter_count == 0;
        refitter->fitter = poisim_solver_new(job->fit, &job->arena);
        refitter->experiment = poisim_experiment_clone(setup->experiment);
        if (!refitter->experiment)
            throw_error(&setup->escape, &setup->experiment->error);
        poisim_experiment_set_threads(refitter->experiment, 1);
        if (setup->experiment->progress)
            poisim_experiment_set_progress(refitter->experiment, watch, refitter);
    }
}

static void report(void *job)
{
    poisim_refits_report(job, 0, 0);
}

/* If the system refuses a thread, the others do its share. */
static void share_out(struct refitting *job)
{
    struct refitter *refitters = job->refitters;
    struct thread_group group = {
        .workers = refitters, .count = job->refitter_count, .worker_size = sizeof *refitters};
    poisim_start_threads(&group, refit_all);
    refit_all(&refitters[0]);
    poisim_join_threads(&group, job->fit->setup.experiment->progress ? report : NULL, job,
                        NANOSECONDS_BETWEEN_POLLS);
    for (size_t i = 0; i < group.started; i++)
        if (refitters[i].fitter->search.fatal.status)
            throw_error(&job->fit->setup.escape, &refitters[i].fitter->search.fatal);
    report(job);
}

/* For a normal sample, the standard deviation is 0.74 of the range between the quartiles. */
static bool has_stragglers(struct refitting *job, const double *values, size_t count)
{
    poisim_sample *sample = poisim_sample_new(values, count);
    double sd = NAN, low = NAN, high = NAN;
    poisim_sample_sd(sample, &sd);
    bool short_of_memory =
        !sample || poisim_sample_quantile(sample, 0.25, &low) == POISIM_ERROR_MEMORY;
    poisim_sample_quantile(sample, 0.75, &high);
    bool enough = poisim_sample_count(sample) >= FEWEST_FOR_TAILS;
    poisim_sample_free(sample);
    if (short_of_memory)
        poisim_throw(job->arena.escape, POISIM_ERROR_MEMORY, "out of memory for the refits");
    return enough && high > low && sd > 3 * 0.74 * (high - low);
}

static void conclude(struct refitting *job)
{
    poisim_fit *fit = job->fit;
    struct refits found = {.stride = job->count, .skipped = job->skipped};
    for (; found.count < job->count && job->states[found.count] >= REFIT_FAILED; found.count++)
        found.failed += job->states[found.count] == REFIT_FAILED;
    if (found.failed > 0)
        poisim_format(found.warnings[found.warning_count++], MESSAGE_SIZE,
                      "%zu of %zu refits failed, so the spread of the others may be too narrow%s%s",
                      found.failed, found.count,
                      job->first_failure.status ? ". The first simulation that failed: " : "",
                      job->first_failure.message);
    for (size_t j = 0; j < fit->setup.count; j++)
        if (has_stragglers(job, job->estimates + j * job->count, found.count)) {
            poisim_format(found.warnings[found.warning_count++], MESSAGE_SIZE,
                          "some refits put '%s' far from the rest; if their data are unlike the "
                          "observations, as when an outbreak dies out early, give a condition",
                          fit->setup.unknowns[j].name);
            break;
        }
    free(fit->refits.estimates);
    found.estimates = job->estimates;
    job->estimates = NULL;
    fit->refits = found;
}

static void check_request(const struct refitting *job)
{
    const poisim_fit *fit = job->fit;
    struct escape *escape = job->arena.escape;
    if (!has_converged(poisim_fit_outcome(fit)))
        poisim_throw(escape, POISIM_ERROR_ARGUMENT,
                     "refits need a fit that has converged, but it %s",
                     poisim_search_outcome_text(poisim_fit_outcome(fit)));
    if (job->count == 0 || job->count > MOST_REFITS)
        poisim_throw(escape, job->count ? POISIM_ERROR_LIMIT : POISIM_ERROR_ARGUMENT,
                     "there must be from 1 to %d refits, not %zu", MOST_REFITS, job->count);
    const struct method *method = poisim_method_numbered(job->method);
    if (method && method->deterministic && !job->observation_noise)
        poisim_throw(escape, POISIM_ERROR_ARGUMENT,
                     "a deterministic method without observation noise gives no spread");
    if (job->observation_noise && isnan(poisim_fit_dispersion(fit)))
        poisim_throw(escape, POISIM_ERROR_DATA,
                     "there is no observation to spare for estimating the observation noise");
}

static void run_refits(void *context)
{
    struct refitting *job = context;
    check_request(job);
    job->states = NEW(&job->arena, enum refit_state, job->count);
    job->estimates = calloc(job->count, job->fit->setup.count * sizeof(double));
    if (!job->estimates)
        poisim_throw(job->arena.escape, POISIM_ERROR_MEMORY, "out of memory for the refits");
    for (size_t i = 0; i < job->count * job->fit->setup.count; i++)
        job->estimates[i] = NAN;
    poisim_refits_simulate(job);
    equip(job);
    share_out(job);
    conclude(job);
}

poisim_status poisim_fit_run_refits(poisim_fit *fit, poisim_method method, int observation_noise,
                                    const char *condition, size_t count)
{
    USUAL_ARITHMETIC;
    if (!fit)
        return POISIM_ERROR_ARGUMENT;
    if (poisim_search_check(&fit->setup))
        return fit->setup.error.status;
    struct refitting job = {.fit = fit,
                            .method = method,
                            .observation_noise = observation_noise != 0,
                            .condition = condition,
                            .count = count,
                            .arena.escape = &fit->setup.escape};
    poisim_status status = poisim_try(&fit->setup.escape, &fit->setup.error, run_refits, &job);
    for (size_t i = 0; i < job.refitter_count; i++)
        poisim_experiment_free(job.refitters[i].experiment);
    poisim_results_free(job.batch);
    poisim_experiment_free(job.source);
    free(job.estimates);
    poisim_arena_free(&job.arena);
    return status;
}

size_t poisim_fit_refit_count(const poisim_fit *fit)
{
    return fit ? fit->refits.count : 0;
}

size_t poisim_fit_failed_refits(const poisim_fit *fit)
{
    return fit ? fit->refits.failed : 0;
}

size_t poisim_fit_skipped_refits(const poisim_fit *fit)
{
    return fit ? fit->refits.skipped : 0;
}

const double *poisim_fit_refit_values(const poisim_fit *fit, size_t param)
{
    return fit && fit->refits.estimates && param < fit->setup.count
               ? fit->refits.estimates + param * fit->refits.stride
               : NULL;
}

poisim_sample *poisim_fit_refit_sample(poisim_fit *fit, size_t param)
{
    const double *values = poisim_fit_refit_values(fit, param);
    poisim_sample *sample = values ? poisim_sample_new(values, fit->refits.count) : NULL;
    if (values && !sample)
        poisim_fail_memory(&fit->setup.error);
    else if (fit && !values)
        poisim_fail(&fit->setup.error, POISIM_ERROR_ARGUMENT,
                    "there are no refits of a parameter with the index %zu", param);
    return sample;
}
