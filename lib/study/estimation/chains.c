#include "study/estimation/chains.h"

#include <gsl/gsl_randist.h>
#include <string.h>

enum { MOST_CHAINS = 1000, MOST_ITERATIONS = 100000000 };

static void report(void *context)
{
    struct team *team = context;
    size_t done = atomic_load(&team->done);
    double now = team->relay.progress ? poisim_seconds_now() : 0;
    if (done == team->relay.done && now - team->reported_at < SECONDS_BETWEEN_REPORTS)
        return;
    team->relay.done = done;
    team->reported_at = now;
    if (!poisim_relay_report(&team->relay, 0))
        atomic_store(&team->cancelled, true);
}

struct relayed_hooks {
    struct chain *chain;
    struct pass_hooks hooks;
};

static bool proceed(void *context, size_t time)
{
    const struct relayed_hooks *relayed = context;
    if (relayed->chain->reports)
        report(relayed->chain->team);
    return !has_halted(relayed->chain) &&
           (!relayed->hooks.proceed || relayed->hooks.proceed(relayed->hooks.context, time));
}

static void resampled(void *context, const size_t *parents)
{
    const struct relayed_hooks *relayed = context;
    if (relayed->hooks.resampled)
        relayed->hooks.resampled(relayed->hooks.context, parents);
}

double poisim_filter_once(struct chain *chain, struct pass_hooks hooks)
{
    const char *purpose = chain->team->purpose;
    uint64_t key = hash_on(hash_on(poisim_hash_name(purpose, strlen(purpose)), chain->number),
                           chain->passes++);
    struct error error = {0};
    struct pass *pass = &chain->pass;
    poisim_status status = poisim_run_pass(
        pass, key, (struct pass_hooks){proceed, resampled, &(struct relayed_hooks){chain, hooks}},
        &error);
    if (pass->failures > 0 && chain->failures++ == 0)
        chain->first_failure = pass->first_failure;
    bool misfit = status == POISIM_ERROR_DATA;
    if (status && !has_halted(chain) && (is_never_passed(status) || (!pass->keep_going && !misfit)))
        chain->fatal = error;
    return status ? -INFINITY : pass->log_likelihood;
}

double poisim_filter_at(struct chain *chain, const double *places)
{
    const poisim_estimation *estimation = chain->team->estimation;
    for (size_t i = 0; i < estimation->count; i++) {
        double value = from_scale(&estimation->params[i], places[i]);
        poisim_share_inputs(chain->pass.particles, estimation->params[i].input, &value, 1);
    }
    return poisim_filter_once(chain, (struct pass_hooks){0});
}

double poisim_chain_normal(struct chain *chain)
{
    gsl_rng rng = poisim_stream_rng(&chain->stream);
    return gsl_ran_gaussian_ziggurat(&rng, 1);
}

struct round {
    struct team *team;
    iteration *iterate;
    size_t first, end;
    bool counted;
    atomic_size_t next_chain;
    atomic_bool cut_short;
};

struct runner {
    struct thread thread;
    struct round *round;
    bool reports;
};

static void run_chains(void *context)
{
    const struct runner *runner = context;
    struct round *round = runner->round;
    struct team *team = round->team;
    size_t index = 0;
    while ((index = atomic_fetch_add(&round->next_chain, 1)) < team->count) {
        struct chain *chain = &team->chains[index];
        chain->reports = runner->reports;
        for (size_t number = round->first; number < round->end && !has_halted(chain); number++) {
            round->iterate(chain, number);
            atomic_fetch_add(&team->done, round->counted && !has_halted(chain));
        }
        if (has_halted(chain))
            atomic_store(&round->cut_short, true);
    }
}

size_t poisim_iterate(struct team *team, iteration *iterate, size_t first, size_t end,
                      size_t stride, bool counted)
{
    struct runner *runners = NEW(&team->estimation->estimates.arena, struct runner, team->threads);
    while (first < end) {
        struct round round = {team,    iterate, first, end - first < stride ? end : first + stride,
                              counted, 0,       false};
        for (size_t i = 0; i < team->threads; i++)
            runners[i] = (struct runner){.round = &round, .reports = i == 0};
        struct thread_group group = {
            .workers = runners, .count = team->threads, .worker_size = sizeof *runners};
        /* If the system refuses a thread, the others take its chains. */
        poisim_start_threads(&group, run_chains);
        run_chains(runners);
        poisim_join_threads(&group, team->relay.progress ? report : NULL, team,
                            NANOSECONDS_BETWEEN_POLLS);
        for (size_t i = 0; i < team->count; i++)
            if (team->chains[i].fatal.status)
                throw_error(&team->estimation->escape, &team->chains[i].fatal);
        if (atomic_load(&round.cut_short))
            break;
        first = round.end;
        report(team);
    }
    team->chains->reports = true;
    return first;
}

void poisim_keep_iterations(struct team *team, size_t kept)
{
    poisim_estimation *estimation = team->estimation;
    struct estimates *estimates = &estimation->estimates;
    for (size_t trace = 0; trace < (estimation->count + 1) * team->count; trace++)
        memmove(estimates->traces + trace * kept, estimates->traces + trace * estimates->iterations,
                kept * sizeof(double));
    estimates->iterations = kept;
    estimates->cancelled = atomic_load(&team->cancelled);
    size_t failures = 0, first = 0;
    for (size_t i = team->count; i-- > 0;) {
        failures += team->chains[i].failures;
        first = team->chains[i].failures ? i : first;
    }
    if (failures > 0)
        WARN(estimation,
             "particles failed in %zu runs of the filter, and got no weight; the first: %s",
             failures, team->chains[first].first_failure.message);
}

static void check_counts(poisim_estimation *estimation, const struct algorithm *algorithm)
{
    struct escape *escape = &estimation->escape;
    if (estimation->count == 0)
        poisim_throw(escape, POISIM_ERROR_ARGUMENT,
                     "there is nothing to estimate; call poisim_estimation_add_param()");
    if (algorithm->chains == 0 || algorithm->chains > MOST_CHAINS)
        poisim_throw(escape, algorithm->chains ? POISIM_ERROR_LIMIT : POISIM_ERROR_ARGUMENT,
                     "there are %zu chains, but there must be from 1 to %d", algorithm->chains,
                     MOST_CHAINS);
    if (algorithm->kept == 0 || algorithm->kept > MOST_ITERATIONS ||
        algorithm->warm_up > MOST_ITERATIONS)
        poisim_throw(escape, algorithm->kept ? POISIM_ERROR_LIMIT : POISIM_ERROR_ARGUMENT,
                     "a chain must keep from 1 to %d iterations, and warm up for no more",
                     MOST_ITERATIONS);
}

struct job {
    struct team team;
    struct algorithm algorithm;
    struct ensemble_setup setup;
};

/* Threads go to the chains first, and those that are left over to their particles. */
static void open_chains(struct job *job)
{
    struct team *team = &job->team;
    poisim_estimation *estimation = team->estimation;
    poisim_filter *filter = estimation->filter;
    struct arena *arena = &estimation->estimates.arena;
    size_t chains = job->algorithm.chains;
    poisim_set_up_particles(filter->experiment, &filter->observed, false, filter->particles,
                            &job->setup, arena);
    team->plan = job->setup.plan;
    size_t threads = thread_count(filter->experiment->threads, MOST_THREADS);
    team->threads = threads < chains ? threads : chains;
    job->setup.threads = threads / team->threads;
    team->chains = NEW(arena, struct chain, chains);
    while (team->count < chains) {
        struct chain *chain = &team->chains[team->count];
        *chain = (struct chain){.team = team, .number = team->count, .reports = true};
        team->count++;
        if (poisim_open_pass(&chain->pass, &filter->observed, &job->setup, &chain->fatal))
            throw_error(&estimation->escape, &chain->fatal);
        chain->stream = poisim_pass_stream(&chain->pass, team->purpose, chain->number);
        chain->pass.keep_going = true;
    }
}

/* Elsewhere a failure only marks the parameters as bad ones, so a mistake must be found here. */
static void try_start(struct team *team)
{
    poisim_estimation *estimation = team->estimation;
    struct chain *chain = team->chains;
    double places[MOST_VARIED] = {0};
    for (size_t i = 0; i < estimation->count; i++) {
        const struct varied *param = &estimation->params[i];
        places[i] = to_scale(param, param->start);
        if (poisim_slot_of_input(team->plan, param->input) == NO_SLOT)
            WARN(estimation, "the likelihood does not depend on '%s'", param->name);
    }
    chain->pass.keep_going = estimation->filter->experiment->keep_going;
    poisim_filter_at(chain, places);
    chain->pass.keep_going = true;
    if (chain->fatal.status)
        poisim_throw(&estimation->escape, chain->fatal.status, "at the start values: %s",
                     chain->fatal.message);
}

static void run_job(void *context)
{
    struct job *job = context;
    const struct algorithm *algorithm = &job->algorithm;
    poisim_estimation *estimation = job->team.estimation;
    const poisim_filter *filter = estimation->filter;
    struct estimates *estimates = &estimation->estimates;
    check_counts(estimation, algorithm);
    job->team.relay = poisim_relay_for(
        filter->experiment, (uint64_t)algorithm->chains * (algorithm->warm_up + algorithm->kept));
    open_chains(job);
    estimates->chains = algorithm->chains;
    estimates->iterations = algorithm->kept;
    estimates->traces =
        poisim_arena_alloc(&estimates->arena, algorithm->kept,
                           (estimation->count + 1) * algorithm->chains * sizeof(double));
    estimates->values = NEW(&estimates->arena, double, estimation->count);
    for (size_t i = 0; i < filter->series.count; i++)
        if (filter->series.at[i].warning)
            WARN(estimation, "%s", filter->series.at[i].warning);
    try_start(&job->team);
    algorithm->run(&job->team, algorithm);
}

poisim_status poisim_run_estimation(poisim_estimation *estimation, struct algorithm algorithm)
{
    if (!estimation)
        return POISIM_ERROR_ARGUMENT;
    if (estimation->error.sticks)
        return estimation->error.status;
    poisim_error_clear(&estimation->error);
    poisim_discard_estimates(estimation);
    struct job job = {.team = {.estimation = estimation, .purpose = algorithm.purpose},
                      .algorithm = algorithm};
    poisim_status status = poisim_try(&estimation->escape, &estimation->error, run_job, &job);
    for (size_t i = 0; i < job.team.count; i++)
        poisim_close_pass(&job.team.chains[i].pass);
    poisim_plan_release(job.setup.plan);
    if (status)
        poisim_discard_estimates(estimation);
    return status;
}
