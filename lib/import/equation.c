/* Translating an equation of StochSD into a formula. Each is translated twice: the survey notes its
 * problems and what it reads, and the build adds its helpers and stop conditions to the model. */
#include "library.h"

#include <string.h>

enum form { OPEN, CLOSED, ATOM }; /* needs brackets as an operand; does not; may be repeated */

struct term {
    const char *text;
    enum form form;
    const char *poisson_rate;
    const struct element *element; /* if it is just a reference */
};

struct argument {
    struct term term;
    const char *stop;
    size_t readings_end;
};

struct parser {
    struct importer *im;
    struct element *owner;
    struct pool *pool;
    struct token token;
    int depth, fixes;
    bool failed, stops;
    const char *stop; /* when the part that is being read stops the run; NULL for never */
};

static const struct term zero = {"0", ATOM, NULL, NULL};

#define FORMAT(p, ...) poisim_ssd_format((p)->pool, __VA_ARGS__)
#define UNSUPPORTED(p, ...) \
    poisim_ssd_problem((p)->im, (p)->owner, POISIM_ERROR_UNSUPPORTED, __VA_ARGS__)

static struct term term_of(const char *text, enum form form)
{
    return (struct term){text, form, NULL, NULL};
}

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

static void give_up(struct parser *p)
{
    p->failed = true;
    p->token = poisim_ssd_token("");
}

static void reject_token(struct parser *p)
{
    static const char *const constructs[][2] = {
        {"<-", "assignments"},
        {"{", "vectors and units"},
        {"<<", "vectors"},
        {"\xC2\xAB", "vectors"},
        {":", "ranges"},
        {"\"", "strings"},
        {"'", "strings"},
        {".", "objects"},
        {"function", "own functions"},
        {"while", "loops"},
        {"for", "loops"},
        {"try", "exceptions"},
        {"throw", "exceptions"},
        {"new", "objects"},
        {"return", "return statements"},
    };
    if (p->failed)
        return;
    const char *text = poisim_ssd_copy(p->pool, p->token.text, p->token.length);
    size_t i = 0;
    while (i < COUNT(constructs) && !token_is(p->token, constructs[i][0]))
        i++;
    if (i < COUNT(constructs))
        UNSUPPORTED(p, "%s are not supported: found '%s'", constructs[i][1], text);
    else if (p->token.kind <= TOKEN_BREAK)
        poisim_ssd_problem(p->im, p->owner, POISIM_ERROR_FORMULA,
                           "the equation, or a line of it, ends too soon");
    else
        poisim_ssd_problem(p->im, p->owner, POISIM_ERROR_FORMULA,
                           "'%s' is out of place in the equation", text);
    give_up(p);
}

static bool accept(struct parser *p, const char *word)
{
    if (!token_is(p->token, word))
        return false;
    p->token = token_after(p->token);
    return true;
}

static void expect(struct parser *p, const char *word)
{
    if (!accept(p, word))
        reject_token(p);
}

static void skip_breaks(struct parser *p)
{
    while (p->token.kind == TOKEN_BREAK)
        p->token = token_after(p->token);
}

/* The caller restores the depth. */
static bool descend(struct parser *p)
{
    if (++p->depth > MOST_NESTING && !p->failed) {
        poisim_ssd_problem(p->im, p->owner, POISIM_ERROR_LIMIT,
                           "the equation is nested more than %d deep", MOST_NESTING);
        give_up(p);
    }
    return !p->failed;
}

static void write_term(struct parser *p, struct buffer *out, struct term term, bool is_set_off)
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
        write_term(p, out, args[code - '1'].term, opens && (at[2] == ',' || at[2] == ')'));
    } else {
        for (size_t i = 0; i < count; i++) {
            poisim_ssd_append(p->pool, out, i ? joint(code) : "");
            write_term(p, out, args[i].term, code == '*');
        }
    }
}

static struct term expand(struct parser *p, const char *pattern, struct argument *args,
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

static struct term combine(struct parser *p, const char *pattern, struct term a, struct term b)
{
    struct argument args[MOST_ARGUMENTS] = {{.term = a}, {.term = b}, {.term = zero}};
    return expand(p, pattern, args, 2);
}

static size_t reading_count(const struct parser *p)
{
    return LENGTH(p->owner->readings, struct reading);
}

static void mark_early(struct parser *p, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        ((struct reading *)p->owner->readings.at)[i].early = true;
}

/* Reads a part whose stops the caller deals with. */
static struct argument argument_by(struct parser *p, struct term (*read)(struct parser *))
{
    const char *outer = p->stop;
    p->stop = NULL;
    struct argument argument = {.term = read(p)};
    argument.stop = p->stop;
    argument.readings_end = reading_count(p);
    p->stop = outer;
    return argument;
}

/* A stop in a branch counts only when that branch is taken. */
static void pass_on_stops(struct parser *p, struct argument *args, size_t count, bool chooses)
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

static struct term apply(struct parser *p, const struct function *f, struct argument *args,
                         size_t count)
{
    const struct element *input = count ? args[0].term.element : NULL;
    const char *pattern = f->pattern;
    pass_on_stops(p, args, count, f->traits & CHOOSES);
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
    struct term result = expand(p, pattern, args, count);
    if (f->traits & POISSON)
        result.poisson_rate = FORMAT(p, "max(%s, 0)", args[0].term.text);
    return result;
}

static struct term expression(struct parser *p);

static struct buffer arguments(struct parser *p, bool fixes)
{
    struct buffer list = {0};
    if (accept(p, ")"))
        return list;
    p->fixes += fixes;
    do {
        struct argument argument = argument_by(p, expression);
        poisim_ssd_push(p->pool, &list, &argument, sizeof argument);
    } while (accept(p, ","));
    p->fixes -= fixes;
    expect(p, ")");
    return list;
}

static struct term call(struct parser *p, struct token name)
{
    size_t first_reading = reading_count(p);
    bool is_known = false;
    const struct function *f = poisim_ssd_function(name, 1, &is_known);
    struct buffer list = arguments(p, f && f->traits & FIXES);
    size_t count = LENGTH(list, struct argument);
    f = poisim_ssd_function(name, count, &is_known);
    if (!is_known)
        UNSUPPORTED(p, "the function %.*s() is not supported", (int)name.length, name.text);
    else if (!f && !p->failed)
        UNSUPPORTED(p, "%.*s() with %zu argument(s) is not supported", (int)name.length, name.text,
                    count);
    if (!f)
        return zero;
    for (; (int)count < f->arity; count++) {
        struct argument usual = {.term = term_of(f->defaults[count], ATOM)};
        poisim_ssd_push(p->pool, &list, &usual, sizeof usual);
    }
    struct argument none[MOST_ARGUMENTS] = {{.term = zero}, {.term = zero}, {.term = zero}};
    struct argument *args = list.at ? list.at : none;
    check_call(p, f, args);
    if (f->traits & (EARLY | REMEMBERS))
        mark_early(p, f->traits & EARLY ? first_reading : args[0].readings_end, reading_count(p));
    return apply(p, f, args, count);
}

static struct term reference(struct parser *p, struct token token)
{
    struct element *e = poisim_ssd_by_label(
        p->im, p->owner, poisim_ssd_copy(p->pool, token.text + 1, token.length - 2));
    if (!e)
        return (struct term){"0", ATOM, NULL, p->owner};
    struct reading reading = {e, false};
    if (!p->im->is_building)
        poisim_ssd_push(&p->im->kept, &p->owner->readings, &reading, sizeof reading);
    return (struct term){value_of(e), ATOM, NULL, e};
}

static struct term primary(struct parser *p)
{
    struct token token = p->token;
    if (accept(p, "(")) {
        struct term inner = expression(p);
        expect(p, ")");
        return inner.form == OPEN ? term_of(FORMAT(p, "(%s)", inner.text), CLOSED) : inner;
    }
    struct token next = token_after(token);
    if (token.kind == TOKEN_WORD && token_is(next, "(") && !token_is(token, "function")) {
        p->token = token_after(next);
        return call(p, token);
    }
    const char *constant = poisim_ssd_constant(token);
    if (token.kind == TOKEN_WORD && token_is(next, "<-")) {
        p->token = next;
    } else if (constant || token.kind == TOKEN_NUMBER || token.kind == TOKEN_REFERENCE) {
        p->token = next;
        if (token.kind == TOKEN_REFERENCE)
            return reference(p, token);
        return term_of(constant ? constant : poisim_ssd_copy(p->pool, token.text, token.length),
                       ATOM);
    }
    reject_token(p);
    return zero;
}

static struct term unary(struct parser *p)
{
    if (accept(p, "not") || accept(p, "!"))
        return combine(p, "(!$1)", primary(p), zero);
    return primary(p);
}

/* A minus in an exponent binds tighter than the next power: 2^-1^2 is 2^((-1)^2). */
static struct term power(struct parser *p)
{
    struct term base = unary(p);
    if (!token_is(p->token, "^"))
        return base;
    int depth = p->depth;
    struct buffer out = {0};
    write_term(p, &out, base, false);
    while (accept(p, "^") && descend(p)) {
        poisim_ssd_append(p->pool, &out, " ^ ");
        write_term(p, &out, accept(p, "-") ? combine(p, "(-$1)", unary(p), zero) : unary(p), false);
    }
    p->depth = depth;
    return term_of(out.at, OPEN);
}

enum level { OR, XOR, AND, EQUALITY, ORDER, SUM, PRODUCT, NEGATION };

/* An operator that we rank alike is written between its operands. The others have a pattern. */
struct infix {
    enum level level;
    const char *word, *ours;
};

static const struct infix *accept_infix(struct parser *p, enum level level)
{
    static const char remainder[] = "(sign($1) * mod(abs($1), abs($2)))";
    static const struct infix infixes[] = {
        {OR, "or", " or "},
        {OR, "||", " or "},
        {XOR, "xor", "(!$1 != !$2)"},
        {AND, "and", " and "},
        {AND, "&&", " and "},
        {EQUALITY, "=", "($1 == $2)"},
        {EQUALITY, "==", "($1 == $2)"},
        {EQUALITY, "!=", "($1 != $2)"},
        {EQUALITY, "<>", "($1 != $2)"},
        {ORDER, "<", "($1 < $2)"},
        {ORDER, "<=", "($1 <= $2)"},
        {ORDER, ">", "($1 > $2)"},
        {ORDER, ">=", "($1 >= $2)"},
        {SUM, "+", " + "},
        {SUM, "-", " - "},
        {PRODUCT, "*", " * "},
        {PRODUCT, "/", " / "},
        {PRODUCT, "%", remainder},
        {PRODUCT, "mod", remainder},
    };
    for (size_t i = 0; i < COUNT(infixes); i++)
        if (infixes[i].level == level && accept(p, infixes[i].word))
            return &infixes[i];
    return NULL;
}

static struct term chain(struct parser *p, enum level level)
{
    if (level == NEGATION)
        return accept(p, "-") ? term_of(FORMAT(p, "-%s", power(p).text), OPEN) : power(p);
    int depth = p->depth;
    struct term left = chain(p, level + 1);
    struct buffer run = {0};
    for (const struct infix *op = accept_infix(p, level); op; op = accept_infix(p, level)) {
        struct term right = chain(p, level + 1);
        if (op->ours[0] == '(') {
            left = descend(p) ? combine(p, op->ours, left, right) : zero;
            run = (struct buffer){0};
            continue;
        }
        if (!run.at)
            poisim_ssd_append(p->pool, &run, left.text);
        poisim_ssd_append(p->pool, &run, op->ours);
        poisim_ssd_append(p->pool, &run, right.text);
        left = term_of(run.at, OPEN);
    }
    p->depth = depth;
    return left;
}

static struct term expression(struct parser *p)
{
    struct term term = descend(p) ? chain(p, OR) : zero;
    p->depth--;
    return term;
}

static struct term block(struct parser *p);

/* What follows If. Without an Else, it gives 0. */
static struct term branches(struct parser *p)
{
    struct argument args[MOST_ARGUMENTS] = {{.term = zero}, {.term = zero}, {.term = zero}};
    if (descend(p)) {
        args[0] = argument_by(p, expression);
        expect(p, "then");
        args[1] = argument_by(p, block);
        if (accept(p, "else"))
            args[2] = argument_by(p, accept(p, "if") ? branches : block);
    }
    p->depth--;
    pass_on_stops(p, args, COUNT(args), true);
    return expand(p, "if($1, $2, $3)", args, COUNT(args));
}

static struct term statement(struct parser *p)
{
    if (!accept(p, "if"))
        return expression(p);
    struct term term = branches(p);
    expect(p, "end");
    expect(p, "if");
    return term;
}

static bool ends_block(struct token token)
{
    return token.kind == TOKEN_END || token_is(token, "else") || token_is(token, "end");
}

static struct term block(struct parser *p)
{
    skip_breaks(p);
    struct term term = statement(p);
    if (p->token.kind != TOKEN_BREAK)
        return term;
    skip_breaks(p);
    if (!ends_block(p->token)) {
        UNSUPPORTED(p, "several statements in a row are not supported");
        give_up(p);
    }
    return term;
}

const char *poisim_ssd_equation(const struct element *e)
{
    static const char *const attributes[] = {
        [STOCK] = "InitialValue", [FLOW] = "FlowRate", [VARIABLE] = "Equation"};
    return poisim_ssd_attribute(e, attributes[e->kind]);
}

struct translation poisim_ssd_translate(struct importer *im, struct element *e)
{
    poisim_ssd_release(&im->scratch);
    const char *text = poisim_ssd_equation(e);
    struct parser p = {.im = im, .owner = e, .pool = &im->scratch, .token = poisim_ssd_token(text)};
    struct term term = zero;
    if (p.token.kind == TOKEN_END)
        poisim_ssd_problem(im, e, POISIM_ERROR_FORMULA, "it has no equation");
    else if (strlen(text) > LONGEST_EQUATION)
        poisim_ssd_problem(im, e, POISIM_ERROR_LIMIT, "the equation is longer than %d bytes",
                           LONGEST_EQUATION);
    else if (term = block(&p), p.token.kind != TOKEN_END)
        reject_token(&p);
    if (p.stops || e->kind == STOCK)
        mark_early(&p, 0, reading_count(&p));
    if (p.stop && im->is_building)
        poisim_model_stop_when(im->model, p.stop);
    return (struct translation){term.text, p.stops ? NULL : term.poisson_rate};
}
