/* The pieces of a formula, while an equation is translated. */
#ifndef POISIM_IMPORT_TERMS_H
#define POISIM_IMPORT_TERMS_H

#include "library.h"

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

#define FORMAT(p, ...) poisim_ssd_format((p)->pool, __VA_ARGS__)
#define UNSUPPORTED(p, ...) \
    poisim_ssd_problem((p)->im, (p)->owner, POISIM_ERROR_UNSUPPORTED, __VA_ARGS__)

static inline struct term term_of(const char *text, enum form form)
{
    return (struct term){text, form, NULL, NULL};
}

/* `is_set_off` says that commas or brackets stand around the term already. */
void poisim_ssd_write_term(struct parser *p, struct buffer *out, struct term term, bool is_set_off);

/* Fills in a pattern: see library.h. */
struct term poisim_ssd_expand(struct parser *p, const char *pattern, struct argument *args,
                              size_t count);

/* If `chooses`, the arguments are a condition and its two branches. */
void poisim_ssd_pass_on_stops(struct parser *p, struct argument *args, size_t count, bool chooses);

/* A call with all its arguments. */
struct term poisim_ssd_apply(struct parser *p, const struct function *f, struct argument *args,
                             size_t count);

#endif
