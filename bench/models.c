/* The workloads as a user of the library would write them. */
#include "bench.h"

static poisim_stock *add_stock(poisim_model *model, const char *name, const char *initial,
                               poisim_guard guard, const char *dimensions)
{
    poisim_stock *stock = poisim_model_add_stock(model, name, POISIM_DISCRETE, initial);
    poisim_stock_set_guard(stock, guard);
    if (dimensions)
        poisim_stock_set_dimensions(stock, dimensions);
    return stock;
}

static poisim_experiment *experiment_on(poisim_model *model, double steps, double dt,
                                        const char *answer)
{
    poisim_experiment *experiment = poisim_experiment_new(model);
    poisim_experiment_set_time(experiment, 0, steps * dt, dt);
    poisim_experiment_add_output(experiment, "answer", answer);
    return experiment;
}

static poisim_experiment *small_epidemic(poisim_model *model, poisim_guard guard)
{
    poisim_model_add_param(model, "N", SMALL_POPULATION);
    poisim_model_add_param(model, "p", SMALL_CONTACT);
    poisim_model_add_param(model, "D", SMALL_SOJOURN);
    poisim_stock *susceptible = add_stock(model, "S", "N", guard, NULL);
    poisim_stock *infectious = add_stock(model, "I", "1", guard, NULL);
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON, "p * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, NULL, SMALL_ORDER, "D");
    poisim_model_stop_when(model, "I == 0");
    return experiment_on(model, SMALL_STEPS, SMALL_DT, "N - S");
}

static void add_seirs(poisim_model *model, poisim_guard guard, const char *dimensions,
                      const char *infection)
{
    poisim_model_add_param(model, "latency", LATENCY);
    poisim_model_add_param(model, "illness", ILLNESS);
    poisim_model_add_param(model, "immunity", IMMUNITY);
    poisim_stock *susceptible = add_stock(model, "S", "N", guard, dimensions);
    poisim_stock *exposed = add_stock(model, "E", "0", guard, dimensions);
    poisim_stock *infectious = add_stock(model, "I", "seeds", guard, dimensions);
    poisim_stock *recovered = add_stock(model, "R", "0", guard, dimensions);
    poisim_model_add_flow(model, "infection", susceptible, exposed, POISIM_POISSON, infection);
    poisim_model_add_flow(model, "onset", exposed, infectious, POISIM_POISSON, "E / latency");
    poisim_model_add_flow(model, "recovery", infectious, recovered, POISIM_POISSON, "I / illness");
    poisim_model_add_flow(model, "waning", recovered, susceptible, POISIM_POISSON, "R / immunity");
}

static poisim_experiment *large_population(poisim_model *model, poisim_guard guard)
{
    poisim_model_add_param(model, "N", LARGE_POPULATION);
    poisim_model_add_param(model, "seeds", LARGE_SEEDS);
    poisim_model_add_param(model, "p", LARGE_CONTACT);
    add_seirs(model, guard, NULL, "p * S * I");
    return experiment_on(model, LARGE_STEPS, DAY_DT, "R");
}

static poisim_experiment *patchwork(poisim_model *model, poisim_guard guard)
{
    poisim_model_add_dimension(model, "patch", NULL, PATCHES);
    poisim_model_add_param(model, "N", PATCH_POPULATION);
    poisim_model_add_param(model, "seeds", PATCH_SEEDS);
    poisim_model_add_param(model, "near", PATCH_CONTACT);
    poisim_model_add_param(model, "far", DISTANT_CONTACT);
    add_seirs(model, guard, "patch", "S * (near * I + far * sum(I))");
    return experiment_on(model, PATCH_STEPS, DAY_DT, "sum(R)");
}

static poisim_experiment *queue(poisim_model *model, poisim_guard guard)
{
    poisim_model_add_param(model, "lambda", ARRIVAL_RATE);
    poisim_model_add_param(model, "mu", SERVICE_RATE);
    poisim_model_add_param(model, "servers", SERVERS);
    poisim_stock *station = add_stock(model, "Q", "0", guard, NULL);
    poisim_model_add_flow(model, "arrival", NULL, station, POISIM_POISSON, "lambda");
    poisim_model_add_service(model, "service", station, NULL, "servers", "mu");
    return experiment_on(model, QUEUE_STEPS, QUEUE_DT,
                         "mean_length(Q) + mean_wait(Q) + utilisation(Q)");
}

static poisim_experiment *age_groups(poisim_model *model, poisim_guard guard)
{
    double contacts[AGES * AGES];
    for (int i = 0; i < AGES * AGES; i++)
        contacts[i] = contact_rate(i / AGES, i % AGES);
    poisim_model_add_dimension(model, "age", NULL, AGES);
    poisim_model_add_param_array(model, "C", "age, age'", contacts,
                                 sizeof contacts / sizeof *contacts);
    poisim_model_add_param(model, "N", AGE_POPULATION);
    poisim_model_add_param(model, "latency", LATENCY);
    poisim_model_add_param(model, "illness", ILLNESS);
    poisim_stock *susceptible = add_stock(model, "S", "N", guard, "age");
    poisim_stock *exposed = add_stock(model, "E", "0", guard, "age");
    poisim_stock *infectious = add_stock(model, "I", "1", guard, "age");
    poisim_model_add_flow(model, "infection", susceptible, exposed, POISIM_POISSON,
                          "S * sum(age', C * I[age'])");
    poisim_model_add_erlang(model, "onset", exposed, infectious, LATENT_ORDER, "latency");
    poisim_model_add_erlang(model, "recovery", infectious, NULL, ILL_ORDER, "illness");
    return experiment_on(model, AGE_STEPS, DAY_DT, "sum(S)");
}

poisim_experiment *bench_experiment(enum model which, poisim_guard guard, poisim_model *model)
{
    static poisim_experiment *(*const declarations[MODELS])(poisim_model *, poisim_guard) = {
        small_epidemic, large_population, queue, age_groups, small_epidemic, patchwork};
    poisim_experiment *experiment = declarations[which](model, guard);
    if (which == SMALL_EXACT)
        poisim_experiment_set_method(experiment, POISIM_METHOD_EXACT);
    return experiment;
}
