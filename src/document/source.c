#include "document/source.h"

#include "document/xml/scanner.h"
#include "io/decoder.h"
#include "io/stream.h"

#include <strings.h>

enum { BLOCK_SIZE = 1 << 16 };

struct source_reader {
    const char *name;
    const struct source_options *options;
    struct stream *stream;
    struct decoder decoder;
    struct xml_scanner xml; /* has no parser for plain text */
    char *declared;
    struct buffer bytes, text;
    bool has_text; /* `text` has not been handed over yet */
    bool last;
};

static bool read_block(struct source_reader *source, struct error *error)
{
    size_t expected = source->bytes.size + BLOCK_SIZE;
    bool done = stream_read(source->stream, &source->bytes, BLOCK_SIZE, error);
    source->last = source->bytes.size < expected;
    return done;
}

static bool has_extension(struct span name, const char *extension)
{
    size_t size = strlen(extension);
    return name.size > size && strncasecmp(name.data + name.size - size, extension, size) == 0;
}

static bool looks_like_xml(const struct source_reader *source)
{
    struct span name = stream_plain_name(source->name);
    struct span start = span_trim(buffer_span(&source->text));
    if (has_extension(name, ".xml") || has_extension(name, ".tei") ||
        has_extension(name, ".xhtml")) {
        return start.size > 0;
    }
    bool asked = source->options->within.count + source->options->skip.count > 0;
    return span_starts_with(start, asked ? "<" : "<?xml") || span_starts_with(start, "<TEI") ||
           span_starts_with(start, "<teiCorpus");
}

static bool read_start(struct source_reader *source, struct error *error)
{
    const struct source_options *options = source->options;
    if (!read_block(source, error) ||
        !encoding_refuse_documents(buffer_span(&source->bytes), source->name, error)) {
        return false;
    }
    struct span declared = xml_declared_encoding(buffer_span(&source->bytes));
    if (declared.size > 0) {
        source->decoder.declared = source->declared = memory_copy(declared.data, declared.size);
    }
    if (!decoder_run(&source->decoder, &source->bytes, source->last, &source->text, error)) {
        return false;
    }
    while (source->text.size == 0 && !source->last) {
        if (!read_block(source, error) ||
            !decoder_run(&source->decoder, &source->bytes, source->last, &source->text, error)) {
            return false;
        }
    }
    source->has_text = true;
    if (options->format == SOURCE_DETECT ? looks_like_xml(source) : options->format == SOURCE_XML) {
        source->xml =
            (struct xml_scanner){.parser = xml_parser_new(source->name, &options->decoding),
                                 .elements = {.within = options->within, .skip = options->skip}};
    } else if (options->within.count + options->skip.count > 0) {
        warnings_add(&options->decoding.warnings, "%s: not XML, so all of it is searched",
                     source->name);
    }
    return true;
}

struct source_reader *source_reader_open(const char *name, struct span bytes,
                                         const struct source_options *options, struct error *error)
{
    struct source_reader *source = memory_zeroed(1, sizeof *source);
    source->name = name;
    source->options = options;
    source->decoder.name = name;
    source->decoder.document = true;
    source->decoder.decoding = &options->decoding;
    source->stream = stream_open(name, bytes, options->decoding.expansion, error);
    if (source->stream == NULL || !read_start(source, error)) {
        source_reader_close(source);
        return NULL;
    }
    return source;
}

void source_reader_close(struct source_reader *source)
{
    if (source == NULL) {
        return;
    }
    stream_close(source->stream);
    decoder_free(&source->decoder);
    xml_scanner_free(&source->xml);
    free(source->declared);
    buffer_free(&source->bytes);
    buffer_free(&source->text);
    free(source);
}

bool source_reader_is_xml(const struct source_reader *source)
{
    return source->xml.parser != NULL;
}

bool source_reader_next(struct source_reader *source, struct passage *passage, bool *ended,
                        struct error *error)
{
    if (!source->has_text) {
        source->text.size = 0;
        if (!read_block(source, error) ||
            !decoder_run(&source->decoder, &source->bytes, source->last, &source->text, error)) {
            return false;
        }
    }
    source->has_text = false;
    *ended = source->last;
    if (!source_reader_is_xml(source)) {
        buffer_add(&passage->text, buffer_span(&source->text));
        return true;
    }
    if (!xml_scanner_add(&source->xml, buffer_span(&source->text), source->last, passage, error)) {
        return false;
    }
    if (source->last && !source->xml.elements.searched_any) {
        warnings_add(&source->options->decoding.warnings,
                     "%s: --within and --skip leave nothing to search", source->name);
    }
    return true;
}

uint64_t source_reader_consumed(const struct source_reader *source)
{
    return stream_consumed(source->stream);
}
