/* The benchmark: the library against hand-written loops, on one thread. */
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const bench_workload *const workloads[] = {
    &bench_epidemic,
    &bench_epidemic_clip,
    NULL,
};

#define MAX_ROUNDS 1000

static int usage(void)
{
    fprintf(stderr, "Usage: bench [-r ROUNDS] [WORKLOAD...], with 1 to %d rounds. Workloads:\n",
            MAX_ROUNDS);
    for (size_t i = 0; workloads[i]; i++)
        fprintf(stderr, "  %-16s %s\n", workloads[i]->name, workloads[i]->description);
    return 2;
}

static const bench_workload *find_workload(const char *name)
{
    size_t i = 0;
    while (workloads[i] && strcmp(workloads[i]->name, name) != 0)
        i++;
    return workloads[i];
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
    for (size_t i = 0; optind == argc && workloads[i]; i++)
        agreed &= bench_measure(workloads[i], (size_t)rounds);
    return agreed ? EXIT_SUCCESS : EXIT_FAILURE;
}
