#include "queues/station.h"

#include <stdio.h>

poisim_stock *add_station(poisim_model *model, const char *name, const char *arrivals,
                          const char *servers, const char *rate)
{
    poisim_stock *station = add_discrete(model, name, "0");
    char flow[64];
    (void)snprintf(flow, sizeof flow, "%s_in", name);
    if (arrivals)
        poisim_model_add_flow(model, flow, NULL, station, POISIM_POISSON, arrivals);
    (void)snprintf(flow, sizeof flow, "%s_out", name);
    if (rate)
        poisim_model_add_service(model, flow, station, NULL, servers, rate);
    return station;
}

static double up(struct station_law law, int n)
{
    return n < law.servers + law.room && n + 1 < STATES ? law.arrivals : 0;
}

static double down(struct station_law law, int n)
{
    return fmin(n, law.servers) * law.rate + fmax(n - law.servers, 0) * law.reneging;
}

/* The Taylor series of the matrix exponential, over pieces short enough for it to converge fast. */
void evolve(struct station_law law, double duration, double p[STATES])
{
    int pieces = (int)ceil(duration * (law.arrivals + down(law, STATES)));
    for (int piece = 0; piece < pieces; piece++) {
        double term[STATES];
        for (int n = 0; n < STATES; n++)
            term[n] = p[n];
        for (int order = 1; order < 25; order++) {
            double from_below = 0;
            for (int n = 0; n < STATES; n++) {
                double net = up(law, n) * term[n];
                net -= n + 1 < STATES ? down(law, n + 1) * term[n + 1] : 0;
                term[n] = (from_below - net) * duration / pieces / order;
                p[n] += term[n];
                from_below = net;
            }
        }
    }
}

void equilibrium(struct station_law law, double p[STATES])
{
    double total = p[0] = 1;
    for (int n = 1; n < STATES; n++)
        total += p[n] = p[n - 1] * up(law, n - 1) / down(law, n);
    for (int n = 0; n < STATES; n++)
        p[n] /= total;
}

double mean_above(const double p[STATES], double level)
{
    double mean = 0;
    for (int n = 0; n < STATES; n++)
        mean += p[n] * fmax(n - level, 0);
    return mean;
}
