/* The workloads as an expert would write them by hand: constants known to the compiler, whole
 * numbers, and no draw for an empty compartment. This is both C and C++. Whoever includes it first
 * defines the type `generator` and the functions
 *
 *     new_generator(seed), free_generator(rng), draw_uniform(rng), draw_exponential(rng),
 *     draw_poisson(rng, mean) and draw_binomial(rng, n, p).
 */
#ifndef POISIM_BENCH_LOOPS_H
#define POISIM_BENCH_LOOPS_H

#include "bench.h"

/* How many of `content` leave in a step, if each does so `share` times on average. */
static inline unsigned outflow(generator *rng, poisim_guard guard, unsigned content, double share)
{
    if (content == 0 || share == 0)
        return 0;
    if (guard == POISIM_GUARD_BINOMIAL)
        return draw_binomial(rng, content, share);
    unsigned drawn = draw_poisson(rng, share * content);
    return drawn < content ? drawn : content;
}

/* Moves things through a chain of compartments, and returns how many leave the last. */
static inline unsigned pass_through(generator *rng, poisim_guard guard, unsigned *compartments,
                                    int order, double share, unsigned entering)
{
    for (int i = 0; i < order; i++) {
        unsigned leaving = outflow(rng, guard, compartments[i], share);
        compartments[i] += entering - leaving;
        entering = leaving;
    }
    return entering;
}

static inline double small_epidemic(generator *rng, poisim_guard guard, uint64_t *steps)
{
    unsigned susceptible = SMALL_POPULATION, infectious = 1, compartments[SMALL_ORDER] = {1};
    for (int step = 0; step < SMALL_STEPS && infectious > 0; step++, ++*steps) {
        unsigned infected = outflow(rng, guard, susceptible, SMALL_CONTACT * SMALL_DT * infectious);
        susceptible -= infected;
        infectious += infected - pass_through(rng, guard, compartments, SMALL_ORDER,
                                              SMALL_ORDER * SMALL_DT / SMALL_SOJOURN, infected);
    }
    return SMALL_POPULATION - susceptible;
}

/* Gillespie's direct method. */
static inline double exact_epidemic(generator *rng, poisim_guard guard, uint64_t *steps)
{
    (void)guard, (void)steps;
    const double progress = SMALL_ORDER / SMALL_SOJOURN;
    unsigned susceptible = SMALL_POPULATION, infectious = 1, compartments[SMALL_ORDER + 1] = {1};
    for (double time = 0; infectious > 0;) {
        double infection = SMALL_CONTACT * susceptible * infectious;
        double total = infection + progress * infectious;
        time += draw_exponential(rng) / total;
        if (time > SMALL_STEPS * SMALL_DT)
            break;
        double pick = draw_uniform(rng) * total - infection;
        if (pick < 0) {
            susceptible--, infectious++, compartments[0]++;
            continue;
        }
        int i = 0;
        while (i < SMALL_ORDER - 1 && (pick -= progress * compartments[i]) >= 0)
            i++;
        compartments[i]--, compartments[i + 1]++;
        infectious -= i == SMALL_ORDER - 1;
    }
    return SMALL_POPULATION - susceptible;
}

struct seirs {
    unsigned susceptible, exposed, infectious, recovered;
};

static inline void seirs_step(generator *rng, poisim_guard guard, struct seirs *x, double force)
{
    unsigned infected = outflow(rng, guard, x->susceptible, force * DAY_DT);
    unsigned ill = outflow(rng, guard, x->exposed, DAY_DT / LATENCY);
    unsigned well = outflow(rng, guard, x->infectious, DAY_DT / ILLNESS);
    unsigned waned = outflow(rng, guard, x->recovered, DAY_DT / IMMUNITY);
    x->susceptible += waned - infected;
    x->exposed += infected - ill;
    x->infectious += ill - well;
    x->recovered += well - waned;
}

static inline double large_population(generator *rng, poisim_guard guard, uint64_t *steps)
{
    struct seirs x = {LARGE_POPULATION, 0, LARGE_SEEDS, 0};
    for (int step = 0; step < LARGE_STEPS; step++)
        seirs_step(rng, guard, &x, LARGE_CONTACT * x.infectious);
    *steps += LARGE_STEPS;
    return x.recovered;
}

static inline double patchwork(generator *rng, poisim_guard guard, uint64_t *steps)
{
    static struct seirs patches[PATCHES];
    const struct seirs first = {PATCH_POPULATION, 0, PATCH_SEEDS, 0};
    for (int i = 0; i < PATCHES; i++)
        patches[i] = first;
    unsigned infectious = PATCHES * PATCH_SEEDS, recovered = 0;
    for (int step = 0; step < PATCH_STEPS; step++) {
        double distant = DISTANT_CONTACT * infectious;
        infectious = recovered = 0;
        for (int i = 0; i < PATCHES; i++) {
            seirs_step(rng, guard, &patches[i], PATCH_CONTACT * patches[i].infectious + distant);
            infectious += patches[i].infectious;
            recovered += patches[i].recovered;
        }
    }
    *steps += PATCH_STEPS;
    return recovered;
}

/* The arrivals and the chances of service, replayed in random order where a server could idle. */
static inline unsigned queue_step(generator *rng, unsigned length, unsigned arrivals,
                                  unsigned chances)
{
    if (chances == 0 || length + 1 >= SERVERS + chances)
        return length + arrivals - chances;
    while (chances > 0) {
        if (arrivals > 0 && draw_uniform(rng) * (arrivals + chances) < arrivals) {
            arrivals--, length++;
        } else {
            chances--;
            length -= length >= SERVERS || (length > 0 && draw_uniform(rng) * SERVERS < length);
        }
    }
    return length + arrivals;
}

static inline double queue(generator *rng, poisim_guard guard, uint64_t *steps)
{
    (void)guard;
    unsigned length = 0, arrived = 0, present = 0, busy = 0;
    for (int step = 0; step < QUEUE_STEPS; step++) {
        present += length;
        busy += length < SERVERS ? length : (unsigned)SERVERS;
        unsigned arrivals = draw_poisson(rng, ARRIVAL_RATE * QUEUE_DT);
        length =
            queue_step(rng, length, arrivals, draw_poisson(rng, SERVERS * SERVICE_RATE * QUEUE_DT));
        arrived += arrivals;
    }
    *steps += QUEUE_STEPS;
    return (double)present / QUEUE_STEPS + (present - busy) * QUEUE_DT / arrived +
           (double)busy / (SERVERS * QUEUE_STEPS);
}

static inline double age_groups(generator *rng, poisim_guard guard, uint64_t *steps)
{
    unsigned susceptible[AGES], latent[AGES][LATENT_ORDER] = {{0}}, ill[AGES][ILL_ORDER] = {{0}};
    double contacts[AGES][AGES], infectious[AGES];
    for (int age = 0; age < AGES; age++) {
        susceptible[age] = AGE_POPULATION;
        infectious[age] = ill[age][0] = 1;
        for (int other = 0; other < AGES; other++)
            contacts[other][age] = contact_rate(age, other) * DAY_DT;
    }
    for (int step = 0; step < AGE_STEPS; step++) {
        double force[AGES] = {0};
        for (int other = 0; other < AGES; other++)
            for (int age = 0; age < AGES; age++)
                force[age] += contacts[other][age] * infectious[other];
        for (int age = 0; age < AGES; age++) {
            unsigned infected = outflow(rng, guard, susceptible[age], force[age]);
            unsigned fallen_ill = pass_through(rng, guard, latent[age], LATENT_ORDER,
                                               LATENT_ORDER * DAY_DT / LATENCY, infected);
            susceptible[age] -= infected;
            infectious[age] +=
                (double)fallen_ill - pass_through(rng, guard, ill[age], ILL_ORDER,
                                                  ILL_ORDER * DAY_DT / ILLNESS, fallen_ill);
        }
    }
    *steps += AGE_STEPS;
    double spared = 0;
    for (int age = 0; age < AGES; age++)
        spared += susceptible[age];
    return spared;
}

#define LOOP(replication)                                                               \
    static uint64_t replication##_loop(poisim_guard guard, uint64_t seed, size_t count, \
                                       double *answers)                                 \
    {                                                                                   \
        generator *rng = new_generator(seed);                                           \
        uint64_t steps = 0;                                                             \
        for (size_t i = 0; i < count; i++)                                              \
            answers[i] = replication(rng, guard, &steps);                               \
        free_generator(rng);                                                            \
        return steps;                                                                   \
    }

LOOP(small_epidemic)
LOOP(large_population)
LOOP(queue)
LOOP(age_groups)
LOOP(exact_epidemic)
LOOP(patchwork)

/* In the order of enum model. */
#define ALL_LOOPS                                                                                 \
    small_epidemic_loop, large_population_loop, queue_loop, age_groups_loop, exact_epidemic_loop, \
        patchwork_loop

#endif
