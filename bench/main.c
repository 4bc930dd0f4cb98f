/* The benchmark: the library against hand-written loops, on one thread. */
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DEFAULT POISIM_GUARD_BINOMIAL
#define CLIP POISIM_GUARD_CLIP

static const bench_workload workloads[] = {
    {"small", "the small epidemic, default guard", SMALL, DEFAULT, IN_ONE_RUN, 10000,
     1 + SMALL_ORDER},
    {"small_clip", "the small epidemic, CLIP", SMALL, CLIP, IN_ONE_RUN, 10000, 1 + SMALL_ORDER},
    {"large_clip", "a large population, CLIP", LARGE, CLIP, IN_ONE_RUN, 256, 4},
    {"large", "a large population, default guard", LARGE, DEFAULT, IN_ONE_RUN, 512, 4},
    {"queue", "an M/M/5 queue with its measures", QUEUE, DEFAULT, IN_ONE_RUN, 2048, 2},
    {"ages", "16 age groups with a contact matrix and Erlang stages", AGE_GROUPS, DEFAULT,
     IN_ONE_RUN, 128, AGES *(1 + LATENT_ORDER + ILL_ORDER)},
    {"exact", "the small epidemic event by event; a draw is an event", SMALL_EXACT, DEFAULT,
     IN_ONE_RUN, 20000, 0},
    {"stepped", "the small epidemic, stepped by the host", SMALL, DEFAULT, STEPPED_BY_HOST, 4000,
     1 + SMALL_ORDER},
    {"wide", "10,000 stocks, one replication at a time", PATCHWORK, DEFAULT, ONE_BY_ONE, 8,
     4 * PATCHES},
    {0},
};

#define MAX_ROUNDS 1000

static int usage(void)
{
    fprintf(stderr, "Usage: bench [-r ROUNDS] [WORKLOAD...], with 1 to %d rounds. Workloads:\n",
            MAX_ROUNDS);
    for (size_t i = 0; workloads[i].name; i++)
        fprintf(stderr, "  %-16s %s\n", workloads[i].name, workloads[i].description);
    return 2;
}

static const bench_workload *find_workload(const char *name)
{
    size_t i = 0;
    while (workloads[i].name && strcmp(workloads[i].name, name) != 0)
        i++;
    return workloads[i].name ? &workloads[i] : NULL;
}

static void describe_run(long rounds)
{
    printf("One thread. Interleaved rounds: %ld. Times are their medians, with the range.\n",
           rounds);
    if (!BENCH_RELEASE)
        printf("This is not a plain release build, so the times say little.\n");
    for (poisim_isa isa = POISIM_ISA_BASELINE; isa <= POISIM_ISA_AVX512; isa++)
        if (!poisim_isa_available(isa))
            printf("This processor lacks %s, which is left out.\n", poisim_isa_name(isa));
}

int main(int argc, char **argv)
{
    long rounds = 9;
    for (int option; (option = getopt(argc, argv, "r:")) != -1;) {
        if (option != 'r')
            return usage();
        char *end;
        rounds = strtol(optarg, &end, 10);
        if (*end || rounds < 1 || rounds > MAX_ROUNDS)
            return usage();
    }
    for (int i = optind; i < argc; i++)
        if (!find_workload(argv[i]))
            return usage();

    describe_run(rounds);
    int agreed = 1;
    for (int i = optind; i < argc; i++)
        agreed &= bench_measure(find_workload(argv[i]), (size_t)rounds);
    for (size_t i = 0; optind == argc && workloads[i].name; i++)
        agreed &= bench_measure(&workloads[i], (size_t)rounds);
    if (optind == argc)
        bench_measure_uniforms((size_t)rounds);
    return agreed ? EXIT_SUCCESS : EXIT_FAILURE;
}
