#include "document/xml/parser.h"

#include "base/interner.h"
#include "base/utf8.h"
#include "document/xml/lexer.h"
#include "io/stream.h"
#include "text/entities.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

enum { MOST_DEPTH = 100000, MOST_ATTRIBUTES = 20000, LONGEST_FEED = 1 << 16 };
enum { FREE_EXPANSION = 1 << 20, OBJECT_CHARACTER = 0xFFFC };

/* Of the tag in which the last feed ended. */
struct attribute_count {
    bool in_tag;
    char quote;
    uint64_t count;
};

struct xml_parser {
    const char *name;
    const struct decoding *decoding;
    xmlParserCtxtPtr context;
    struct error fault; /* the first */
    bool has_unread_declarations, in_content;
    size_t depth;
    struct attribute_count attributes;
    uint64_t fed, expanded, expansion;
    struct interner references;
    VECTOR(struct span) readings; /* of each of `references` */
    VECTOR(struct span) unread;   /* what is left of each entity that is being expanded */
    struct buffer text, entity;
};

static bool refuse_bomb(const struct xml_parser *parser, const char *advice, struct error *error)
{
    return error_set(error, ERROR_LIMIT,
                     "%s: its entities expand out of all proportion, like an entity bomb%s",
                     parser->name, advice);
}

/* libxml2 2.14 has functions for what used to be reached in its structures. */
#if LIBXML_VERSION < 21400
#define xmlCtxtGetPrivate(context) ((context)->_private)
#define xmlCtxtSetPrivate(context, private) ((context)->_private = (private))
#define xmlCtxtGetDocument(context) ((context)->myDoc)
#define xmlCtxtSetOptions xmlCtxtUseOptions
#endif

static struct xml_parser *parser_of(void *context)
{
    return xmlCtxtGetPrivate((xmlParserCtxtPtr)context);
}

/* Releases of libxml2 word this limit differently, and give it the codes of other faults. */
static bool tells_of_size(struct span message)
{
    static const char *const wordings[] = {"Huge input lookup", " too big found",
                                           "Buffer size limit", "AttValue length too long"};
    for (size_t i = 0; i < COUNT_OF(wordings); i++) {
        if (span_contains(message, span_of(wordings[i]))) {
            return true;
        }
    }
    return false;
}

#if LIBXML_VERSION >= 21200
static void note_fault(void *context, const xmlError *fault)
#else
static void note_fault(void *context, xmlError *fault)
#endif
{
    struct xml_parser *parser = parser_of(context);
    if (parser == NULL || fault->level != XML_ERR_FATAL || parser->fault.kind != ERROR_NONE) {
        return;
    }
    struct span message = span_of(fault->message != NULL ? fault->message : "");
    if (span_contains(message, SPAN("amplification"))) {
        refuse_bomb(parser, STREAM_ADVICE, &parser->fault);
        return;
    }
    if (fault->code == XML_ERR_ENTITY_LOOP) {
        refuse_bomb(parser, ", or refer to themselves", &parser->fault);
        return;
    }
    if (tells_of_size(message)) {
        error_describe(&parser->fault, ERROR_LIMIT,
                       "%s:%d: a tag, a comment or a CDATA section is over libxml2's limit of 10 "
                       "MB; --input text reads the file as plain text",
                       parser->name, fault->line);
        return;
    }
    if (fault->code == XML_ERR_DOCUMENT_END && parser->depth > 0) {
        message = SPAN("it ends inside an element");
    }
    error_describe(&parser->fault, ERROR_INPUT,
                   "%s:%d: malformed XML: %.*s (--input text reads it as plain text)", parser->name,
                   fault->line,
                   SPAN_ARGUMENTS(span_slice(message, 0, span_find_byte(message, '\n'))));
}

static void open_element(void *context, const xmlChar *name, const xmlChar *prefix,
                         const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                         int attribute_count, int default_count, const xmlChar **attributes)
{
    (void)name, (void)prefix, (void)uri, (void)namespace_count, (void)namespaces;
    (void)attribute_count, (void)default_count, (void)attributes;
    parser_of(context)->depth++;
}

static void close_element(void *context, const xmlChar *name, const xmlChar *prefix,
                          const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    parser_of(context)->depth--;
}

/* Called at the end of the document type, whether it names a DTD or not. */
static void end_declarations(void *context, const xmlChar *name, const xmlChar *public_id,
                             const xmlChar *system_id)
{
    (void)name;
    parser_of(context)->has_unread_declarations |= public_id != NULL || system_id != NULL;
    parser_of(context)->in_content = true;
}

/* libxml2 writes to standard error, past every handler, when "lt" or its like is declared amiss. */
static void declare_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content)
{
    parser_of(context)->has_unread_declarations |= type == XML_EXTERNAL_PARAMETER_ENTITY;
    if (xmlGetPredefinedEntity(name) == NULL) {
        xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
    }
}

/* An entity may be declared in a file that is not read (XML 1.0, 4.1). libxml2 2.9 would count each
 * use of one towards a bomb, so it is told of a harmless one. */
static xmlEntityPtr find_entity(void *context, const xmlChar *name)
{
    const struct xml_parser *parser = parser_of(context);
    xmlEntityPtr entity = xmlSAX2GetEntity(context, name);
    return entity == NULL && parser->has_unread_declarations && parser->in_content
               ? xmlGetPredefinedEntity((const xmlChar *)"quot")
               : entity;
}

struct xml_parser *xml_parser_new(const char *name, const struct decoding *decoding)
{
    struct xml_parser *parser = memory_zeroed(1, sizeof *parser);
    parser->name = name;
    parser->decoding = decoding;
    parser->expansion = stream_expansion(decoding->expansion);
    /* No tree is built, and there is no handler that could load anything. */
    xmlSAXHandler handlers = {.initialized = XML_SAX2_MAGIC,
                              .startDocument = xmlSAX2StartDocument,
                              .internalSubset = xmlSAX2InternalSubset,
                              .externalSubset = end_declarations,
                              .startElementNs = open_element,
                              .endElementNs = close_element,
                              .entityDecl = declare_entity,
                              .getEntity = find_entity,
                              .getParameterEntity = xmlSAX2GetParameterEntity,
                              .serror = note_fault};
    xmlInitParser();
    parser->context = xmlCreatePushParserCtxt(&handlers, NULL, NULL, 0, NULL);
    if (parser->context == NULL) {
        abort(); /* out of memory, as in memory.h */
    }
    xmlCtxtSetPrivate(parser->context, parser);
    xmlCtxtSetOptions(parser->context, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
#if LIBXML_VERSION >= 21200
    /* Its own limit is five times, which a text with many short entities passes. */
    xmlCtxtSetMaxAmplification(parser->context, (unsigned)MIN(parser->expansion, UINT32_MAX));
#endif
    return parser;
}

void xml_parser_free(struct xml_parser *parser)
{
    xmlFreeDoc(xmlCtxtGetDocument(parser->context));
    xmlFreeParserCtxt(parser->context);
    interner_free(&parser->references);
    vector_free(&parser->readings);
    vector_free(&parser->unread);
    buffer_free(&parser->text);
    buffer_free(&parser->entity);
    free(parser);
}

static void count_attributes(struct attribute_count *tag, struct span text)
{
    for (size_t at = 0; tag->in_tag && at < text.size; at++) {
        char byte = text.data[at];
        if (tag->quote != '\0' && byte != '<') {
            tag->quote = (char)(byte == tag->quote ? '\0' : tag->quote);
        } else if (byte == '"' || byte == '\'') {
            tag->quote = byte;
            tag->count++;
        } else {
            tag->in_tag = strchr("<>!?", byte) == NULL;
        }
    }
}

/* Before 2.12, libxml2 compares each attribute of a tag with every other. A tag that lies within
 * one feed has no room for too many. */
static bool check_attributes(struct xml_parser *parser, struct span feed, struct error *error)
{
    count_attributes(&parser->attributes, feed);
    if (!limit_allows(parser->attributes.count, MOST_ATTRIBUTES)) {
        return error_set(error, ERROR_LIMIT,
                         "%s: a tag has more than %" PRIu64 " attributes" LIMIT_ADVICE,
                         parser->name, limit_raised(MOST_ATTRIBUTES));
    }
    size_t start = feed.size;
    while (start > 0 && feed.data[start - 1] != '<') {
        start--;
    }
    if (start > 0) {
        parser->attributes = (struct attribute_count){.in_tag = true};
        count_attributes(&parser->attributes, span_from(feed, start));
    }
    return true;
}

bool xml_parser_feed(struct xml_parser *parser, struct span text, bool last, struct error *error)
{
    /* libxml2 would take a NUL there for the sign of another encoding, and print its failure. */
    if (parser->fed == 0 && span_find_byte(text, '\0') < MIN(text.size, UTF8_LONGEST)) {
        return error_input(error, "%s:1: malformed XML: it starts with a NUL", parser->name);
    }
    parser->fed += text.size;
    int status = 0;
    for (bool more = true; more && status == 0;) {
        size_t size = MIN(text.size, LONGEST_FEED);
        more = size < text.size;
        if (!check_attributes(parser, span_slice(text, 0, size), error)) {
            return false;
        }
        status = xmlParseChunk(parser->context, text.data, (int)size, last && !more);
        text = span_from(text, size);
    }
    if (parser->fault.kind != ERROR_NONE) {
        *error = parser->fault;
        return false;
    }
    return status == 0 || error_input(error, "%s: malformed XML", parser->name);
}

bool xml_parser_check_depth(const struct xml_parser *parser, size_t depth, struct error *error)
{
    return limit_allows(depth, MOST_DEPTH) ||
           error_set(error, ERROR_LIMIT,
                     "%s: its elements nest more than %" PRIu64 " deep" LIMIT_ADVICE, parser->name,
                     limit_raised(MOST_DEPTH));
}

static bool charge(struct xml_parser *parser, size_t size, struct error *error)
{
    parser->expanded += size;
    return parser->expanded <= FREE_EXPANSION ||
           parser->expanded / parser->expansion <= parser->fed ||
           refuse_bomb(parser, STREAM_ADVICE, error);
}

/* Adds the character that `name` stands for, or starts on the text of its entity. */
static void follow(struct xml_parser *parser, struct span name)
{
    parser->entity.size = 0;
    buffer_add(&parser->entity, name);
    const char *string = buffer_string(&parser->entity);
    if (string[0] == '#') {
        bool hexadecimal = string[1] == 'x';
        unsigned long code = strtoul(string + 1 + hexadecimal, NULL, hexadecimal ? 16 : 10);
        buffer_add_character(&parser->text, (uint32_t)MIN(code, UTF8_LAST));
        return;
    }
    const xmlEntity *entity = xmlSAX2GetEntity(parser->context, (const xmlChar *)string);
    const char *content = entity != NULL ? (const char *)entity->content : NULL;
    if (content != NULL && entity->etype == XML_INTERNAL_PREDEFINED_ENTITY) {
        buffer_add_string(&parser->text, content);
    } else if (content != NULL && entity->etype == XML_INTERNAL_GENERAL_ENTITY) {
        vector_push(&parser->unread, span_of(content));
    } else {
        /* The entities of a DTD that is not read are mostly those of HTML. */
        uint32_t known = entity == NULL ? entity_named(name) : 0;
        buffer_add_character(&parser->text, known != 0 ? known : OBJECT_CHARACTER);
        if (known == 0) {
            warnings_add(&parser->decoding->warnings,
                         "%s: &%s; is defined outside the document, so its text is not searched",
                         parser->name, string);
        }
    }
}

static bool expand(struct xml_parser *parser, struct span reference, struct error *error)
{
    parser->text.size = parser->unread.count = 0;
    follow(parser, span_slice(reference, 1, reference.size - 1));
    for (bool in_cdata = false; parser->unread.count > 0;) {
        struct span rest = vector_pop(&parser->unread);
        enum xml_piece piece;
        size_t size = xml_piece_size(rest, in_cdata, &piece);
        if (size == 0) {
            continue;
        }
        in_cdata = xml_in_cdata_after(piece, in_cdata);
        vector_push(&parser->unread, span_from(rest, size));
        if (piece == XML_PIECE_REFERENCE) {
            follow(parser, span_slice(rest, 1, size - 1));
        } else if (piece == XML_PIECE_TEXT) {
            buffer_add(&parser->text, span_slice(rest, 0, size));
        }
        if (!charge(parser, size, error)) {
            return false;
        }
    }
    return true;
}

bool xml_parser_resolve(struct xml_parser *parser, struct span reference, struct span *reading,
                        struct error *error)
{
    uint32_t known = interner_add(&parser->references, reference);
    if (known == parser->readings.count) {
        if (!expand(parser, reference, error)) {
            return false;
        }
        vector_push(&parser->readings,
                    arena_copy(&parser->references.arena, buffer_span(&parser->text)));
    }
    *reading = parser->readings.items[known];
    return charge(parser, reading->size, error);
}
