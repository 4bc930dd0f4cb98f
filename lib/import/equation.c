/* Translating an equation of StochSD into a formula. Each is translated twice: the survey notes its
 * problems and what it reads, and the build adds its helpers and stop conditions to the model. */
#include "terms.h"

#include <string.h>

static const struct term zero = {"0", ATOM, NULL, NULL};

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

static struct term combine(struct parser *p, const char *pattern, struct term a, struct term b)
{
    struct argument args[MOST_ARGUMENTS] = {{.term = a}, {.term = b}, {.term = zero}};
    return poisim_ssd_expand(p, pattern, args, 2);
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
    if (f->traits & (EARLY | REMEMBERS))
        mark_early(p, f->traits & EARLY ? first_reading : args[0].readings_end, reading_count(p));
    return poisim_ssd_apply(p, f, args, count);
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
    poisim_ssd_write_term(p, &out, base, false);
    while (accept(p, "^") && descend(p)) {
        poisim_ssd_append(p->pool, &out, " ^ ");
        poisim_ssd_write_term(
            p, &out, accept(p, "-") ? combine(p, "(-$1)", unary(p), zero) : unary(p), false);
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
    poisim_ssd_pass_on_stops(p, args, COUNT(args), true);
    return poisim_ssd_expand(p, "if($1, $2, $3)", args, COUNT(args));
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
