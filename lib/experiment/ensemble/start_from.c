/* Starting all members of an ensemble from one simulation. */
#include "experiment/ensemble/tiles.h"

#include "base/arithmetic.h"
#include "base/search.h"
#include "experiment/ensemble/transplant.h"
#include "experiment/sim.h"

#include <string.h>

struct transplant {
    poisim_ensemble *ensemble;
    const struct block *source;
    enum sim_state state;
    struct arena arena;
    struct names keys; /* of the simulation's plan */
    bool restarts_counts;
};

#define MISMATCH(job, ...) poisim_throw((job)->arena.escape, POISIM_ERROR_MISMATCH, __VA_ARGS__)

static bool same_values(const double *a, const double *b, size_t count)
{
    return count == 0 || memcmp(a, b, count * sizeof *a) == 0;
}

static bool same_recordings(const struct conditions *a, const struct conditions *b)
{
    return a->recording_lists == 0 || b->recording_lists == 0 ||
           (a->recordings->count == b->recordings->count &&
            same_values(a->recordings->at, b->recordings->at, a->recordings->count));
}

static bool same_elements(const struct snapshot *a, const struct snapshot *b)
{
    bool same = a->store == b->store && a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = a->elements[i].shape == b->elements[i].shape &&
               (a->elements[i].kind != ELEMENT_STOCK ||
                a->elements[i].stock.guard == b->elements[i].stock.guard);
    return same;
}

static void compare_settings(const struct transplant *job)
{
    const poisim_ensemble *ensemble = job->ensemble;
    const struct plan *plan = job->source->plan;
    if (!same_elements(plan->model, ensemble->plan->model))
        MISMATCH(job, "the simulation was made from another model");
    if (plan->method != ensemble->plan->method)
        MISMATCH(job, "the simulation was made with another method");
    if (!same_values(job->source->conditions.inputs, ensemble->inputs, INPUT_PARAMS))
        MISMATCH(job, "the simulation was made with another start, stop, dt or warm-up");
    if (!same_recordings(&job->source->conditions, &ensemble->conditions))
        MISMATCH(job, "the simulation was made with other recording times");
}

static bool has_role(const struct carried *carried, const char *role)
{
    return strcmp(strrchr(carried->key, '/') + 1, role) == 0;
}

/* A simulation counts for incidence() only if its model or an output calls that. If just a path
 * does, the count starts now. */
static double fresh_value(struct transplant *job, const struct carried *carried)
{
    const struct conditions *conditions = &job->ensemble->conditions;
    const struct times *times = conditions->recording_lists ? conditions->recordings : NULL;
    double now = time_in(job->source, 0);
    size_t next = times ? first_above(times->at, times->count, now) : 0;
    if (times && has_role(carried, "next recording"))
        return next < times->count ? times->at[next] : INFINITY;
    if (times && has_role(carried, "just recorded"))
        return next > 0 && times->at[next - 1] == now;
    if (!has_role(carried, "incidence"))
        MISMATCH(job,
                 "'%.*s' depends on the past, which the simulation has not kept; compute that in "
                 "an auxiliary of the model",
                 (int)strcspn(carried->key, "/"), carried->key);
    job->restarts_counts = true;
    return 0;
}

static void copy_carried(struct transplant *job, const struct members *source,
                         const struct carried *to)
{
    struct members *members = &job->ensemble->spare;
    size_t index = poisim_names_find(&job->keys, to->key, strlen(to->key));
    if (index != NOT_FOUND) {
        poisim_transplant(members, to, source, &source->plan->carried.at[index], job->arena.escape);
        return;
    }
    double value = fresh_value(job, to);
    for (size_t i = 0; i < members->count; i++)
        for (size_t column = 0; column < to->count; column++)
            member_values(members, to->slot, i)[(to->first + column) * members->width] = value;
}

/* A block of one lane is laid out as one member is. */
static struct members as_member(const struct block *block, struct arena *arena)
{
    struct members member = {
        .plan = block->plan, .count = 1, .width = 1, .buffers = block->buffers};
    member.slots = NEW(arena, double *, block->plan->code.slots.count);
    for (uint32_t slot = 0; slot < block->plan->code.slots.count; slot++)
        member.slots[slot] = slot_values(block, slot);
    return member;
}

/* Builds the new members beside the old ones, which a failure leaves alone. */
static void build_members(void *context)
{
    struct transplant *job = context;
    poisim_ensemble *ensemble = job->ensemble;
    compare_settings(job);
    job->keys = poisim_keys_of(job->source->plan, &job->arena);
    struct members source = as_member(job->source, &job->arena);
    if (!poisim_open_members(&ensemble->spare, ensemble->plan, ensemble->members.count,
                             ensemble->members.width))
        poisim_throw(job->arena.escape, POISIM_ERROR_MEMORY, "out of memory");
    for (size_t i = 0; i < ensemble->plan->carried.count; i++)
        copy_carried(job, &source, &ensemble->plan->carried.at[i]);
}

static void branch_tile(const struct tile *tile, void *context)
{
    const struct transplant *job = context;
    const struct block *source = job->source;
    struct block *block = tile->block;
    for (size_t lane = 0; lane < tile->count; lane++) {
        number_lane(block, lane, block->numbers[lane]);
        tile->ensemble->members.streams[tile->first + lane] = block->replications[lane];
        if (block->numbers[lane] == source->numbers[0] &&
            block->conditions.seed == source->conditions.seed)
            set_live(block, lane, false);
    }
    poisim_block_branch(block);
    poisim_choose_lanes(tile, true);
    /* A stop condition that draws must not get a second trial, so a known verdict stands. */
    for (size_t lane = 0; job->state == SIM_ENDED && lane < tile->count; lane++)
        set_live(block, lane, false);
    if (job->state != SIM_RUNNING && job->state != SIM_ENDED)
        run_program(block, PROGRAM_HALT);
    poisim_note_endings(tile);
}

static void take_over(struct transplant *job)
{
    poisim_ensemble *ensemble = job->ensemble;
    const struct block *source = job->source;
    struct members old = ensemble->members;
    ensemble->members = ensemble->spare;
    ensemble->spare = old;
    for (uint32_t i = 0; i < source->plan->code.slots.count; i++) {
        const struct slot *slot = &source->plan->code.slots.at[i];
        if (slot->input != NO_INPUT && slot->input >= INPUT_PARAMS)
            poisim_share_inputs(ensemble, slot->input, slot_values(source, i), slot->count);
    }
    double time = time_in(source, 0);
    ensemble->now = (struct instant){time, poisim_instant(ensemble->inputs, time, false).steps};
    struct history *history = &ensemble->history;
    poisim_clear_history(history, times_before(ensemble, time));
    if (job->restarts_counts && ensemble->now.steps > 0)
        history->counts_from = history->recorded + 1;
    ensemble->generation = 0;
    ensemble->left_alone = ensemble->values_set = ensemble->has_prefixes = false;
    ensemble->params_set = true;
    poisim_visit(ensemble, (struct visit){VISIT_TO_CHANGE, branch_tile, job, 0});
}

poisim_status poisim_ensemble_start_from(poisim_ensemble *ensemble, const poisim_sim *sim)
{
    USUAL_ARITHMETIC;
    if (!ensemble)
        return POISIM_ERROR_ARGUMENT;
    if (!sim || sim->state == SIM_STATELESS)
        return poisim_fail(&ensemble->error, POISIM_ERROR_ARGUMENT, "the simulation %s",
                           sim ? "has no state, since its last reset failed" : "is NULL");
    struct escape escape;
    struct transplant job = {
        .ensemble = ensemble, .source = sim->block, .state = sim->state, .arena.escape = &escape};
    poisim_close_members(&ensemble->spare);
    poisim_status status = poisim_try(&escape, &ensemble->error, build_members, &job);
    if (!status)
        take_over(&job);
    poisim_close_members(&ensemble->spare);
    poisim_arena_free(&job.arena);
    return status ? status : poisim_judge_members(ensemble);
}
