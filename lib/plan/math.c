/* The mathematical functions of formulas. */
#include "plan/formula.h"

/* pow() would make 1 of NaN to the power 0, and of 1 to the power NaN. */
static double power(double base, double exponent)
{
    return isnan(base) || isnan(exponent) ? NAN : pow(base, exponent);
}

/* With the sign of the divisor, as periodic things need. */
static double modulo(double a, double b)
{
    double rest = fmod(a, b);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

static double sign(double a)
{
    return isnan(a) ? a : (double)((a > 0) - (a < 0));
}

/* lgamma() writes to a global. */
static double log_gamma(double a)
{
    int sign_of_gamma = 0;
    return lgamma_r(a, &sign_of_gamma);
}

static struct node *math_node(struct graph *graph, const struct math *math, struct node *a,
                              struct node *b)
{
    struct node *node = poisim_apply(graph, OP_MATH, a, b, NULL);
    node->data = math;
    return node;
}

struct node *poisim_power(struct graph *graph, struct node *base, struct node *exponent)
{
    static const struct math math = {NULL, power};
    return math_node(graph, &math, base, exponent);
}

struct node *poisim_modulo(struct graph *graph, struct node *a, struct node *b)
{
    static const struct math math = {NULL, modulo};
    return math_node(graph, &math, a, b);
}

struct node *poisim_exp(struct graph *graph, struct node *a)
{
    static const struct math math = {exp, NULL};
    return math_node(graph, &math, a, NULL);
}

static struct value from_libm(const struct scope *scope, const struct expr *call,
                              const struct builtin *self)
{
    struct node *args[2] = {NULL, NULL};
    const struct shape *shape = poisim_arguments(scope, call, NULL, args);
    return (struct value){math_node(scope->c->graph, &self->math, args[0], args[1]), shape};
}

static struct value unary(const struct scope *scope, const struct expr *call,
                          const struct builtin *self)
{
    struct value value = poisim_compile(scope, call->args[0]);
    value.node = poisim_apply(scope->c->graph, (enum opcode)self->variant, value.node, NULL, NULL);
    return value;
}

static struct value extreme(const struct scope *scope, const struct expr *call,
                            const struct builtin *self)
{
    struct value value = poisim_compile(scope, call->args[0]);
    for (unsigned i = 1; i < call->count; i++)
        value = poisim_operate(scope->c, (enum opcode)self->variant, value,
                               poisim_compile(scope, call->args[i]));
    return value;
}

static struct value clamp(const struct scope *scope, const struct expr *call,
                          const struct builtin *self)
{
    (void)self;
    struct graph *g = scope->c->graph;
    struct node *args[3];
    const struct shape *shape = poisim_arguments(scope, call, NULL, args);
    return (struct value){lesser(g, greater(g, args[0], args[1]), args[2]), shape};
}

static struct value conditional(const struct scope *scope, const struct expr *call,
                                const struct builtin *self)
{
    (void)self;
    return poisim_choose(scope, call);
}

/* sum(index, ..., formula) sums over those indices, and sum(formula) over all that it has. */
static struct value sum(const struct scope *scope, const struct expr *call,
                        const struct builtin *self)
{
    (void)self;
    struct compiler *c = scope->c;
    const struct expr *body = call->args[call->count - 1];
    const struct shape *summed =
        call->count > 1 ? poisim_summed_axes(scope, call) : poisim_infer_shape(scope, body);
    /* A summed index is the sum's own, whatever the same name means outside. */
    struct scope inner = *scope;
    inner.shape = call->count > 1 ? poisim_join(c, scope->shape, summed) : summed;
    inner.when.shape =
        call->count > 1 ? poisim_without(c, scope->when.shape, summed) : (const struct shape *)NULL;
    inner.when.node = poisim_when(scope, inner.when.shape);

    struct value value = poisim_compile(&inner, body);
    const struct shape *all = poisim_join(c, value.shape, summed);
    const struct shape *kept = poisim_without(c, all, summed);
    return (struct value){poisim_scatter(c->graph, poisim_broadcast(c, value, all),
                                         poisim_broadcast_map(c, kept, all),
                                         poisim_cell_count(kept)),
                          kept};
}

#define OF_ONE(name, function)    \
    {                             \
        name, 1, 1, from_libm, 0, \
        {                         \
            function, NULL        \
        }                         \
    }
#define OF_TWO(name, function)    \
    {                             \
        name, 2, 2, from_libm, 0, \
        {                         \
            NULL, function        \
        }                         \
    }

const struct builtin *poisim_math_builtins(void)
{
    static const struct builtin builtins[] = {
        {"if", 3, 3, conditional, 0, {0}},
        {"sum", 1, MOST_AXES + 1, sum, 0, {0}},
        {"min", 2, ANY_NUMBER, extreme, OP_MIN, {0}},
        {"max", 2, ANY_NUMBER, extreme, OP_MAX, {0}},
        {"clamp", 3, 3, clamp, 0, {0}},
        {"abs", 1, 1, unary, OP_ABS, {0}},
        {"floor", 1, 1, unary, OP_FLOOR, {0}},
        {"sqrt", 1, 1, unary, OP_SQRT, {0}},
        {"is_missing", 1, 1, unary, OP_IS_MISSING, {0}},
        OF_ONE("ceil", ceil),
        OF_ONE("round", round),
        OF_ONE("trunc", trunc),
        OF_ONE("sign", sign),
        OF_ONE("exp", exp),
        OF_ONE("expm1", expm1),
        OF_ONE("log", log),
        OF_ONE("log1p", log1p),
        OF_ONE("log2", log2),
        OF_ONE("log10", log10),
        OF_ONE("sin", sin),
        OF_ONE("cos", cos),
        OF_ONE("tan", tan),
        OF_ONE("asin", asin),
        OF_ONE("acos", acos),
        OF_ONE("atan", atan),
        OF_ONE("sinh", sinh),
        OF_ONE("cosh", cosh),
        OF_ONE("tanh", tanh),
        OF_ONE("erf", erf),
        OF_ONE("erfc", erfc),
        OF_ONE("lgamma", log_gamma),
        OF_TWO("atan2", atan2),
        OF_TWO("pow", power),
        OF_TWO("mod", modulo),
        {0},
    };
    return builtins;
}
