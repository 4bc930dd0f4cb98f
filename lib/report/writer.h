/* A text while it is being written. */
#ifndef POISIM_REPORT_WRITER_H
#define POISIM_REPORT_WRITER_H

#include "base/arena.h"
#include "base/text.h"

#include <poisim/report.h>

/* Whatever fails throws, and all that the writer holds is then freed. */
struct writer {
    char *text;
    size_t length, room;
    struct arena arena;
    struct escape escape;
    poisim_sample *sample; /* the one in use */
    const void *source;    /* the results, model or plot */
    double level;          /* of confidence intervals */
};

#define GIVE_UP(writer, ...) poisim_throw(&(writer)->escape, __VA_ARGS__)

/* Runs `write`, and gives the report the text if it succeeds. */
poisim_status poisim_report_fill(poisim_report *report, void (*write)(struct writer *),
                                 const void *source, double level);

void poisim_put_bytes(struct writer *writer, const char *bytes, size_t count);
void poisim_put(struct writer *writer, const char *text);
void poisim_put_format(struct writer *writer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Text that reads back as the same double. */
void poisim_put_number(struct writer *writer, double value);

/* A copy of UTF-8 text in which each character that would steer a terminal, or that XML forbids,
 * is replaced by one that shows. Newlines stay if `lines` is true. */
char *poisim_visible(struct arena *arena, const char *text, bool lines);

/* How many columns of a terminal such a text fills. */
size_t poisim_text_width(const char *text);

#endif
