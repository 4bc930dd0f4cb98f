/** @file
 * Attributes: dimensions that make arrays of stocks, flows, auxiliaries and parameters.
 *
 * A list of dimensions is text such as "age, sex". A prime gives a second index over the same
 * dimension: "age, age'". Arrays are in row-major order, the last dimension changing fastest.
 * Ownership, failures and threads are as in model.h.
 */
#ifndef POISIM_DIMENSIONS_H
#define POISIM_DIMENSIONS_H

#include <poisim/model.h>

POISIM_BEGIN_DECLS

/** An attribute and the labels of its values. */
typedef struct poisim_dimension poisim_dimension;

/** Adds a dimension of `size` labels; if `labels` is NULL they are "0", "1" and so on. A label has
 * no comma, square bracket or double quote, and no space at either end. */
POISIM_API poisim_dimension *poisim_model_add_dimension(poisim_model *model, const char *name,
                                                        const char *const *labels, size_t size);

/** Adds a parameter with one value per cell of the dimensions, which must exist already. */
POISIM_API poisim_param *poisim_model_add_param_array(poisim_model *model, const char *name,
                                                      const char *dimensions, const double *values,
                                                      size_t count);

/** Gives the stock one cell for each combination of labels. Its flows follow. */
POISIM_API poisim_status poisim_stock_set_dimensions(poisim_stock *stock, const char *dimensions);

/** Gives the auxiliary these dimensions, instead of those that its formula varies over. Random
 * draws in the formula are then made for each cell. */
POISIM_API poisim_status poisim_aux_set_dimensions(poisim_aux *aux, const char *dimensions);

/** Says which cells of its source the flow takes from, as subscripts in a formula do: "old". */
POISIM_API poisim_status poisim_flow_set_source(poisim_flow *flow, const char *subscripts);

/** Says which cells of its target the flow fills: "young" for births, "age + 1" for ageing,
 * "region'" for migration between all pairs. Nothing moves past the end of a dimension. */
POISIM_API poisim_status poisim_flow_set_target(poisim_flow *flow, const char *subscripts);

POISIM_END_DECLS

#endif
