/* What the name of an element means at each moment of a replication.
 *
 * A formula that reads an auxiliary or an initial value gets a forward node at once, and the
 * formula behind it is compiled later. So nothing recurses along a chain of elements, only what is
 * needed is compiled, and a loop of any kind shows up as a loop in the graph. */
#include "plan/formula.h"

struct state *poisim_new_state(struct compiler *c, size_t count, bool varies)
{
    struct state *state = NEW(c->arena, struct state, 1);
    state->now = poisim_node(c->graph, OP_STATE, count, 0, NULL);
    state->now->varies = varies;
    PUSH(c->arena, c->states, state);
    return state;
}

struct node *poisim_state_at(const struct state *state, const struct moment *moment)
{
    if (moment->kind <= MOMENT_STARTED)
        return state->initial;
    return moment->kind == MOMENT_STEPPED && state->next ? state->next : state->now;
}

static struct node *input_node(struct compiler *c, size_t first, size_t count)
{
    struct node *node = poisim_node(c->graph, OP_INPUT, count, 0, NULL);
    node->number = (uint32_t)first;
    return node;
}

void poisim_open_moments(struct compiler *c)
{
    struct graph *g = c->graph;
    g->zero = poisim_constant(g, 0);
    g->one = poisim_constant(g, 1);
    for (size_t i = 0; i < INPUT_PARAMS; i++)
        c->inputs[i] = input_node(c, i, 1);
    for (size_t i = 0; i < c->model->count; i++) {
        const struct element *element = element_at(c, i);
        if (element->kind == ELEMENT_PARAM)
            c->items[i].input = input_node(c, INPUT_PARAMS + element->param.first,
                                           poisim_cell_count(element->shape));
    }

    struct state *step = poisim_new_state(c, 1, true);
    step->initial = g->zero;
    step->next = plus(g, step->now, g->one);
    c->plan->step_slot = poisim_leaf_slot(c->plan, step->now);
    for (int kind = 0; kind < MOMENTS; kind++) {
        struct moment *moment = &c->moments[kind];
        moment->kind = (enum moment_kind)kind;
        moment->step = poisim_state_at(step, moment);
        moment->time = plus(g, c->inputs[INPUT_START], times(g, moment->step, c->inputs[INPUT_DT]));
        moment->effects = &c->programs.at[kind <= MOMENT_STARTED ? PROGRAM_START : PROGRAM_STEP];
        moment->readings = NEW(c->arena, struct reading, c->model->count);
    }
}

struct state *poisim_element_state(struct compiler *c, const struct element *element)
{
    struct item *item = item_of(c, element);
    if (!item->state)
        item->state = poisim_new_state(c, item->cells * item->phases, true);
    return item->state;
}

struct node *poisim_content_of(struct compiler *c, struct moment *moment,
                               const struct element *element)
{
    const struct item *item = item_of(c, element);
    if (moment->readings[element->index].content)
        return moment->readings[element->index].content;
    bool starting = moment->kind <= MOMENT_STARTED;
    if (element->kind == ELEMENT_PARAM && (starting || !item->state))
        return item->input;
    if (element->kind == ELEMENT_FLOW) {
        bool move = element->flow.kind == POISIM_MOVE;
        if (starting || (move && moment->kind == MOMENT_STEPPED))
            return zeros(c->graph, item->cells);
        if (!move && moment->kind <= MOMENT_STEPPED)
            return item->amount;
    }
    return poisim_element_state(c, element)->now;
}

void poisim_set_content(struct compiler *c, struct moment *moment, const struct element *element,
                        struct node *content)
{
    poisim_finish_tasks(c);
    moment->readings[element->index].content = content;
    moment->changes++;
}

static struct node *read_value(struct compiler *c, struct moment *moment,
                               const struct element *element)
{
    const struct item *item = item_of(c, element);
    if (element->kind == ELEMENT_AUX ||
        (element->kind == ELEMENT_STOCK && moment->kind == MOMENT_INITIAL)) {
        struct node *forward = poisim_forward(c->graph, item->cells, item->site);
        struct need *need = element->kind == ELEMENT_AUX ? NEW(c->arena, struct need, 1) : NULL;
        moment->readings[element->index].need = need;
        PUSH(c->arena, c->tasks, (struct task){moment, element, forward, need});
        return forward;
    }
    struct node *content = poisim_content_of(c, moment, element);
    if (element->kind == ELEMENT_FLOW)
        return over(c->graph, content, c->inputs[INPUT_DT]);
    return poisim_fold(c->graph, content, item->cells);
}

struct node *poisim_value_where(struct compiler *c, struct moment *moment,
                                const struct element *element, struct node *where)
{
    struct reading *reading = &moment->readings[element->index];
    if (!reading->value || reading->changes != moment->changes) {
        reading->value = read_value(c, moment, element);
        reading->changes = moment->changes;
    }
    if (reading->need)
        poisim_add_need(c, reading->need, where);
    return reading->value;
}

struct node *poisim_value_of(struct compiler *c, struct moment *moment,
                             const struct element *element)
{
    return poisim_value_where(c, moment, element, NULL);
}

void poisim_finish_tasks(struct compiler *c)
{
    while (c->tasks.count > 0) {
        struct task task = c->tasks.at[--c->tasks.count];
        task.forward->args[0] = task.element->kind == ELEMENT_STOCK
                                    ? poisim_initial_value(c, task.element)
                                    : poisim_evaluate_aux(c, &task);
    }
}
