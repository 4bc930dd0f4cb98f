/* Tables of one and two arguments. */
#include "model/model.h"

#include "base/arithmetic.h"
#include "base/text.h"

#include <math.h>

static const double *copy_rising(const struct element *table, const char *what,
                                 const double *points, size_t count)
{
    if (count < 1 || count > MOST_CELLS)
        REFUSE(table->model, count ? POISIM_ERROR_LIMIT : POISIM_ERROR_ARGUMENT,
               "table '%s' has %zu %ss, but must have from 1 to %d", table->name, count, what,
               MOST_CELLS);
    const double *copy = poisim_copy_finite(table, what, points, count);
    for (size_t i = 1; i < count; i++)
        if (copy[i] <= copy[i - 1])
            REFUSE(table->model, POISIM_ERROR_ARGUMENT,
                   "table '%s': %s %zu is %s, but must be above the one before it", table->name,
                   what, i, poisim_number_text(copy[i]).text);
    if (!isfinite(copy[count - 1] - copy[0]))
        REFUSE(table->model, POISIM_ERROR_LIMIT,
               "table '%s': its %ss span more than a double can hold", table->name, what);
    return copy;
}

static poisim_status add_table(poisim_model *model, const char *name, const struct table *given,
                               bool has_y)
{
    BUILD(model);
    struct element *element = poisim_model_draft(model, ELEMENT_TABLE, name);
    if (given->interpolation != POISIM_LINEAR && given->interpolation != POISIM_PREVIOUS)
        REFUSE(model, POISIM_ERROR_ARGUMENT, "table '%s': there is no interpolation number %d",
               name, (int)given->interpolation);
    struct table *table = poisim_arena_copy(model->arena, given, 1, sizeof *given);
    table->x = copy_rising(element, "x value", given->x, given->x_count);
    if (has_y)
        table->y = copy_rising(element, "y value", given->y, given->y_count);
    uint64_t count = (uint64_t)table->x_count * (has_y ? table->y_count : 1);
    if (count > MOST_CELLS)
        REFUSE(model, POISIM_ERROR_LIMIT, "table '%s' has more than %d values", name, MOST_CELLS);
    table->values =
        poisim_copy_finite(element, has_y ? "z value" : "y value", given->values, (size_t)count);
    element->table = table;
    poisim_model_enter(element);
    return POISIM_OK;
}

poisim_status poisim_model_add_table(poisim_model *model, const char *name, const double *x,
                                     const double *y, size_t count,
                                     poisim_interpolation interpolation)
{
    USUAL_ARITHMETIC;
    return add_table(model, name, &(struct table){interpolation, count, 0, x, NULL, y}, false);
}

poisim_status poisim_model_add_table_2d(poisim_model *model, const char *name, const double *x,
                                        size_t x_count, const double *y, size_t y_count,
                                        const double *z, poisim_interpolation interpolation)
{
    USUAL_ARITHMETIC;
    return add_table(model, name, &(struct table){interpolation, x_count, y_count, x, y, z}, true);
}
