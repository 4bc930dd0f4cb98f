/* Warnings for the classic mistakes of stochastic stock-and-flow models. */
#include "plan/formula.h"

#define WARN(c, ...)                             \
    PUSH(&(c)->plan->arena, (c)->plan->warnings, \
         poisim_arena_format(&(c)->plan->arena, __VA_ARGS__))

/* A draw that is made anew at every step and is no count of events. */
static const struct expr *fresh_draw(const struct compiler *c, const struct expr *expr)
{
    if (poisim_calls_builtin(c, expr, "initial") || poisim_calls_builtin(c, expr, "hold"))
        return NULL;
    if (expr->kind == EXPR_CALL && poisim_distribution_called(c, expr) < DISTRIBUTION_BERNOULLI)
        return expr;
    for (unsigned i = 0; i < expr->count; i++) {
        const struct expr *found = fresh_draw(c, expr->args[i]);
        if (found)
            return found;
    }
    return NULL;
}

/* What a name stands for, through a few auxiliaries. */
static const struct expr *behind(const struct compiler *c, const struct expr *expr)
{
    for (int depth = 0; depth < 8; depth++) {
        const struct element *element = poisim_named(c, expr);
        if (!element || element->kind != ELEMENT_AUX)
            break;
        expr = element->formula->root;
    }
    return expr;
}

static bool is_chain_of(const struct expr *expr, enum infix a, enum infix b)
{
    return expr->kind == EXPR_CHAIN &&
           (expr->args[1]->joined_by == a || expr->args[1]->joined_by == b);
}

static bool is_a(const struct compiler *c, const struct expr *expr, enum element_kind kind)
{
    const struct element *element = poisim_named(c, expr);
    return element && element->kind == kind;
}

static const struct expr *factor_draw(const struct compiler *c, const struct expr *term)
{
    const struct expr *found = fresh_draw(c, behind(c, term));
    for (unsigned i = 0; !found && term->kind == EXPR_CHAIN && i < term->count; i++)
        found = fresh_draw(c, behind(c, term->args[i]));
    return found;
}

/* A sum in which some terms are random and some are not. */
static const struct expr *added_noise(const struct compiler *c, const struct expr *rate)
{
    const struct expr *noise = NULL;
    bool signal = false;
    for (unsigned i = 0; is_chain_of(rate, INFIX_PLUS, INFIX_MINUS) && i < rate->count; i++) {
        const struct expr *draw = factor_draw(c, rate->args[i]);
        noise = draw ? draw : noise;
        signal |= !draw;
    }
    return signal ? noise : NULL;
}

static bool subtracts_params(const struct compiler *c, const struct expr *expr)
{
    expr = behind(c, expr);
    return expr->count == 2 && is_chain_of(expr, INFIX_MINUS, INFIX_MINUS) &&
           is_a(c, expr->args[0], ELEMENT_PARAM) && is_a(c, expr->args[1], ELEMENT_PARAM);
}

/* "b * X - d * X" or "(b - d) * X". A difference of plain contents, as in "N - X", is not one. */
static bool is_net_flow(const struct compiler *c, const struct expr *rate)
{
    if (is_chain_of(rate, INFIX_PLUS, INFIX_MINUS)) {
        for (unsigned i = 1; i < rate->count; i++) {
            const struct expr *term = behind(c, rate->args[i]);
            if (rate->args[i]->joined_by == INFIX_MINUS &&
                (is_chain_of(term, INFIX_TIMES, INFIX_OVER) || is_a(c, term, ELEMENT_FLOW)))
                return true;
        }
        return subtracts_params(c, rate);
    }
    return rate->count == 2 && is_chain_of(rate, INFIX_TIMES, INFIX_TIMES) &&
           ((subtracts_params(c, rate->args[0]) && is_a(c, rate->args[1], ELEMENT_STOCK)) ||
            (subtracts_params(c, rate->args[1]) && is_a(c, rate->args[0], ELEMENT_STOCK)));
}

static void lint_redrawn(struct compiler *c, const struct formula *formula)
{
    const struct expr *draw = fresh_draw(c, formula->root);
    if (draw)
        WARN(c,
             "%s '%s', column %u: %s() is drawn anew at every step, so its effect shrinks with dt; "
             "put it in initial(...) or hold(..., period)",
             formula->subject, formula->owner, draw->column, draw->name);
}

static void lint_flow(struct compiler *c, const struct element *flow)
{
    poisim_flow_kind kind = flow->flow.kind;
    const struct element *from = element_at(c, flow->flow.from);
    const struct expr *rate = behind(c, flow->formula->root);
    const struct expr *noise = kind <= POISIM_DETERMINISTIC ? added_noise(c, rate) : NULL;
    if (noise)
        WARN(c,
             "flow '%s': %s() is added to its rate as noise, which depends on dt and not on what "
             "there is to move; the randomness of events is that of a Poisson flow",
             flow->name, noise->name);
    else if (kind != POISIM_DELAY && kind != POISIM_MIXTURE && kind != POISIM_MOVE)
        lint_redrawn(c, flow->formula);
    if (kind == POISIM_POISSON && is_net_flow(c, rate))
        WARN(c,
             "flow '%s': its Poisson rate looks like a net flow, which varies too little and can "
             "turn negative; give each direction a flow of its own",
             flow->name);
    if (kind <= POISIM_DETERMINISTIC && from && from->stock.steady)
        WARN(c, "stock '%s' starts in the steady state that it would have without the outflow '%s'",
             from->name, flow->name);
}

void poisim_lint(struct compiler *c)
{
    for (size_t i = 0; i < c->model->count; i++) {
        const struct element *element = c->model->by_name[i];
        if (element->kind == ELEMENT_FLOW)
            lint_flow(c, element);
        if (element->kind == ELEMENT_AUX &&
            c->moments[MOMENT_DURING].readings[element->index].value)
            lint_redrawn(c, element->formula);
    }
}
