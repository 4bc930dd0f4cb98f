/* Writing formulas: patterns filled with terms, and the helpers and stops that they need. */
#include "terms.h"

#include <string.h>

const char *poisim_ssd_helper(struct importer *im, const struct element *owner, const char *role,
                              const char *formula)
{
    if (!im->is_building)
        return "0";
    if (++im->helpers > MOST_HELPERS)
        poisim_ssd_fail(im, POISIM_ERROR_LIMIT, "the equations need more than %d helpers",
                        MOST_HELPERS);
    const char *name = role ? poisim_ssd_format(&im->kept, "%s#%s", owner->name, role)
                            : poisim_ssd_format(&im->kept, "%s#part%zu", owner->name, im->helpers);
    poisim_model_add_aux(im->model, name, formula);
    return poisim_ssd_quote(&im->kept, name);
}

/* StochSD counts time in decimals, so that T() = 0.3 holds after three steps of 0.1. */
const char *poisim_ssd_clock(struct importer *im)
{
    if (im->is_building && !im->has_clock) {
        im->has_clock = true;
        poisim_model_add_aux(im->model, "#time",
                             "start_time + round((time - start_time) * 10 ^ (9 - floor(log10(dt))))"
                             " / 10 ^ (9 - floor(log10(dt)))");
    }
    return "`#time`";
}

/* Names a term, so that it is computed and drawn once however often it is written. */
static struct term named(struct parser *p, struct term term)
{
    if (term.form == ATOM)
        return term;
    return term_of(poisim_ssd_helper(p->im, p->owner, NULL, term.text), ATOM);
}

static void add_stop(struct parser *p, const char *condition)
{
    if (p->stop)
        condition = FORMAT(p, "%s or (%s)", named(p, term_of(p->stop, OPEN)).text, condition);
    p->stop = condition;
}

void poisim_ssd_write_term(struct parser *p, struct buffer *out, struct term term, bool is_set_off)
{
    bool bare = term.form != OPEN || is_set_off;
    poisim_ssd_append(p->pool, out, bare ? term.text : FORMAT(p, "(%s)", term.text));
}

static const char *joint(char code)
{
    if (code == '*')
        return ", ";
    return code == '+' ? " + " : " * ";
}

static void write_code(struct parser *p, struct buffer *out, const char *at, struct argument *args,
                       size_t count)
{
    char code = at[1];
    if (code == 'T') {
        poisim_ssd_append(p->pool, out, poisim_ssd_clock(p->im));
    } else if (code == 'D') {
        poisim_ssd_append(p->pool, out, p->im->is_rk4 ? "(dt / 2)" : "dt");
    } else if (code == 'n') {
        poisim_ssd_append(p->pool, out, FORMAT(p, "%zu", count));
    } else if (code >= '1' && code <= '9') {
        bool opens = at[-1] == '(' || (at[-1] == ' ' && at[-2] == ',');
        poisim_ssd_write_term(p, out, args[code - '1'].term,
                              opens && (at[2] == ',' || at[2] == ')'));
    } else {
        for (size_t i = 0; i < count; i++) {
            poisim_ssd_append(p->pool, out, i ? joint(code) : "");
            poisim_ssd_write_term(p, out, args[i].term, code == '*');
        }
    }
}

struct term poisim_ssd_expand(struct parser *p, const char *pattern, struct argument *args,
                              size_t count)
{
    for (size_t i = 0; i < count && i < MOST_ARGUMENTS; i++) {
        const char code[] = {'$', (char)('1' + i), '\0'};
        const char *first = strstr(pattern, code);
        if (first && strstr(first + 1, code))
            args[i].term = named(p, args[i].term);
    }
    struct buffer out = {0};
    for (const char *at = strchr(pattern, '$'); at; pattern = at + 2, at = strchr(pattern, '$')) {
        poisim_ssd_push(p->pool, &out, pattern, (size_t)(at - pattern));
        write_code(p, &out, at, args, count);
    }
    poisim_ssd_append(p->pool, &out, pattern);
    return term_of(out.at, CLOSED);
}

/* A stop in a branch counts only when that branch is taken. */
void poisim_ssd_pass_on_stops(struct parser *p, struct argument *args, size_t count, bool chooses)
{
    for (size_t i = 0; i < count; i++) {
        if (!args[i].stop)
            continue;
        if (chooses && i > 0) {
            args[0].term = named(p, args[0].term);
            args[i].stop =
                FORMAT(p, "%s%s and (%s)", i == 1 ? "" : "!", args[0].term.text, args[i].stop);
        }
        add_stop(p, args[i].stop);
    }
}

static void check_call(struct parser *p, const struct function *f, const struct argument *args)
{
    bool is_once = p->fixes > 0 || p->owner->kind == STOCK;
    if (p->im->is_rk4 && (f->traits & (STEPWISE | REMEMBERS | (is_once ? 0 : RANDOM))))
        UNSUPPORTED(p, "%s() is not supported with RK4; choose Euler", f->name);
    if (f->traits & STOPS && is_once)
        UNSUPPORTED(p, "%s() is not supported in an initial value or in Fix()", f->name);
    if (f->traits & REMEMBERS && !args[0].term.element && !p->failed)
        UNSUPPORTED(p, "%s() needs an element in brackets as its first argument", f->name);
    if (p->im->has_pulse_macro && strcmp(f->name, "PulseFcn") == 0)
        UNSUPPORTED(p, "PulseFcn() is a macro in this file; use Pulse()");
}

struct term poisim_ssd_apply(struct parser *p, const struct function *f, struct argument *args,
                             size_t count)
{
    const struct element *input = count ? args[0].term.element : NULL;
    const char *pattern = f->pattern;
    check_call(p, f, args);
    poisim_ssd_pass_on_stops(p, args, count, f->traits & CHOOSES);
    if (f->traits & STOPS) {
        p->stops = true;
        if (count)
            args[0].term = named(p, args[0].term);
        add_stop(p, count ? args[0].term.text : "1");
    }
    if (strcmp(f->name, "Delay") == 0 && count == 3 && input && input->kind != STOCK)
        pattern = poisim_ssd_feedback_delay();
    /* StochSD stores the elements' values from the last in the file to the first. */
    if (f->traits & IN_TURN && input && p->im->is_building && p->owner->first_asker >= input)
        pattern = FORMAT(p, "lag(%s, dt)", pattern);
    struct term result = poisim_ssd_expand(p, pattern, args, count);
    if (f->traits & POISSON)
        result.poisson_rate = FORMAT(p, "max(%s, 0)", args[0].term.text);
    return result;
}
