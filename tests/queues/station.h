/* Building stations, and the master equation of one. */
#ifndef POISIM_TESTS_QUEUES_STATION_H
#define POISIM_TESTS_QUEUES_STATION_H

#include "support/models.h"

/* An empty discrete station with the flows "NAME_in" and "NAME_out", each unless its rate is NULL.
 */
poisim_stock *add_station(poisim_model *model, const char *name, const char *arrivals,
                          const char *servers, const char *rate);

enum { STATES = 150 };

/* A birth-and-death process, cut off at STATES. `room` may be infinite. */
struct station_law {
    double arrivals, servers, rate, room, reneging;
};

/* Advances the probabilities `p` of the states by `duration`. */
void evolve(struct station_law law, double duration, double p[STATES]);
void equilibrium(struct station_law law, double p[STATES]);

/* The mean of what the state exceeds `level` by. */
double mean_above(const double p[STATES], double level);

#endif
