/* The indices that a formula varies over, found without compiling it. */
#include "plan/formula.h"

enum { UNSEEN, WAITING, DONE };

const struct shape *poisim_summed_axes(const struct scope *scope, const struct expr *call)
{
    const struct shape *axes = NULL;
    for (unsigned i = 0; i + 1 < call->count; i++) {
        struct axis axis = poisim_axis_named(scope->c, call->args[i]);
        if (!axis.dimension)
            MISTAKE(scope, call->args[i], POISIM_ERROR_FORMULA,
                    "an index should stand here, as in sum(age, formula)");
        axes = poisim_join(scope->c, axes, poisim_axis_shape(scope->c, axis));
    }
    return axes;
}

const struct shape *poisim_infer_shape(const struct scope *scope, const struct expr *expr)
{
    struct compiler *c = scope->c;
    if (expr->kind == EXPR_NAME) {
        const struct element *element = poisim_named(c, expr);
        if (element && element->kind == ELEMENT_DIMENSION)
            return poisim_axis_shape(c, (struct axis){element->dimension, expr->primes});
        return element ? poisim_select(scope, expr->name, item_of(c, element)->shape, expr).shape
                       : NULL;
    }
    if (poisim_calls_builtin(c, expr, "sum")) {
        if (expr->count < 2)
            return NULL;
        return poisim_without(c, poisim_infer_shape(scope, expr->args[expr->count - 1]),
                              poisim_summed_axes(scope, expr));
    }
    const struct shape *shape = NULL;
    for (unsigned i = 0; i < expr->count; i++)
        shape = poisim_join(c, shape, poisim_infer_shape(scope, expr->args[i]));
    return shape;
}

static bool needs_inference(const struct compiler *c, const struct element *element)
{
    return element && element->kind == ELEMENT_AUX && !element->shape &&
           item_of(c, element)->visited == UNSEEN;
}

static void push_references(struct compiler *c, element_list *stack, const struct expr *expr)
{
    if (needs_inference(c, poisim_named(c, expr)))
        PUSH(c->arena, *stack, poisim_named(c, expr));
    for (unsigned i = 0; i < expr->count; i++)
        push_references(c, stack, expr->args[i]);
}

/* Depth first, on a stack of our own, since a chain of auxiliaries can be long. One that is met
 * again while it waits counts as a single value; if that is wrong, compiling it will say so. */
void poisim_infer_aux_shapes(struct compiler *c)
{
    element_list stack = {0};
    for (size_t i = 0; i < c->model->count; i++) {
        if (needs_inference(c, c->model->by_name[i]))
            PUSH(c->arena, stack, c->model->by_name[i]);
        while (stack.count > 0) {
            const struct element *aux = stack.at[stack.count - 1];
            struct item *item = item_of(c, aux);
            if (item->visited == UNSEEN) {
                item->visited = WAITING;
                push_references(c, &stack, aux->formula->root);
                continue;
            }
            if (item->visited == WAITING) {
                struct scope scope = scope_of(c, NULL, aux->formula, NULL);
                item->shape = poisim_infer_shape(&scope, aux->formula->root);
            }
            item->visited = DONE;
            stack.count--;
        }
    }
}
