/* What the benchmark knows of a workload: one model and scheme, written several ways. */
#ifndef POISIM_BENCH_H
#define POISIM_BENCH_H

#include <poisim/poisim.h>

POISIM_BEGIN_DECLS

#define BENCH_MAX_LOOPS 2

/* The workload written by hand, without the library. */
typedef struct bench_loop {
    const char *name;
    /* Runs `count` replications, stores the answer of each, and returns the steps that they took
     * together. The seed is not 0. */
    uint64_t (*run)(int variant, uint64_t seed, size_t count, double *answers);
} bench_loop;

typedef struct bench_workload {
    const char *name;
    const char *description;
    int variant;           /* Passed on, so that workloads can share their code. */
    size_t replications;   /* In a round. */
    double draws_per_step; /* One for each flow and compartment, whether or not a side skips it. */
    /* Declares the model in `model`, and returns an experiment on it with one output, or NULL. */
    poisim_experiment *(*experiment)(int variant, poisim_model *model);
    bench_loop loops[BENCH_MAX_LOOPS]; /* Speeds are given as multiples of the first one's. */
} bench_workload;

extern const bench_workload bench_epidemic, bench_epidemic_clip;

/* Times the workload and prints its table. Returns 1 if all sides gave the same answer, else 0. */
int bench_measure(const bench_workload *workload, size_t rounds);

POISIM_END_DECLS

#endif
