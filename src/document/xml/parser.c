#include "document/xml/parser.h"

#include "base/interner.h"
#include "base/utf8.h"
#include "io/stream.h"

#include <libxml/HTMLparser.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>

enum { MOST_DEPTH = 100000 };
enum { FREE_EXPANSION = 1 << 20, OBJECT_CHARACTER = 0xFFFC };

struct xml_parser {
    const char *name;
    const struct decoding *decoding;
    xmlParserCtxtPtr context;
    struct error fault; /* the first */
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

#if LIBXML_VERSION >= 21200
static void note_fault(void *context, const xmlError *fault)
#else
static void note_fault(void *context, xmlError *fault)
#endif
{
    struct xml_parser *parser = ((xmlParserCtxtPtr)context)->_private;
    if (parser == NULL || fault->level != XML_ERR_FATAL || parser->fault.kind != ERROR_NONE) {
        return;
    }
    if (fault->code == XML_ERR_ENTITY_LOOP) {
        refuse_bomb(parser, ", or refer to themselves", &parser->fault);
        return;
    }
    struct span message = span_of(fault->message != NULL ? fault->message : "");
    if (span_find(message, SPAN("Huge input lookup")) < message.size) {
        error_describe(&parser->fault, ERROR_LIMIT,
                       "%s:%d: a tag, a comment or a CDATA section is over libxml2's limit of 10 "
                       "MB; --input text reads the file as plain text",
                       parser->name, fault->line);
        return;
    }
    if (fault->code == XML_ERR_DOCUMENT_END && parser->context->nameNr > 0) {
        message = SPAN("it ends inside an element");
    }
    error_describe(&parser->fault, ERROR_INPUT,
                   "%s:%d: malformed XML: %.*s (--input text reads it as plain text)", parser->name,
                   fault->line,
                   SPAN_ARGUMENTS(span_slice(message, 0, span_find_byte(message, '\n'))));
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
                              .entityDecl = xmlSAX2EntityDecl,
                              .getEntity = xmlSAX2GetEntity,
                              .getParameterEntity = xmlSAX2GetParameterEntity,
                              .serror = note_fault};
    xmlInitParser();
    parser->context = xmlCreatePushParserCtxt(&handlers, NULL, NULL, 0, NULL);
    if (parser->context == NULL) {
        abort(); /* out of memory, as in memory.h */
    }
    parser->context->_private = parser;
    xmlCtxtUseOptions(parser->context, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    return parser;
}

void xml_parser_free(struct xml_parser *parser)
{
    xmlFreeDoc(parser->context->myDoc);
    xmlFreeParserCtxt(parser->context);
    interner_free(&parser->references);
    vector_free(&parser->readings);
    vector_free(&parser->unread);
    buffer_free(&parser->text);
    buffer_free(&parser->entity);
    free(parser);
}

bool xml_parser_feed(struct xml_parser *parser, struct span text, bool last, struct error *error)
{
    parser->fed += text.size;
    xmlParseChunk(parser->context, text.data, (int)text.size, last);
    if (parser->fault.kind != ERROR_NONE) {
        *error = parser->fault;
        return false;
    }
    return parser->context->wellFormed != 0 ||
           error_input(error, "%s: malformed XML", parser->name);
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
    const xmlEntity *entity = xmlGetDocEntity(parser->context->myDoc, (const xmlChar *)string);
    const char *content = entity != NULL ? (const char *)entity->content : NULL;
    if (content != NULL && entity->etype == XML_INTERNAL_PREDEFINED_ENTITY) {
        buffer_add_string(&parser->text, content);
    } else if (content != NULL && entity->etype == XML_INTERNAL_GENERAL_ENTITY) {
        vector_push(&parser->unread, span_of(content));
    } else {
        /* The entities of a DTD that is not read are mostly those of HTML. */
        const htmlEntityDesc *known =
            entity == NULL ? htmlEntityLookup((const xmlChar *)string) : NULL;
        buffer_add_character(&parser->text, known != NULL ? known->value : OBJECT_CHARACTER);
        if (known == NULL) {
            warnings_add(&parser->decoding->warnings,
                         "%s: &%s; is defined outside the document, so its text is not searched",
                         parser->name, string);
        }
    }
}

static bool expand(struct xml_parser *parser, struct span reference, struct error *error)
{
    parser->text.size = 0;
    parser->unread.count = 0;
    vector_push(&parser->unread, reference);
    while (parser->unread.count > 0) {
        struct span rest = vector_pop(&parser->unread);
        if (rest.size == 0) {
            continue;
        }
        char first = rest.data[0];
        size_t size = first == '&'   ? span_find_byte(rest, ';')
                      : first == '<' ? span_find_byte(rest, '>')
                                     : 0;
        vector_push(&parser->unread, span_from(rest, MIN(size + 1, rest.size)));
        if (first == '&') {
            follow(parser, span_slice(rest, 1, size));
        } else if (first != '<') {
            buffer_add_byte(&parser->text, first);
        }
        if (!charge(parser, size + 1, error)) {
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
