/* Running an experiment on threads, with progress and cancelling. */
#include "experiment/run/run.h"
#include "experiment/run/progress.h"
#include "experiment/run/window.h"

#include <stdlib.h>

#define SECONDS_OF_GRACE 1.0

void poisim_report_progress(struct run *run)
{
    if (!run->progress)
        return;
    double now = poisim_seconds_now();
    if (atomic_load(&run->closed)) {
        atomic_store(&run->abandoned, now - run->cancelled_at > SECONDS_OF_GRACE);
        return;
    }
    size_t done = atomic_load(&run->done);
    size_t total = run->results->capacity;
    if (done == total || (done - run->reported <= (total - 1) / 100 &&
                          now - run->reported_at < SECONDS_BETWEEN_REPORTS))
        return;
    run->reported = done;
    run->reported_at = now;
    if (run->progress(run->user, done, total) != 0) {
        run->cancelled_at = poisim_seconds_now();
        atomic_store(&run->closed, true);
    }
}

static void work(void *worker)
{
    poisim_work(worker);
}

static void report(void *run)
{
    poisim_report_progress(run);
}

/* If the system refuses a thread, no more rows are started and the run fails. */
static poisim_status run_workers(struct run *run, struct worker *workers, size_t count,
                                 struct error *error)
{
    struct thread_group group = {
        .workers = workers, .count = count, .worker_size = sizeof *workers};
    bool all_started = poisim_start_threads(&group, work);
    if (!all_started)
        atomic_store(&run->end, 0);
    workers[0].reports = true;
    poisim_work(&workers[0]);
    poisim_join_threads(&group, run->progress ? report : NULL, run, NANOSECONDS_BETWEEN_POLLS);
    if (!all_started)
        return poisim_fail(error, POISIM_ERROR_SYSTEM, "the system refused thread %zu of %zu",
                           group.started + 1, count);
    return POISIM_OK;
}

static poisim_status equip(struct worker *worker, struct run *run, poisim_experiment *experiment,
                           size_t width)
{
    struct plan *plan = run->results->plan;
    worker->run = run;
    worker->tallies = calloc(plan->tallies.count + 1, sizeof *worker->tallies);
    if (!worker->tallies || !poisim_equip_for_folding(worker))
        return poisim_fail_memory(&experiment->error);
    struct conditions conditions = experiment->conditions;
    conditions.recordings = run->results->recordings;
    conditions.recording_lists = run->results->recording_lists;
    return poisim_block_new(plan, &conditions, width, &worker->block, &experiment->error);
}

static void dismiss(struct worker *worker, poisim_results *results)
{
    results->steps += worker->steps;
    for (size_t i = 0; worker->tallies && i < results->plan->tallies.count; i++)
        results->tallies[i] += worker->tallies[i];
    if (worker->run && !poisim_gather_folds(worker))
        atomic_store(&worker->run->out_of_memory, true);
    free(worker->tallies);
    poisim_block_free(worker->block);
}

/* Allocates the ledger, if the run needs one. With a window, the rows that a cancel cuts off all
 * lie within it, so a ledger of that size is enough. False if memory runs out. */
static bool open_ledger(struct run *run)
{
    const poisim_results *results = run->results;
    if (!run->progress && !run->sets)
        return true;
    size_t rows = run->window.rows && !run->sets ? run->window.chunks * chunk_size(results)
                                                 : results->capacity - results->count;
    size_t columns = LEDGER_TALLIES + results->plan->tallies.count;
    run->ledger = (struct ledger){calloc(rows + 1, columns * sizeof(uint64_t)), rows};
    return run->ledger.entries != NULL;
}

/* Subtracts the steps and tallies of the rows that a cancel has cut off. */
static void take_back(struct run *run, size_t first, size_t end)
{
    poisim_results *results = run->results;
    for (size_t row = first; run->ledger.entries && row < end; row++) {
        results->steps -= *ledger_entry(&run->ledger, row, LEDGER_STEPS);
        for (size_t i = 0; i < results->plan->tallies.count; i++)
            results->tallies[i] -= *ledger_entry(&run->ledger, row, LEDGER_TALLIES + i);
    }
}

static poisim_status share_out(struct run *run, poisim_experiment *experiment)
{
    size_t rows = run->results->capacity - run->results->count;
    size_t count = thread_count(experiment->threads, rows);
    if (!poisim_open_window(run, count) || !open_ledger(run))
        return poisim_fail_memory(&experiment->error);
    if (count == 0)
        return POISIM_OK;
    struct worker *workers = calloc(count, sizeof *workers);
    if (!workers)
        return poisim_fail_memory(&experiment->error);
    size_t at_once = poisim_window_end(run) - run->results->count;
    size_t width = poisim_block_width(run->results->plan, (at_once - 1) / count + 1);
    poisim_status status = POISIM_OK;
    for (size_t i = 0; i < count && !status; i++)
        status = equip(&workers[i], run, experiment, width);
    if (!status)
        status = run_workers(run, workers, count, &experiment->error);
    for (size_t i = 0; i < count; i++)
        dismiss(&workers[i], run->results);
    free(workers);
    return status;
}

static poisim_status conclude(struct run *run, poisim_experiment *experiment, bool *stopped)
{
    poisim_results *results = run->results;
    size_t end = atomic_load(&run->end);
    if (atomic_load(&run->out_of_memory))
        return poisim_fail_memory(&experiment->error);
    if (run->fatal_row == end && run->sets)
        run->sets->fatal_set = end / run->sets->replications;
    if (run->fatal_row == end)
        return poisim_fail(&experiment->error, run->fatal.status, "%s", run->fatal.message);
    size_t taken = atomic_load(&run->taken);
    size_t count = taken < end ? taken : end;
    take_back(run, count, taken);
    poisim_keep_remainder(run, count);
    results->count = count;
    results->cancelled = count < results->capacity;
    *stopped =
        atomic_load(&run->closed) || (run->progress && run->progress(run->user, count, count) != 0);
    return poisim_results_finish(results, experiment);
}

poisim_status poisim_fill_param_sets(poisim_results *results, poisim_experiment *experiment,
                                     struct param_sets *sets, bool *stopped)
{
    struct run run = {.results = results,
                      .sets = sets,
                      .window.turn = PTHREAD_COND_INITIALIZER,
                      .keep_going = experiment->keep_going,
                      .taken = results->count,
                      .done = results->count,
                      .end = results->capacity,
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .failed_row = results->failure_count ? 0 : SIZE_MAX,
                      .fatal_row = SIZE_MAX,
                      .progress = experiment->progress,
                      .user = experiment->progress_user,
                      .reported = results->count};
    poisim_status status = share_out(&run, experiment);
    if (!status)
        status = conclude(&run, experiment, stopped);
    poisim_close_window(&run);
    if (sets)
        sets->ledger = run.ledger;
    else
        free(run.ledger.entries);
    pthread_mutex_destroy(&run.lock);
    return status;
}

poisim_status poisim_fill(poisim_results *results, poisim_experiment *experiment, bool *stopped)
{
    return poisim_fill_param_sets(results, experiment, NULL, stopped);
}
