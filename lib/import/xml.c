/* From the bytes of a file to its flat list of elements. */
#include "importer.h"

#include <expat.h>
#include <iconv.h>
#include <string.h>

enum { DOCUMENT_DEPTH = 1, LIST_DEPTH, ELEMENT_DEPTH, CELL_DEPTH };

struct reader {
    struct importer *im;
    XML_Parser parser;
    struct buffer elements;
    int depth;
    bool in_element;
};

static const char *find(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return "";
}

const char *poisim_ssd_attribute(const struct element *e, const char *name)
{
    return find(e->attributes, name);
}

bool poisim_ssd_flag(const struct element *e, const char *name)
{
    static const char *const truths[] = {"true", "True", "Yes", "1", "-1"};
    const char *text = poisim_ssd_attribute(e, name);
    for (size_t i = 0; i < COUNT(truths); i++)
        if (strcmp(text, truths[i]) == 0)
            return true;
    return false;
}

static bool is_tag(const char *tag, const char *name)
{
    return poisim_ssd_same_word(tag, strlen(tag), name);
}

static enum kind kind_of(const char *tag, const char **attributes)
{
    static const char *const tags[] = {"Stock", "Flow", "Variable", "Converter",
                                       "Ghost", "Link", "Setting",  "Folder"};
    static const char *const foreign[] = {"State", "Transition", "Action", "Agents"};
    for (size_t i = 0; i < COUNT(tags); i++)
        if (is_tag(tag, tags[i]))
            return (enum kind)i;
    for (size_t i = 0; i < COUNT(foreign); i++)
        if (is_tag(tag, foreign[i]))
            return FOREIGN;
    bool computes = *find(attributes, "Equation") || *find(attributes, "InitialValue") ||
                    *find(attributes, "FlowRate");
    return computes ? FOREIGN : DRAWING;
}

static const char *keep(struct reader *r, const char *text)
{
    return poisim_ssd_copy(&r->im->kept, text, strlen(text));
}

static void add_element(struct reader *r, enum kind kind, const char *tag, const char **attributes)
{
    if (LENGTH(r->elements, struct element) == MOST_ELEMENTS)
        poisim_ssd_fail(r->im, POISIM_ERROR_LIMIT, "the file has more than %d elements",
                        MOST_ELEMENTS);
    size_t count = 0;
    while (attributes[count])
        count++;
    struct element e = {.kind = kind, .tag = keep(r, tag), .end_ids = {"", ""}};
    e.attributes = poisim_ssd_alloc(&r->im->kept, (count + 1) * sizeof *e.attributes);
    for (size_t i = 0; i < count; i++)
        e.attributes[i] = keep(r, attributes[i]);
    e.id = find(e.attributes, "id");
    e.label = find(e.attributes, "name");
    poisim_ssd_push(&r->im->kept, &r->elements, &e, sizeof e);
}

static void enter(struct reader *r, const char *tag, const char **attributes)
{
    if (r->depth > MOST_XML_DEPTH)
        poisim_ssd_fail(r->im, POISIM_ERROR_LIMIT, "the XML is nested more than %d deep",
                        MOST_XML_DEPTH);
    if (r->depth == DOCUMENT_DEPTH && !is_tag(tag, "InsightMakerModel") &&
        !is_tag(tag, "mxGraphModel"))
        poisim_ssd_fail(r->im, POISIM_ERROR_MODEL,
                        "this is no StochSD file: it begins with <%s>, not <InsightMakerModel>",
                        tag);
    enum kind kind = kind_of(tag, attributes);
    if (r->depth <= ELEMENT_DEPTH)
        r->in_element = kind != DRAWING;
    if (kind != DRAWING && r->depth != ELEMENT_DEPTH)
        poisim_ssd_fail(r->im, POISIM_ERROR_MODEL, "line %lu: <%s> is not directly under <root>",
                        (unsigned long)XML_GetCurrentLineNumber(r->parser), tag);
    if (kind != DRAWING)
        add_element(r, kind, tag, attributes);
    if (r->depth == CELL_DEPTH && r->in_element && is_tag(tag, "mxCell")) {
        struct element *e = r->elements.at;
        e += LENGTH(r->elements, struct element) - 1;
        e->end_ids[0] = keep(r, find(attributes, "source"));
        e->end_ids[1] = keep(r, find(attributes, "target"));
    }
}

/* A failure must not jump over expat's frames. A NULL tag stands for a document type. */
static void enter_or_stop(struct reader *r, const char *tag, const char **attributes)
{
    jmp_buf here;
    jmp_buf *outer = r->im->escape;
    r->im->escape = &here;
    if (setjmp(here))
        XML_StopParser(r->parser, XML_FALSE);
    else if (tag)
        enter(r, tag, attributes);
    else
        poisim_ssd_fail(r->im, POISIM_ERROR_UNSUPPORTED,
                        "the file has a <!DOCTYPE>, which is refused as it can define entities");
    r->im->escape = outer;
}

static void on_start(void *user, const char *tag, const char **attributes)
{
    struct reader *r = user;
    r->depth++;
    enter_or_stop(r, tag, attributes);
}

static void on_end(void *user, const char *tag)
{
    (void)tag;
    ((struct reader *)user)->depth--;
}

static void on_doctype(void *user, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    enter_or_stop(user, NULL, NULL);
}

/* Teaches expat any code page of one byte a character. */
static int on_encoding(void *user, const char *name, XML_Encoding *encoding)
{
    (void)user;
    iconv_t converter = iconv_open("UTF-16BE", name);
    if ((intptr_t)converter == -1)
        return XML_STATUS_ERROR;
    for (int byte = 0; byte < 256; byte++) {
        unsigned char in = (unsigned char)byte;
        unsigned char out[2] = {0, 0};
        char *from = (char *)&in;
        char *to = (char *)out;
        size_t left = 1;
        size_t room = sizeof out;
        bool known = iconv(converter, &from, &left, &to, &room) == 0 && room == 0;
        encoding->map[byte] = known ? out[0] << 8 | out[1] : -1;
    }
    iconv_close(converter);
    return XML_STATUS_OK;
}

struct outcome {
    enum XML_Error error;
    unsigned long line;
    size_t byte;
};

static struct outcome parse(struct importer *im, const char *data, size_t size,
                            const char *encoding)
{
    struct reader r = {.im = im, .parser = XML_ParserCreate(encoding)};
    if (!r.parser)
        return (struct outcome){XML_ERROR_NO_MEMORY, 0, 0};
    XML_SetUserData(r.parser, &r);
    XML_SetElementHandler(r.parser, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(r.parser, on_doctype);
    XML_SetUnknownEncodingHandler(r.parser, on_encoding, NULL);
    XML_Parse(r.parser, data, (int)size, XML_TRUE);
    struct outcome outcome = {XML_GetErrorCode(r.parser), XML_GetCurrentLineNumber(r.parser),
                              (size_t)XML_GetCurrentByteIndex(r.parser)};
    XML_ParserFree(r.parser);
    if (im->status)
        longjmp(*im->escape, 1);
    im->elements = r.elements.at;
    im->count = LENGTH(r.elements, struct element);
    return outcome;
}

/* An editor that changes the encoding leaves the declaration as it was, so the bytes come first. */
static const char *marked_encoding(const char *data, size_t size)
{
    if (size < 3)
        return NULL;
    if (memcmp(data, "\xEF\xBB\xBF", 3) == 0)
        return "UTF-8";
    bool wide = memcmp(data, "\xFF\xFE", 2) == 0 || memcmp(data, "\xFE\xFF", 2) == 0 || !data[0] ||
                !data[1];
    return wide ? "UTF-16" : NULL;
}

void poisim_ssd_read_xml(struct importer *im, const char *data, size_t size)
{
    if (size == 0)
        poisim_ssd_fail(im, POISIM_ERROR_MODEL, "the file is empty");
    const char *encoding = marked_encoding(data, size);
    struct outcome outcome = parse(im, data, size, encoding);
    /* Not UTF-8. A wrong code page can misspell names, but alike everywhere, and no number. */
    if (outcome.error == XML_ERROR_INVALID_TOKEN && !encoding && outcome.byte < size &&
        (unsigned char)data[outcome.byte] >= 0x80)
        outcome = parse(im, data, size, "windows-1252");
    if (outcome.error == XML_ERROR_NO_MEMORY)
        poisim_ssd_fail(im, POISIM_ERROR_MEMORY, "out of memory");
    if (outcome.error == XML_ERROR_INVALID_TOKEN && outcome.byte < size)
        poisim_ssd_fail(im, POISIM_ERROR_MODEL,
                        "line %lu: the file is not well-formed XML: the byte 0x%02X at offset %zu "
                        "cannot stand there",
                        outcome.line, (unsigned char)data[outcome.byte], outcome.byte);
    if (outcome.error)
        poisim_ssd_fail(im, POISIM_ERROR_MODEL, "line %lu: the file is not well-formed XML: %s",
                        outcome.line, XML_ErrorString(outcome.error));
    if (im->count == 0)
        poisim_ssd_fail(im, POISIM_ERROR_MODEL, "the file holds no model");
}
