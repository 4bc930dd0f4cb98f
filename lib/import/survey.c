/* Finding all the problems of a file, and what reads what, before anything is built. */
#include "lexer.h"

#include <math.h>
#include <string.h>

#define UNSUPPORTED(im, e, ...) poisim_ssd_problem(im, e, POISIM_ERROR_UNSUPPORTED, __VA_ARGS__)

static bool is_word(const char *text, const char *word)
{
    return poisim_ssd_same_word(text, strlen(text), word);
}

static double setting(struct importer *im, const char *name)
{
    const char *text = poisim_ssd_attribute(im->setting, name);
    double value = NAN;
    if (poisim_ssd_is_number(im, text, &value))
        return value;
    poisim_ssd_problem(im, im->setting, POISIM_ERROR_MODEL,
                       "%s is '%s', but must be a number such as 0.5", name, text);
    return NAN;
}

/* Whether the line that begins with `token` says just `text`. */
static bool line_is(struct token token, const char *text)
{
    struct token wanted = poisim_ssd_token(text);
    for (; wanted.kind != TOKEN_END; wanted = token_after(wanted), token = token_after(token))
        if (token.length != wanted.length || strncmp(token.text, wanted.text, token.length) != 0)
            return false;
    return token.kind <= TOKEN_BREAK;
}

/* Early versions of StochSD saved their built-in functions as macros. */
static void survey_macros(struct importer *im)
{
    static const char *const built_in[] = {
        "T() <- Unitless(Time())",       "DT() <- Unitless(TimeStep())",
        "TS() <- Unitless(TimeStart())", "TL() <- Unitless(TimeLength())",
        "TE() <- Unitless(TimeEnd())",   "PoFlow(Lambda) <- RandPoisson(Dt()*Lambda)/DT()",
    };
    const char *macros = poisim_ssd_attribute(im->setting, "Macros");
    if (strlen(macros) > LONGEST_EQUATION) {
        UNSUPPORTED(im, im->setting, "macros are not supported");
        return;
    }
    for (struct token token = poisim_ssd_token(macros); token.kind != TOKEN_END;) {
        struct token first = token;
        bool is_pulse = token_is(first, "PulseFcn") && token_is(token_after(first), "(");
        bool is_harmless = is_pulse || first.kind == TOKEN_BREAK;
        for (size_t i = 0; i < COUNT(built_in); i++)
            is_harmless = is_harmless || line_is(first, built_in[i]);
        im->has_pulse_macro = im->has_pulse_macro || is_pulse;
        while (token.kind > TOKEN_BREAK && !token_is(token, "/*") && !token_is(token, "["))
            token = token_after(token);
        if (!is_harmless || token.kind > TOKEN_BREAK)
            UNSUPPORTED(im, im->setting, "macros are not supported: %.*s",
                        (int)(token.text + (token.kind > TOKEN_BREAK) - first.text), first.text);
        if (token.kind > TOKEN_BREAK) /* an open comment or bracket swallows the rest */
            return;
        token = token_after(token);
    }
}

static void survey_setting(struct importer *im)
{
    im->start = setting(im, "TimeStart");
    im->length = setting(im, "TimeLength");
    im->dt = setting(im, "TimeStep");
    if (im->length < 0)
        poisim_ssd_problem(im, im->setting, POISIM_ERROR_MODEL, "TimeLength is negative");
    if (im->dt <= 0)
        poisim_ssd_problem(im, im->setting, POISIM_ERROR_MODEL, "TimeStep is not positive");
    const char *method = poisim_ssd_attribute(im->setting, "SolutionAlgorithm");
    im->is_rk4 = strcmp(method, "RK4") == 0;
    if (!im->is_rk4 && *method && strcmp(method, "RK1") != 0)
        UNSUPPORTED(im, im->setting, "the SolutionAlgorithm '%s' is neither RK1 nor RK4", method);
    survey_macros(im);
}

/* Nothing converts while all units are one and the same, or that one per unit of time. */
static void survey_units(struct importer *im)
{
    const char *time = poisim_ssd_attribute(im->setting, "TimeUnits");
    const char *only = NULL;
    FOR_EACH (e, im) {
        const char *units = poisim_ssd_attribute(e, "Units");
        if (e->kind >= GHOST || !*units || is_word(units, "Unitless"))
            continue;
        size_t length = strcspn(units, "/");
        bool is_rate = units[length] && is_word(units + length + 1, time);
        if (is_rate && poisim_ssd_same_word(units, length, "1"))
            continue;
        if (!only)
            only = poisim_ssd_copy(&im->kept, units, length);
        bool is_simple = is_rate || (!units[length] && e->kind != FLOW);
        if (!is_simple || strpbrk(units, "*^") || !poisim_ssd_same_word(units, length, only))
            UNSUPPORTED(im, e, "units that may need converting are not supported: '%s'", units);
    }
}

static void survey_points(struct importer *im, struct element *e)
{
    const char *text = poisim_ssd_attribute(e, "Data");
    double last = -INFINITY;
    do {
        double x = 0;
        double y = 0;
        size_t number = LENGTH(e->x, double) + 1;
        if (!poisim_ssd_read_number(im, &text, &x) || *text++ != ',' ||
            !poisim_ssd_read_number(im, &text, &y) || (*text && *text++ != ';')) {
            poisim_ssd_problem(im, e, POISIM_ERROR_MODEL,
                               "point %zu of its Data is not of the form x,y", number);
            return;
        }
        if (x <= last) {
            UNSUPPORTED(im, e, "x does not rise at point %zu of its Data", number);
            return;
        }
        last = x;
        poisim_ssd_push(&im->kept, &e->x, &x, sizeof x);
        poisim_ssd_push(&im->kept, &e->y, &y, sizeof y);
    } while (text[strspn(text, " \t\r\n")]);
}

static void survey_converter(struct importer *im, struct element *e)
{
    survey_points(im, e);
    const char *how = poisim_ssd_attribute(e, "Interpolation");
    if (strcmp(how, "Linear") != 0 && !is_word(how, "Discrete") && !is_word(how, "None"))
        UNSUPPORTED(im, e, "the Interpolation '%s' is neither Linear nor Discrete", how);
    const char *source = poisim_ssd_attribute(e, "Source");
    if (strcmp(source, "Time") == 0)
        return;
    struct reading reading = {e->ends[0] = poisim_ssd_by_id(im, source), false};
    if (reading.element)
        poisim_ssd_push(&im->kept, &e->readings, &reading, sizeof reading);
    else
        poisim_ssd_problem(im, e, POISIM_ERROR_MODEL, "its Source '%s' is no element", source);
}

static void survey_valued(struct importer *im, struct element *e)
{
    if (poisim_ssd_flag(e, "MinConstraintUsed") || poisim_ssd_flag(e, "MaxConstraintUsed"))
        UNSUPPORTED(im, e, "minimum and maximum constraints are not supported");
    if (e->kind == CONVERTER) {
        survey_converter(im, e);
        return;
    }
    const char *mode = poisim_ssd_attribute(e, "StockMode");
    if (e->kind == STOCK && *mode && strcmp(mode, "Store") != 0)
        UNSUPPORTED(im, e, "the StockMode '%s' is not supported", mode);
    if (e->kind != VARIABLE)
        e->non_negative = poisim_ssd_flag(e, e->kind == STOCK ? "NonNegative" : "OnlyPositive");
    e->is_poisson = poisim_ssd_translate(im, e).poisson_rate && e->kind == FLOW;
}

static void survey_folder(struct importer *im, const struct element *e)
{
    if (is_word(poisim_ssd_attribute(e, "Type"), "Agent"))
        UNSUPPORTED(im, e, "agents are not supported");
    if (poisim_ssd_flag(e, "Frozen"))
        UNSUPPORTED(im, e, "frozen folders are not supported");
    if (strstr(poisim_ssd_attribute(e, "Solver"), "true"))
        UNSUPPORTED(im, e, "a folder with its own solver is not supported");
}

static bool mark_early(struct element *e, const struct element *root)
{
    (void)root;
    bool is_new = !e->is_early;
    e->is_early = true;
    return is_new;
}

static bool mark_asked(struct element *e, const struct element *root)
{
    if (e->first_asker)
        return false;
    e->first_asker = root;
    return true;
}

/* Marks all that it takes to compute `root`. `stack` has room for all elements. */
static void spread(struct element *root, bool (*mark)(struct element *, const struct element *),
                   struct reading *stack)
{
    size_t count = 0;
    if (mark(root, root))
        stack[count++].element = root;
    while (count > 0) {
        const struct element *e = stack[--count].element;
        const struct reading *readings = e->readings.at;
        for (size_t i = 0; e->kind != STOCK && i < LENGTH(e->readings, struct reading); i++)
            if (mark(readings[i].element, root))
                stack[count++] = readings[i];
    }
}

static void trace_readings(struct importer *im)
{
    struct reading *stack = poisim_ssd_alloc(&im->kept, im->count * sizeof *stack);
    for (size_t turn = im->count; turn-- > 0;) {
        struct element *e = &im->elements[turn];
        spread(e, mark_asked, stack);
        const struct reading *readings = e->readings.at;
        for (size_t i = 0; i < LENGTH(e->readings, struct reading); i++) {
            readings[i].element->is_read = true;
            if (readings[i].early)
                spread(readings[i].element, mark_early, stack);
        }
    }
}

void poisim_ssd_survey(struct importer *im)
{
    FOR_EACH (e, im)
        if (e->kind == SETTING) /* of several, StochSD uses the last */
            im->setting = e;
    if (im->setting) {
        survey_setting(im);
        survey_units(im);
    } else {
        poisim_ssd_problem(im, NULL, POISIM_ERROR_MODEL, "there is no Setting, and so no time");
    }
    poisim_ssd_connect(im);
    FOR_EACH (e, im) {
        if (e->kind < GHOST)
            survey_valued(im, e);
        else if (e->kind == FOLDER)
            survey_folder(im, e);
        else if (e->kind == FOREIGN)
            UNSUPPORTED(im, e, "this kind of element is not supported");
    }
    trace_readings(im);
}
