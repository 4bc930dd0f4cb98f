/* What a run costs beside its draws: starting up, sharing work among threads, and growing.
 * Every figure is the median of interleaved rounds, and every run has a process of its own. */
#include "bench.h"
#include "timing.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 5, CREATIONS = 2001 };

struct job {
    enum model model;
    size_t replications; /* in each process */
    unsigned processes, threads;
    double steps, population; /* of the large model */
};

struct cost {
    double seconds, megabytes;
};

static poisim_experiment *experiment_for(enum model which)
{
    poisim_model *model = poisim_model_new();
    poisim_experiment *experiment = bench_experiment(which, POISIM_GUARD_BINOMIAL, model);
    if (!experiment)
        fail(poisim_model_error(model));
    poisim_model_free(model);
    return experiment;
}

static _Noreturn void do_part(const struct job *job, unsigned part)
{
    poisim_experiment *experiment = experiment_for(job->model);
    poisim_experiment_set_threads(experiment, job->threads);
    if (job->model == LARGE) {
        poisim_experiment_set_time(experiment, 0, job->steps * DAY_DT, DAY_DT);
        poisim_experiment_set_param(experiment, "N", job->population);
        poisim_experiment_set_param(experiment, "seeds",
                                    job->population * LARGE_SEEDS / LARGE_POPULATION);
        poisim_experiment_set_param(experiment, "p",
                                    LARGE_CONTACT * LARGE_POPULATION / job->population);
    }
    if (!poisim_experiment_run(experiment, part * job->replications, job->replications))
        fail(poisim_experiment_error(experiment));
    _exit(EXIT_SUCCESS);
}

static struct cost cost_of(const struct job *job)
{
    double start = nanoseconds();
    fflush(stdout);
    for (unsigned part = 0; part < job->processes; part++)
        if (fork() == 0)
            do_part(job, part);
    struct rusage usage = {0};
    for (unsigned part = 0; part < job->processes; part++) {
        int status = 0;
        if (wait4(-1, &status, 0, &usage) < 0 || status != 0)
            fail("a run failed");
    }
    return (struct cost){(nanoseconds() - start) / 1e9, (double)usage.ru_maxrss / 1024};
}

static void compare(const char *title, struct job first, struct job second)
{
    poisim_sample *ratios = poisim_sample_new(NULL, 0);
    struct cost costs[2];
    for (int round = 0; round < ROUNDS; round++) {
        costs[0] = cost_of(&first);
        costs[1] = cost_of(&second);
        poisim_sample_add(ratios, &(double){costs[1].seconds / costs[0].seconds}, 1);
    }
    printf("%-52s %6.2f times the time; %.1f and %.1f MB\n", title, median_of(ratios),
           costs[0].megabytes, costs[1].megabytes);
}

/* The time of a run that takes no step. */
static double time_empty_run(poisim_experiment *experiment)
{
    double start = nanoseconds();
    poisim_experiment_set_time(experiment, 0, 0, SMALL_DT);
    poisim_experiment_set_param(experiment, "D", SMALL_SOJOURN + 1);
    poisim_results_free(poisim_experiment_run(experiment, 0, 1));
    return (nanoseconds() - start) / 1e3;
}

static void time_creation(void)
{
    const char *const titles[] = {"declaring the small model and making its experiment",
                                  "its first run, of no steps, which compiles",
                                  "a new parameter and another such run"};
    poisim_sample *times[] = {poisim_sample_new(NULL, 0), poisim_sample_new(NULL, 0),
                              poisim_sample_new(NULL, 0)};
    for (int i = 0; i < CREATIONS; i++) {
        double start = nanoseconds();
        poisim_experiment *experiment = experiment_for(SMALL);
        poisim_sample_add(times[0], &(double){(nanoseconds() - start) / 1e3}, 1);
        poisim_sample_add(times[1], &(double){time_empty_run(experiment)}, 1);
        poisim_sample_add(times[2], &(double){time_empty_run(experiment)}, 1);
        poisim_experiment_free(experiment);
    }
    for (int i = 0; i < 3; i++)
        printf("%-52s %6.1f microseconds\n", titles[i], median_of(times[i]));
}

int main(void)
{
    time_creation();
    compare("two threads against two processes", (struct job){SMALL, 100000, 2, 1, 0, 0},
            (struct job){SMALL, 200000, 1, 2, 0, 0});
    compare("200,000 replications against 20,000", (struct job){SMALL, 20000, 1, 1, 0, 0},
            (struct job){SMALL, 200000, 1, 1, 0, 0});
    compare("146,000 steps against 14,600", (struct job){LARGE, 128, 1, 1, 14600, 1e6},
            (struct job){LARGE, 128, 1, 1, 146000, 1e6});
    compare("a population of 1e12 against one of 1e6",
            (struct job){LARGE, 2048, 1, 1, LARGE_STEPS, 1e6},
            (struct job){LARGE, 2048, 1, 1, LARGE_STEPS, 1e12});
    return EXIT_SUCCESS;
}
