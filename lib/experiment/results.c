#include "experiment/results.h"

#include <stdlib.h>

/* A guard that acts in a larger part of the steps shows in the results. */
#define NOTABLE_CUTS 1e-3
#define MOST_RESULT_VALUES 0x1p40

static poisim_status try_on(poisim_results *results, struct error *error, void (*work)(void *),
                            void *context)
{
    struct escape escape;
    results->arena.escape = &escape;
    poisim_status status = poisim_try(&escape, error, work, context);
    results->arena.escape = NULL;
    return status;
}

static void name_columns(poisim_results *results)
{
    const struct plan *plan = results->plan;
    results->column_names = NEW(&results->arena, const char *, results->column_count);
    for (size_t i = 0; i < plan->output_count; i++) {
        const struct probe *output = &plan->outputs[i];
        for (size_t cell = 0; cell < poisim_cell_count(output->shape); cell++) {
            size_t size = poisim_cell_name(NULL, 0, output->name, output->shape, cell) + 1;
            char *name = NEW(&results->arena, char, size);
            poisim_cell_name(name, size, output->name, output->shape, cell);
            results->column_names[results->first_columns[i] + cell] = name;
        }
    }
}

static void lay_out(void *context)
{
    poisim_results *results = context;
    const struct plan *plan = results->plan;
    struct arena *arena = &results->arena;
    results->error = NEW(arena, struct error, 1);
    results->tallies = NEW(arena, uint64_t, plan->tallies.count);
    results->first_columns = NEW(arena, size_t, plan->output_count);
    for (size_t i = 0; i < plan->output_count; i++) {
        results->first_columns[i] = results->column_count;
        results->column_count += poisim_cell_count(plan->outputs[i].shape);
    }
    double values = (double)results->capacity * fmax((double)results->column_count, 1);
    if (values > MOST_RESULT_VALUES || values > (double)(SIZE_MAX / 16))
        poisim_throw(arena->escape, POISIM_ERROR_LIMIT,
                     "%zu replications of %zu columns are more than results can hold",
                     results->capacity, results->column_count);
    name_columns(results);
    /* Not from the arena, which would touch every page before the run has begun. */
    results->values = malloc((results->capacity * results->column_count + 1) * sizeof(double));
    results->statuses = malloc(results->capacity + 1);
    if (!results->values || !results->statuses)
        poisim_throw(arena->escape, POISIM_ERROR_MEMORY,
                     "out of memory for %zu replications of %zu columns", results->capacity,
                     results->column_count);
}

poisim_status poisim_results_new(struct plan *plan, uint64_t first, size_t count,
                                 poisim_results **results, struct error *error)
{
    poisim_results *made = calloc(1, sizeof *made);
    if (!made)
        return poisim_fail_memory(error);
    made->plan = poisim_plan_share(plan);
    made->first = first;
    made->capacity = count;
    poisim_status status = try_on(made, error, lay_out, made);
    if (status)
        poisim_results_free(made);
    else
        *results = made;
    return status;
}

/* NULL if there is nothing to warn of. */
static const char *warning_for(poisim_results *results, size_t index)
{
    const struct tally *tally = &results->plan->tallies.at[index];
    const struct site *site = tally->site;
    double count = (double)results->tallies[index];
    if (count == 0)
        return NULL;
    if (tally->kind == TALLY_SHORT_MEMORY)
        return poisim_arena_format(
            &results->arena,
            "%s '%s', column %u: dt is too long for %s, which is slower than asked", site->subject,
            site->name, site->column, site->part);
    const struct probe *stock = &results->plan->elements[tally->stock];
    if (tally->kind == TALLY_SHORT_STAGE)
        return poisim_arena_format(
            &results->arena,
            "dt is too long for stage '%s': the sojourn of flow '%s', or one of its phases, "
            "is shorter than a step and so lasts longer than asked",
            stock->name, site->name);
    double occasions =
        fmax((double)results->steps, 1) * (double)(poisim_cell_count(stock->shape) * stock->phases);
    if (count < NOTABLE_CUTS * occasions)
        return NULL;
    return poisim_arena_format(&results->arena,
                               "dt may be too long for stock '%s': its guard had to cut the "
                               "outflows in %.3g%% of the steps",
                               stock->name, fmin(100 * count / occasions, 100));
}

struct finishing {
    poisim_results *results;
    const poisim_experiment *experiment;
};

static void word_warnings(void *context)
{
    const struct finishing *finishing = context;
    poisim_results *results = finishing->results;
    for (size_t i = 0; i < poisim_experiment_warning_count(finishing->experiment); i++)
        PUSH(&results->arena, results->warnings,
             poisim_arena_format(&results->arena, "%s",
                                 poisim_experiment_warning(finishing->experiment, i)));
    for (size_t i = 0; i < results->plan->tallies.count; i++) {
        const char *warning = warning_for(results, i);
        if (warning)
            PUSH(&results->arena, results->warnings, warning);
    }
}

poisim_status poisim_results_finish(poisim_results *results, poisim_experiment *experiment)
{
    for (size_t row = 0; row < results->count; row++)
        results->failure_count += results->statuses[row] != POISIM_OK;
    if (results->failure_count == 0)
        poisim_error_clear(&results->first_failure);
    return try_on(results, &experiment->error, word_warnings,
                  &(struct finishing){results, experiment});
}

void poisim_results_free(poisim_results *results)
{
    if (!results)
        return;
    free(results->values);
    free(results->statuses);
    poisim_arena_free(&results->arena);
    poisim_plan_release(results->plan);
    free(results);
}

const char *poisim_results_error(const poisim_results *results)
{
    return results ? results->error->message
                   : "the results are NULL; see poisim_experiment_error()";
}

uint64_t poisim_results_first(const poisim_results *results)
{
    return results ? results->first : 0;
}

size_t poisim_results_count(const poisim_results *results)
{
    return results ? results->count : 0;
}

int poisim_results_cancelled(const poisim_results *results)
{
    return results && results->cancelled;
}

static size_t find_named(const poisim_results *results, const struct names *names, const char *noun,
                         const char *name, const char **labels)
{
    size_t index = name ? poisim_find_labelled(names, name, labels) : NOT_FOUND;
    if (index != NOT_FOUND)
        return index;
    struct suggestion suggestion = {.wrong = name ? name : "(NULL)"};
    poisim_suggest_from(&suggestion, names);
    poisim_fail(results->error, POISIM_ERROR_NAME, "there is no %s '%s'%s", noun, suggestion.wrong,
                poisim_suggestion_text(&suggestion));
    return NOT_FOUND;
}

const double *poisim_results_column(const poisim_results *results, const char *name)
{
    const char *labels = NULL;
    size_t index = results
                       ? find_named(results, &results->plan->output_names, "output", name, &labels)
                       : NOT_FOUND;
    if (index == NOT_FOUND)
        return NULL;
    const struct probe *output = &results->plan->outputs[index];
    struct span span;
    if (poisim_find_cells(output->shape, output->name, labels, 1, &span, results->error))
        return NULL;
    return poisim_results_column_at(results, results->first_columns[index] + span.first);
}

size_t poisim_results_column_count(const poisim_results *results)
{
    return results ? results->column_count : 0;
}

const double *poisim_results_column_at(const poisim_results *results, size_t index)
{
    return index < poisim_results_column_count(results)
               ? results->values + index * results->capacity
               : NULL;
}

const char *poisim_results_column_name(const poisim_results *results, size_t index)
{
    return index < poisim_results_column_count(results) ? results->column_names[index] : NULL;
}

size_t poisim_results_failure_count(const poisim_results *results)
{
    return results ? results->failure_count : 0;
}

poisim_status poisim_results_row_status(const poisim_results *results, size_t row)
{
    return row < poisim_results_count(results) ? (poisim_status)results->statuses[row]
                                               : POISIM_ERROR_ARGUMENT;
}

const char *poisim_results_first_failure(const poisim_results *results)
{
    return results ? results->first_failure.message : "";
}

uint64_t poisim_results_steps(const poisim_results *results)
{
    return results ? results->steps : 0;
}

uint64_t poisim_results_guard_cuts(const poisim_results *results, const char *stock)
{
    const char *labels = NULL;
    size_t index = results
                       ? find_named(results, &results->plan->model->names, "stock", stock, &labels)
                       : NOT_FOUND;
    if (index == NOT_FOUND)
        return 0;
    const struct plan *plan = results->plan;
    if (labels || plan->model->elements[index].kind != ELEMENT_STOCK) {
        poisim_fail(results->error, POISIM_ERROR_NAME,
                    "cuts are counted for whole stocks, which '%s' is not", stock);
        return 0;
    }
    for (size_t i = 0; i < plan->tallies.count; i++)
        if (plan->tallies.at[i].kind == TALLY_CUTS && plan->tallies.at[i].stock == index)
            return results->tallies[i];
    return 0;
}

size_t poisim_results_warning_count(const poisim_results *results)
{
    return results ? results->warnings.count : 0;
}

const char *poisim_results_warning(const poisim_results *results, size_t index)
{
    return index < poisim_results_warning_count(results) ? results->warnings.at[index] : NULL;
}
