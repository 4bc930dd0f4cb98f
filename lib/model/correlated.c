/* Jointly normal auxiliaries: x = mean + sd * L z, for independent standard normals z and the
 * Cholesky factor L of the correlations. */
#include "model/model.h"

#include "base/arithmetic.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

enum { MOST_CORRELATED = 300 };

static void check_correlations(const struct element *first, const double *matrix, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j <= i; j++) {
            double value = matrix[i * count + j];
            if (fabs(value - (i == j ? 1 : matrix[j * count + i])) > 1e-12)
                REFUSE(first->model, POISIM_ERROR_ARGUMENT,
                       "the correlations of '%s' must be symmetric with 1 on the diagonal, but row "
                       "%zu, column %zu is %s",
                       first->name, i, j, poisim_number_text(value).text);
        }
}

/* In place, in the lower triangle. GSL's routine calls its error handler on a matrix that is not
 * positive definite, and perfect correlation is a fair thing to ask for. */
static bool factorise(double *matrix, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j <= i; j++) {
            double rest = matrix[i * count + j];
            for (size_t k = 0; k < j; k++)
                rest -= matrix[i * count + k] * matrix[j * count + k];
            double pivot = matrix[j * count + j];
            if (i == j ? rest < -1e-10 : pivot == 0 && fabs(rest) > 1e-6)
                return false;
            if (i == j)
                matrix[i * count + j] = rest > 1e-12 ? sqrt(rest) : 0;
            else
                matrix[i * count + j] = pivot == 0 ? 0 : rest / pivot;
        }
    return true;
}

static const char *mixing_formula(struct element *const *sources, size_t count, const double *row,
                                  double mean, double sd)
{
    size_t size = (count + 1) * (2 * LONGEST_NAME + 64);
    char *text = NEW(sources[0]->model->arena, char, size);
    size_t length = poisim_format(text, size, "%s", poisim_number_text(mean).text);
    for (size_t j = 0; j < count; j++) {
        length += poisim_format(text + length, size - length, " + %s * `",
                                poisim_number_text(sd * row[j]).text);
        for (const char *letter = sources[j]->name; *letter; letter++) {
            if (*letter == '`')
                text[length++] = '`';
            text[length++] = *letter;
        }
        text[length++] = '`';
    }
    return text;
}

static void enter_all(poisim_model *model, struct element **drafts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < i; j++)
            if (strcmp(drafts[i]->name, drafts[j]->name) == 0)
                REFUSE(model, POISIM_ERROR_NAME,
                       "the correlated auxiliaries use the name '%s' twice", drafts[i]->name);
    poisim_model_make_room(model, ELEMENT_AUX, count);
    for (size_t i = 0; i < count; i++)
        poisim_model_enter(drafts[i]);
}

poisim_status poisim_model_add_correlated(poisim_model *model, const char *const *names,
                                          size_t count, const double *means, const double *sds,
                                          const double *correlations, const char *source)
{
    USUAL_ARITHMETIC;
    BUILD(model);
    if (!names || count < 1 || count > MOST_CORRELATED)
        REFUSE(model, count > MOST_CORRELATED ? POISIM_ERROR_LIMIT : POISIM_ERROR_ARGUMENT,
               "correlated auxiliaries need from 1 to %d names", MOST_CORRELATED);
    const struct element *first = poisim_model_draft(model, ELEMENT_AUX, names[0]);
    poisim_copy_finite(first, "mean", means, count);
    poisim_copy_finite(first, "sd", sds, count);
    double *factor = poisim_copy_finite(first, "correlation", correlations, count * count);
    check_correlations(first, factor, count);
    if (!factorise(factor, count))
        REFUSE(model, POISIM_ERROR_ARGUMENT,
               "the correlations of '%s' contradict each other: their matrix is not positive "
               "semi-definite",
               first->name);

    struct element **drafts = NEW(model->arena, struct element *, 2 * count);
    struct element **sources = drafts + count;
    for (size_t i = 0; i < count; i++) {
        poisim_check_name(&model->escape, names[i], "auxiliary");
        if (sds[i] < 0)
            REFUSE(model, POISIM_ERROR_ARGUMENT, "auxiliary '%s': its sd is negative", names[i]);
        const char *name = poisim_arena_format(model->arena, "%s source", names[i]);
        sources[i] = poisim_draft_aux(model, name, source);
        drafts[i] = poisim_draft_aux(
            model, names[i], mixing_formula(sources, i + 1, factor + i * count, means[i], sds[i]));
    }
    enter_all(model, drafts, 2 * count);
    return POISIM_OK;
}
