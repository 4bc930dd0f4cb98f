/* Times the sides of a workload, and compares their answers.
 *
 * Each round runs every side once, so that a change in the machine's speed falls on all alike.
 * Times are per draw, because sides with different generators take different numbers of steps.
 */
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Sides that agree differ by more than this many standard errors 1 time in 150,000. */
#define SIGMAS 4.5
#define MAX_SIDES (BENCH_MAX_LOOPS + POISIM_ISA_AVX512)

/* A hand-written loop or, if `loop` is NULL, the library on one instruction set. */
typedef struct side {
    const bench_loop *loop;
    poisim_isa isa;
    poisim_sample *times; /* Nanoseconds per draw, in each round. */
    poisim_sample *answers;
} side;

typedef struct summary {
    double median, fastest, slowest;
    double answer, standard_error;
} summary;

static _Noreturn void fail(const char *sentence)
{
    fprintf(stderr, "error: %s\n", sentence);
    exit(EXIT_FAILURE);
}

static double nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static size_t list_sides(const bench_workload *workload, side *sides)
{
    size_t count = 0;
    for (size_t i = 0; i < BENCH_MAX_LOOPS && workload->loops[i].run; i++)
        sides[count++] = (side){.loop = &workload->loops[i]};
    for (poisim_isa isa = POISIM_ISA_BASELINE; isa <= POISIM_ISA_AVX512; isa++)
        if (poisim_isa_available(isa))
            sides[count++] = (side){.isa = isa};
    for (size_t i = 0; i < count; i++) {
        sides[i].times = poisim_sample_new(NULL, 0);
        sides[i].answers = poisim_sample_new(NULL, 0);
    }
    return count;
}

static void record(const bench_workload *workload, side *s, double elapsed, uint64_t steps,
                   const double *answers)
{
    double per_draw = elapsed / ((double)steps * workload->draws_per_step);
    poisim_sample_add(s->times, &per_draw, 1);
    poisim_sample_add(s->answers, answers, workload->replications);
}

static void time_loop(const bench_workload *workload, side *s, uint64_t seed)
{
    double *answers = calloc(workload->replications, sizeof *answers);
    if (!answers)
        fail("out of memory");
    double start = nanoseconds();
    uint64_t steps = s->loop->run(workload->variant, seed, workload->replications, answers);
    record(workload, s, nanoseconds() - start, steps, answers);
    free(answers);
}

/* The time includes declaring and compiling the model, which a loop is spared. */
static void time_library(const bench_workload *workload, side *s, uint64_t seed)
{
    double start = nanoseconds();
    poisim_model *model = poisim_model_new();
    poisim_experiment *experiment = workload->experiment(workload->variant, model);
    if (!experiment)
        fail(poisim_model_error(model));
    poisim_experiment_set_isa(experiment, s->isa);
    poisim_experiment_set_seed(experiment, seed);
    poisim_results *results = poisim_experiment_run(experiment, 0, workload->replications);
    if (!results)
        fail(poisim_experiment_error(experiment));
    record(workload, s, nanoseconds() - start, poisim_results_steps(results),
           poisim_results_column_at(results, 0));
    poisim_results_free(results);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
}

static summary summarise(const side *s)
{
    summary sum;
    if (poisim_sample_median(s->times, &sum.median) || poisim_sample_min(s->times, &sum.fastest) ||
        poisim_sample_max(s->times, &sum.slowest))
        fail(poisim_sample_error(s->times));
    if (poisim_sample_mean(s->answers, &sum.answer) ||
        poisim_sample_standard_error(s->answers, &sum.standard_error))
        fail(poisim_sample_error(s->answers));
    return sum;
}

/* Prints a side's row, and returns whether its answer is that of the reference. */
static int report(const side *s, const side *reference)
{
    summary own = summarise(s), other = summarise(reference);
    int agrees =
        fabs(own.answer - other.answer) <= SIGMAS * hypot(own.standard_error, other.standard_error);
    printf("  %-7s%-9s %8.2f  (%6.2f to %6.2f) %7.2f  %10.5g +- %.2g%s\n",
           s->loop ? "loop" : "poisim", s->loop ? s->loop->name : poisim_isa_name(s->isa),
           own.median, own.fastest, own.slowest, other.median / own.median, own.answer,
           own.standard_error, agrees ? "" : "  DIFFERS from the first row");
    return agrees;
}

int bench_measure(const bench_workload *workload, size_t rounds)
{
    printf("\n%s: %s; %zu replications a round\n", workload->name, workload->description,
           workload->replications);
    fflush(stdout);
    side sides[MAX_SIDES];
    size_t count = list_sides(workload, sides);
    for (size_t round = 1; round <= rounds; round++)
        for (size_t i = 0; i < count; i++)
            (sides[i].loop ? time_loop : time_library)(workload, &sides[i], round);

    printf("  %25s %27s  %10s +- standard error\n", "ns per draw", "speed", "answer");
    int agreed = 1;
    for (size_t i = 0; i < count; i++)
        agreed &= report(&sides[i], &sides[0]);
    for (size_t i = 0; i < count; i++) {
        poisim_sample_free(sides[i].times);
        poisim_sample_free(sides[i].answers);
    }
    return agreed;
}
