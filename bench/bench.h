/* The workloads of the benchmark: each is one model and scheme, written for the library in models.c
 * and by hand in loops.h. */
#ifndef POISIM_BENCH_H
#define POISIM_BENCH_H

#include <poisim/poisim.h>

POISIM_BEGIN_DECLS

/* The small epidemic, with an Erlang infectious time. The answer is its size. */
enum { SMALL_POPULATION = 1000, SMALL_ORDER = 3, SMALL_STEPS = 20000 };
#define SMALL_CONTACT 0.0003
#define SMALL_SOJOURN 4.0
#define SMALL_DT 0.05

/* S -> E -> I -> R -> S in a large population. The answer is R at the end. */
enum { LARGE_POPULATION = 1000000, LARGE_SEEDS = 100, LARGE_STEPS = 1460 };
#define LARGE_CONTACT 0.5e-6
#define LATENCY 3.0
#define ILLNESS 5.0
#define IMMUNITY 180.0
#define DAY_DT 0.25

/* M/M/5 from empty. The answer is the sum of its mean length, mean wait and utilisation. */
enum { SERVERS = 5, QUEUE_STEPS = 1000 };
#define ARRIVAL_RATE 6.0
#define SERVICE_RATE 2.0
#define QUEUE_DT 0.1

/* S -> E -> I in age groups that mix by a matrix. The answer is the number never infected. */
enum { AGES = 16, AGE_POPULATION = 2000, LATENT_ORDER = 2, ILL_ORDER = 3, AGE_STEPS = 480 };

static inline double contact_rate(int age, int other)
{
    return (age == other ? 0.15 : 0.2 / (1 + (age - other) * (age - other))) / AGE_POPULATION;
}

/* S -> E -> I -> R -> S in patches that also infect each other. The answer is the sum of R. */
enum { PATCHES = 2500, PATCH_POPULATION = 200, PATCH_SEEDS = 2, PATCH_STEPS = 400 };
#define PATCH_CONTACT (0.35 / PATCH_POPULATION)
#define DISTANT_CONTACT (0.05 / PATCH_POPULATION / PATCHES)

enum model { SMALL, LARGE, QUEUE, AGE_GROUPS, SMALL_EXACT, PATCHWORK, MODELS };

/* Runs `count` replications, stores the answer of each, and returns the steps that they took
 * together. The seed is not 0. */
typedef uint64_t bench_loop(poisim_guard guard, uint64_t seed, size_t count, double *answers);

/* The hand-written loops on one library of random numbers. */
typedef struct bench_baseline {
    const char *name;
    bench_loop *loops[MODELS];
} bench_baseline;

extern const bench_baseline bench_gsl, bench_boost;

/* Declares the model, and returns an experiment on it with one output, or NULL. */
poisim_experiment *bench_experiment(enum model which, poisim_guard guard, poisim_model *model);

enum manner { IN_ONE_RUN, ONE_BY_ONE, STEPPED_BY_HOST };

typedef struct bench_workload {
    const char *name, *description;
    enum model model;
    poisim_guard guard;
    enum manner manner;
    size_t replications;   /* in a round */
    double draws_per_step; /* one for each flow and compartment, whether or not a side skips it */
} bench_workload;

/* Times the workload and prints its table. Returns 1 if all sides gave the same answer, else 0. */
int bench_measure(const bench_workload *workload, size_t rounds);

/* Prints the time of a uniform with 52 bits from the library's generator, on each instruction set.
 */
void bench_measure_uniforms(size_t rounds);

POISIM_END_DECLS

#endif
