/* One thread's share of a run. Every few steps, the lanes that have ended hand in their outputs
 * and take new rows. */
#include "experiment/run.h"

#include <string.h>

static void end_before(struct run *run, size_t row)
{
    size_t end = atomic_load(&run->end);
    while (row < end && !atomic_compare_exchange_weak(&run->end, &end, row))
        ;
}

/* Only the lowest failure is kept, and all rows below it still run, so it is the same one however
 * the rows were shared out. */
static void note_failure(struct run *run, size_t row, const struct error *fault)
{
    bool fatal = !run->keep_going || fault->status == POISIM_ERROR_MEMORY;
    size_t *lowest = fatal ? &run->fatal_row : &run->failed_row;
    pthread_mutex_lock(&run->lock);
    if (row < *lowest) {
        *lowest = row;
        *(fatal ? &run->fatal : &run->results->first_failure) = *fault;
    }
    pthread_mutex_unlock(&run->lock);
    if (fatal)
        end_before(run, row);
}

static void hand_in(struct worker *worker, size_t lane)
{
    const struct block *block = worker->block;
    const struct plan *plan = block->plan;
    poisim_results *results = worker->run->results;
    size_t row = worker->rows[lane];
    bool failed = block->statuses[lane] != POISIM_OK;
    results->statuses[row] = (unsigned char)block->statuses[lane];
    double *value = results->values + row;
    for (size_t i = 0; i < plan->output_count; i++) {
        const double *cells = slot_values(block, plan->outputs[i].slot) + lane;
        for (size_t cell = 0; cell < plan->slots.at[plan->outputs[i].slot].count; cell++) {
            *value = failed ? NAN : plain_nan(cells[cell * block->width]);
            value += results->capacity;
        }
    }
    if (failed) {
        note_failure(worker->run, row, &block->faults[lane]);
        return;
    }
    worker->steps += (uint64_t)steps_taken(block, lane);
    for (size_t i = 0; i < plan->tallies.count; i++)
        worker->tallies[i] += block->tallies[i * block->width + lane];
}

/* Gives up the rows that are no longer wanted. */
static void prune(struct worker *worker)
{
    struct run *run = worker->run;
    bool abandoned = atomic_load(&run->abandoned);
    size_t end = atomic_load(&run->end);
    for (size_t lane = 0;
         (abandoned || end < run->results->capacity) && lane < worker->block->width; lane++)
        if (worker->block->live[lane] && (abandoned || worker->rows[lane] >= end)) {
            end_before(run, worker->rows[lane]);
            worker->occupied[lane] = false;
            set_live(worker->block, lane, false);
        }
}

/* The lanes that are not running. */
struct idle {
    size_t count;
    unsigned char lanes[WIDEST_BLOCK];
};

/* Expects all lanes dead, and leaves them so. */
static void collect(struct worker *worker, const struct idle *idle)
{
    struct block *block = worker->block;
    size_t ended = 0;
    for (size_t i = 0; i < idle->count; i++) {
        size_t lane = idle->lanes[i];
        ended += worker->occupied[lane];
        set_live(block, lane, worker->occupied[lane] && !block->statuses[lane]);
    }
    if (ended == 0)
        return;
    run_program(block, PROGRAM_OUTPUT);
    for (size_t i = 0; i < idle->count; i++) {
        size_t lane = idle->lanes[i];
        if (worker->occupied[lane])
            hand_in(worker, lane);
        worker->occupied[lane] = false;
        set_live(block, lane, false);
    }
    atomic_fetch_add(&worker->run->done, ended);
}

/* Expects all lanes dead, and leaves the new ones live unless they end at once. Returns their
 * number. */
static size_t refill(struct worker *worker, const struct idle *idle)
{
    struct run *run = worker->run;
    size_t end = atomic_load(&run->end);
    if (atomic_load(&run->closed) || atomic_load(&run->taken) >= end)
        return 0;
    size_t first = atomic_fetch_add(&run->taken, idle->count);
    size_t count = 0;
    for (; count < idle->count && first + count < end; count++) {
        size_t lane = idle->lanes[count];
        worker->rows[lane] = first + count;
        worker->occupied[lane] = true;
        poisim_block_assign(worker->block, lane, run->results->first + first + count);
    }
    poisim_block_start(worker->block);
    return count;
}

/* Returns whether any lane has a row. */
static bool change_over(struct worker *worker)
{
    struct block *block = worker->block;
    prune(worker);
    struct idle idle = {0};
    for (size_t lane = 0; lane < block->width; lane++) {
        idle.lanes[idle.count] = (unsigned char)lane;
        idle.count += !block->live[lane];
    }
    if (idle.count == 0)
        return true;

    uint64_t running[WIDEST_BLOCK];
    memcpy(running, block->live, sizeof running);
    memset(block->live, 0, sizeof block->live);
    collect(worker, &idle);
    size_t started = refill(worker, &idle);
    for (size_t lane = 0; lane < WIDEST_BLOCK; lane++)
        block->live[lane] |= running[lane];
    return started > 0 || idle.count < block->width;
}

void poisim_work(struct worker *worker)
{
    struct block *block = worker->block;
    while (change_over(worker)) {
        /* Lanes join only here, so all are at the same point in their run of steps. */
        block->any_live = true;
        for (unsigned step = 0; step < STEPS_PER_HEAD_CALL && block->any_live; step++)
            poisim_block_step(block, step);
        if (worker->reports)
            poisim_report_progress(worker->run);
    }
}
