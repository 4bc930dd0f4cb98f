/* The life of an ensemble. */
#include "experiment/ensemble/tiles.h"

#include "base/arithmetic.h"
#include "base/processors.h"
#include "experiment/run/replicate.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_MEMBERS = 1000000000 };

poisim_status poisim_check_members(uint64_t first, size_t count, struct error *error)
{
    if (count == 0 || count > MOST_MEMBERS)
        return poisim_fail(
            error, count ? POISIM_ERROR_LIMIT : POISIM_ERROR_ARGUMENT,
            "%zu replications cannot be stepped together; there must be from 1 to %d", count,
            MOST_MEMBERS);
    return poisim_check_numbers(first, count, error);
}

struct ensemble_setup poisim_ensemble_setup(const poisim_experiment *experiment, struct plan *plan,
                                            size_t count, struct arena *arena)
{
    struct recorded recorded =
        poisim_recorded(experiment, plan, !plan->method->event_driven, arena);
    return (struct ensemble_setup){
        .plan = plan,
        .conditions = poisim_conditions_for(experiment, plan, recorded, arena),
        .recorded = recorded,
        .carries = experiment->recording.after_stop == POISIM_AFTER_STOP_CARRY,
        .count = count,
        .threads = experiment->threads};
}

struct creation {
    poisim_ensemble *ensemble;
    const struct ensemble_setup *setup;
};

static void fill_in(void *context)
{
    const struct creation *creation = context;
    const struct ensemble_setup *setup = creation->setup;
    poisim_ensemble *ensemble = creation->ensemble;
    struct arena *arena = &ensemble->arena;
    struct plan *plan = ensemble->plan;
    struct recorded recorded = setup->recorded;
    ensemble->recorded = (struct recorded){
        recorded.count, poisim_arena_copy(arena, recorded.times, recorded.count, sizeof(double)),
        poisim_arena_copy(arena, recorded.steps, recorded.count, sizeof(double))};
    ensemble->inputs = poisim_arena_copy(arena, setup->conditions.inputs,
                                         INPUT_PARAMS + plan->model->param_values, sizeof(double));
    const struct program *step = &plan->code.programs.at[PROGRAM_STEP];
    for (size_t i = 0; i < step->length; i++)
        ensemble->step_work += step->instructions[i].count;

    size_t allowed = thread_count(setup->threads, setup->count);
    size_t width = poisim_block_width(plan, (setup->count - 1) / allowed + 1);
    if (!poisim_open_members(&ensemble->members, plan, setup->count, width) ||
        !poisim_open_history(&ensemble->history, plan, setup->count, recorded.count))
        poisim_throw(arena->escape, POISIM_ERROR_MEMORY, "out of memory for %zu members",
                     setup->count);
    size_t threads = allowed < ensemble->members.tiles ? allowed : ensemble->members.tiles;
    ensemble->visitors = NEW(arena, struct visitor, threads);
    for (; ensemble->threads < threads; ensemble->threads++) {
        struct error error = {0};
        if (poisim_block_new(plan, &setup->conditions, width,
                             &ensemble->visitors[ensemble->threads].block, &error))
            poisim_throw(arena->escape, error.status, "%s", error.message);
    }
    /* The first block has made the copies. */
    ensemble->conditions = ensemble->visitors->block->conditions;
    ensemble->conditions.inputs = ensemble->inputs;
}

poisim_ensemble *poisim_ensemble_create(const struct ensemble_setup *setup, struct error *error)
{
    poisim_ensemble *ensemble = calloc(1, sizeof *ensemble);
    if (!ensemble) {
        poisim_fail_memory(error);
        return NULL;
    }
    struct escape escape;
    ensemble->plan = poisim_plan_share(setup->plan);
    ensemble->carries = setup->carries;
    ensemble->most_threads = setup->threads;
    ensemble->arena.escape = &escape;
    poisim_status status = poisim_try(&escape, error, fill_in, &(struct creation){ensemble, setup});
    ensemble->arena.escape = NULL;
    if (!status)
        return ensemble;
    poisim_ensemble_free(ensemble);
    return NULL;
}

poisim_ensemble *poisim_ensemble_like(const poisim_ensemble *original, size_t count,
                                      struct error *error)
{
    return poisim_ensemble_create(&(struct ensemble_setup){original->plan, original->conditions,
                                                           original->recorded, original->carries,
                                                           count, original->most_threads},
                                  error);
}

static void start_tile(const struct tile *tile, void *context)
{
    const uint64_t *shift = context;
    struct block *block = tile->block;
    for (size_t lane = 0; lane < tile->count; lane++) {
        poisim_block_assign(block, lane, block->numbers[lane]);
        tile->ensemble->members.streams[tile->first + lane] = block->replications[lane] += *shift;
    }
    poisim_block_start(block);
    poisim_note_endings(tile);
}

void poisim_start_members(poisim_ensemble *ensemble, uint64_t first, uint64_t shift)
{
    for (size_t i = 0; i < ensemble->members.count; i++)
        poisim_revive_member(&ensemble->members, i);
    poisim_clear_history(&ensemble->history, 0);
    ensemble->first = first;
    ensemble->now = (struct instant){ensemble->inputs[INPUT_START], 0};
    ensemble->generation = shift;
    ensemble->values_set = ensemble->has_prefixes = false;
    poisim_visit(ensemble,
                 (struct visit){.kind = VISIT_TO_START, .action = start_tile, .context = &shift});
}

poisim_status poisim_judge_members(poisim_ensemble *ensemble)
{
    const struct members *members = &ensemble->members;
    size_t failures = poisim_ensemble_failure_count(ensemble);
    for (size_t i = 0; failures > 0 && i < members->count; i++)
        if (poisim_ensemble_member_status(ensemble, i) == POISIM_ERROR_MEMORY)
            return poisim_report_member(members, i, &ensemble->error);
    return failures == members->count ? poisim_report_member(members, 0, &ensemble->error)
                                      : POISIM_OK;
}

poisim_status poisim_ensemble_reset(poisim_ensemble *ensemble, uint64_t first)
{
    USUAL_ARITHMETIC;
    if (!ensemble)
        return POISIM_ERROR_ARGUMENT;
    poisim_status status = poisim_check_members(first, ensemble->members.count, &ensemble->error);
    if (status)
        return status;
    poisim_start_members(ensemble, first, 0);
    return poisim_judge_members(ensemble);
}

struct new_ensemble {
    poisim_experiment *experiment;
    struct plan *plan;
    size_t count;
    struct arena arena;
    poisim_ensemble *made;
};

static void set_up(void *context)
{
    struct new_ensemble *job = context;
    struct ensemble_setup setup =
        poisim_ensemble_setup(job->experiment, job->plan, job->count, &job->arena);
    job->made = poisim_ensemble_create(&setup, &job->experiment->error);
}

/* Unlike a simulation, an ensemble records paths, and with those it needs a plan of its own. */
static poisim_status find_plan(poisim_experiment *experiment, struct plan **plan)
{
    struct plan_request request = poisim_request_for(experiment, true);
    if (request.path_count > 0)
        return poisim_plan_new(&request, plan, &experiment->error);
    poisim_status status = poisim_experiment_compile(experiment, true, &experiment->error);
    *plan = status ? NULL : poisim_plan_share(experiment->plans[true]);
    return status;
}

poisim_ensemble *poisim_ensemble_for_host(poisim_experiment *experiment, size_t count)
{
    struct escape escape;
    struct new_ensemble job = {.experiment = experiment, .count = count, .arena.escape = &escape};
    if (find_plan(experiment, &job.plan))
        return NULL;
    poisim_try(&escape, &experiment->error, set_up, &job);
    poisim_arena_free(&job.arena);
    poisim_plan_release(job.plan);
    if (job.made)
        job.made->experiment = poisim_experiment_clone(experiment);
    if (job.made && job.made->experiment)
        return job.made;
    poisim_ensemble_free(job.made);
    return NULL;
}

poisim_ensemble *poisim_ensemble_new(poisim_experiment *experiment, uint64_t first, size_t count)
{
    USUAL_ARITHMETIC;
    if (poisim_experiment_ready(experiment) ||
        poisim_check_members(first, count, &experiment->error))
        return NULL;
    poisim_ensemble *ensemble = poisim_ensemble_for_host(experiment, count);
    if (!ensemble)
        return NULL;
    ensemble->left_alone = true;
    if (poisim_ensemble_reset(ensemble, first) == POISIM_OK)
        return ensemble;
    poisim_fail(&experiment->error, ensemble->error.status, "%s", ensemble->error.message);
    poisim_ensemble_free(ensemble);
    return NULL;
}

void poisim_copy_course(poisim_ensemble *copy, const poisim_ensemble *original)
{
    copy->first = original->first;
    copy->now = original->now;
    copy->generation = original->generation;
    copy->left_alone = original->left_alone;
    copy->values_set = original->values_set;
    copy->params_set = original->params_set;
}

poisim_ensemble *poisim_ensemble_clone(poisim_ensemble *ensemble)
{
    USUAL_ARITHMETIC;
    poisim_ensemble *copy =
        ensemble ? poisim_ensemble_like(ensemble, ensemble->members.count, &ensemble->error) : NULL;
    if (!copy)
        return NULL;
    poisim_copy_course(copy, ensemble);
    copy->experiment = poisim_experiment_clone(ensemble->experiment);
    if (copy->experiment && poisim_copy_members(&copy->members, &ensemble->members, NULL) &&
        poisim_copy_history(&copy->history, &ensemble->history))
        return copy;
    poisim_ensemble_free(copy);
    poisim_fail_memory(&ensemble->error);
    return NULL;
}

void poisim_ensemble_free(poisim_ensemble *ensemble)
{
    if (!ensemble)
        return;
    for (size_t i = 0; i < ensemble->threads; i++)
        poisim_block_free(ensemble->visitors[i].block);
    poisim_close_members(&ensemble->members);
    poisim_close_members(&ensemble->spare);
    free(ensemble->prefixes);
    poisim_close_history(&ensemble->history);
    poisim_experiment_free(ensemble->experiment);
    poisim_plan_release(ensemble->plan);
    poisim_arena_free(&ensemble->arena);
    free(ensemble);
}

poisim_status poisim_ensemble_status(const poisim_ensemble *ensemble)
{
    return ensemble ? ensemble->error.status : POISIM_ERROR_ARGUMENT;
}

const char *poisim_ensemble_error(const poisim_ensemble *ensemble)
{
    return ensemble ? ensemble->error.message : "the ensemble is NULL";
}

size_t poisim_ensemble_count(const poisim_ensemble *ensemble)
{
    return ensemble ? ensemble->members.count : 0;
}

size_t poisim_ensemble_failure_count(const poisim_ensemble *ensemble)
{
    size_t failures = 0, count = poisim_ensemble_count(ensemble);
    if (count > 0 && memchr(ensemble->members.states, MEMBER_FAILED, count))
        for (size_t i = 0; i < count; i++)
            failures += has_failed(&ensemble->members, i);
    return failures;
}

poisim_status poisim_ensemble_member_status(const poisim_ensemble *ensemble, size_t member)
{
    if (member >= poisim_ensemble_count(ensemble))
        return POISIM_ERROR_ARGUMENT;
    const struct member_fault *fault = ensemble->members.faults[member];
    if (fault)
        return fault->status;
    return has_failed(&ensemble->members, member) ? POISIM_ERROR_MEMORY : POISIM_OK;
}

const char *poisim_ensemble_member_error(const poisim_ensemble *ensemble, size_t member)
{
    if (member >= poisim_ensemble_count(ensemble))
        return "there is no such member";
    const struct member_fault *fault = ensemble->members.faults[member];
    if (fault)
        return fault->message;
    return has_failed(&ensemble->members, member) ? "out of memory" : "";
}
