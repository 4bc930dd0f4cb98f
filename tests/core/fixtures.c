#include "fixtures.h"

poisim_stock *add_guarded(poisim_model *model, const char *name, poisim_stock_kind kind,
                          const char *initial, poisim_guard guard)
{
    poisim_stock *stock = poisim_model_add_stock(model, name, kind, initial);
    poisim_stock_set_guard(stock, guard);
    return stock;
}

poisim_flow *add_poisson(poisim_model *model, const char *name, poisim_stock *from,
                         poisim_stock *to, const char *rate)
{
    return poisim_model_add_flow(model, name, from, to, POISIM_POISSON, rate);
}

poisim_flow *add_steady(poisim_model *model, const char *name, poisim_stock *from, poisim_stock *to,
                        const char *rate)
{
    return poisim_model_add_flow(model, name, from, to, POISIM_DETERMINISTIC, rate);
}

poisim_model *epidemic(unsigned order, poisim_guard guard)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "p", 0.0003);
    poisim_model_add_param(model, "D", 4);
    poisim_stock *susceptible = add_guarded(model, "S", POISIM_DISCRETE, "1000", guard);
    poisim_stock *infectious = add_guarded(model, "I", POISIM_DISCRETE, "1", guard);
    add_poisson(model, "infection", susceptible, infectious, "p * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, add_discrete(model, "R", "0"), order,
                            "D");
    poisim_model_stop_when(model, "I == 0");
    return model;
}

poisim_model *crowded_epidemic(void)
{
    poisim_model *model = epidemic(3, POISIM_GUARD_BINOMIAL);
    poisim_stock *susceptible = poisim_model_find_stock(model, "S");
    poisim_stock *infectious = poisim_model_find_stock(model, "I");
    poisim_stock *doses = add_guarded(model, "doses", POISIM_CONTINUOUS, "3", POISIM_GUARD_CLIP);
    poisim_model_add_aux(model, "season", "1 + sin(time)");
    add_poisson(model, "import", NULL, infectious, "30 * season");
    add_steady(model, "delivery", NULL, doses, "5");
    add_steady(model, "spoiling", doses, NULL, "2 * season");
    add_steady(model, "isolation", infectious, NULL, "0.7");
    add_poisson(model, "flight", susceptible, NULL, "infection / 10");
    poisim_flow_add_effect(add_poisson(model, "vaccination", susceptible, NULL, "S / 50"), doses,
                           -0.75);
    return model;
}

poisim_model *arrivals(const char *rate)
{
    poisim_model *model = poisim_model_new();
    add_poisson(model, "arrival", NULL, add_discrete(model, "X", "0"), rate);
    return model;
}

poisim_results *step_once(poisim_model *model, size_t count, const char *const *outputs)
{
    return run_model(model, 1, 1, count, outputs);
}
