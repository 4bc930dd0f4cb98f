/* Times the sides of a workload, and compares their answers.
 *
 * Each round runs every side once, so that a change in the machine's speed falls on all alike.
 * Times are per draw, because sides with different generators take different numbers of steps.
 */
#include "bench.h"
#include "timing.h"

#include <math.h>

/* Sides that agree differ by more than this many standard errors 1 time in 150,000. */
#define SIGMAS 4.5

static const bench_baseline *const baselines[] = {
    &bench_gsl,
#ifdef BENCH_BOOST
    &bench_boost,
#endif
};

enum {
    BASELINES = sizeof baselines / sizeof(bench_baseline *),
    MAX_SIDES = BASELINES + POISIM_ISA_AVX512
};

/* A hand-written loop or, if `loop` is NULL, the library on one instruction set. */
typedef struct side {
    const bench_baseline *loop;
    poisim_isa isa;
    poisim_sample *times; /* Nanoseconds per draw, in each round. */
    poisim_sample *answers;
} side;

typedef struct summary {
    double median, fastest, slowest;
    double answer, standard_error;
} summary;

static size_t list_sides(side *sides)
{
    size_t count = 0;
    for (size_t i = 0; i < BASELINES; i++)
        sides[count++] = (side){.loop = baselines[i]};
    for (poisim_isa isa = POISIM_ISA_BASELINE; isa <= POISIM_ISA_AVX512; isa++)
        if (poisim_isa_available(isa))
            sides[count++] = (side){.isa = isa};
    for (size_t i = 0; i < count; i++) {
        sides[i].times = poisim_sample_new(NULL, 0);
        sides[i].answers = poisim_sample_new(NULL, 0);
    }
    return count;
}

static uint64_t run_together(poisim_experiment *experiment, size_t first, size_t count,
                             double *answers)
{
    poisim_results *results = poisim_experiment_run(experiment, first, count);
    if (!results)
        fail(poisim_experiment_error(experiment));
    for (size_t i = 0; i < count; i++)
        answers[first + i] = poisim_results_column_at(results, 0)[i];
    uint64_t steps = poisim_results_steps(results);
    poisim_results_free(results);
    return steps;
}

static uint64_t step_by_hand(poisim_experiment *experiment, size_t count, double *answers)
{
    poisim_sim *sim = poisim_sim_new(experiment, 0);
    if (!sim)
        fail(poisim_experiment_error(experiment));
    uint64_t steps = 0;
    for (size_t i = 0; i < count; i++) {
        poisim_status status = poisim_sim_reset(sim, i);
        for (; !status && !poisim_sim_finished(sim); steps++)
            status = poisim_sim_step(sim);
        if (status || poisim_sim_get_output(sim, "answer", &answers[i]))
            fail(poisim_sim_error(sim));
    }
    poisim_sim_free(sim);
    return steps;
}

/* This includes declaring and compiling the model, which a loop is spared. */
static uint64_t run_library(const bench_workload *workload, poisim_isa isa, uint64_t seed,
                            double *answers)
{
    poisim_model *model = poisim_model_new();
    poisim_experiment *experiment = bench_experiment(workload->model, workload->guard, model);
    if (!experiment)
        fail(poisim_model_error(model));
    poisim_experiment_set_isa(experiment, isa);
    poisim_experiment_set_seed(experiment, seed);
    size_t count = workload->replications;
    size_t together = workload->manner == ONE_BY_ONE ? 1 : count;
    uint64_t steps =
        workload->manner == STEPPED_BY_HOST ? step_by_hand(experiment, count, answers) : 0;
    for (size_t first = 0; workload->manner != STEPPED_BY_HOST && first < count; first += together)
        steps += run_together(experiment, first, together, answers);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return steps;
}

/* Event by event, each case is infected once and leaves each compartment once. */
static double draws_in(const bench_workload *workload, uint64_t steps, const double *answers)
{
    double draws = (double)steps * workload->draws_per_step;
    for (size_t i = 0; workload->model == SMALL_EXACT && i < workload->replications; i++)
        draws += answers[i] * (1 + SMALL_ORDER) + SMALL_ORDER;
    return draws;
}

static void time_side(const bench_workload *workload, side *s, uint64_t seed)
{
    size_t count = workload->replications;
    double *answers = calloc(count, sizeof *answers);
    if (!answers)
        fail("out of memory");
    double start = nanoseconds();
    uint64_t steps = s->loop
                         ? s->loop->loops[workload->model](workload->guard, seed, count, answers)
                         : run_library(workload, s->isa, seed, answers);
    double per_draw = (nanoseconds() - start) / draws_in(workload, steps, answers);
    poisim_sample_add(s->times, &per_draw, 1);
    poisim_sample_add(s->answers, answers, count);
    free(answers);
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
    size_t count = list_sides(sides);
    for (size_t round = 1; round <= rounds; round++)
        for (size_t i = 0; i < count; i++)
            time_side(workload, &sides[i], round);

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

typedef double uniforms(size_t count);
uniforms bench_uniforms_baseline, bench_uniforms_avx2, bench_uniforms_avx512;

void bench_measure_uniforms(size_t rounds)
{
    enum { COUNT = 1 << 24 };
    static uniforms *const generators[POISIM_ISA_AVX512 + 1] = {
        NULL,
        bench_uniforms_baseline,
#ifdef POISIM_X86_64
        bench_uniforms_avx2,
        bench_uniforms_avx512,
#endif
    };
    printf("\nuniforms: the library's generator alone\n  %25s %38s\n", "ns per draw", "mean");
    for (poisim_isa isa = POISIM_ISA_BASELINE; isa <= POISIM_ISA_AVX512; isa++) {
        if (!poisim_isa_available(isa))
            continue;
        poisim_sample *times = poisim_sample_new(NULL, 0);
        double mean = 0;
        for (size_t round = 0; round < rounds; round++) {
            double start = nanoseconds();
            mean = generators[isa](COUNT);
            poisim_sample_add(times, &(double){(nanoseconds() - start) / COUNT}, 1);
        }
        printf("  poisim %-9s %8.2f %38.4f\n", poisim_isa_name(isa), median_of(times), mean);
    }
}
