#include "document/source.h"

#include "document/format.h"
#include "document/reader.h"
#include "io/decoder.h"
#include "io/stream.h"

enum { BLOCK_SIZE = 1 << 16, LARGEST_BLOCK = 1 << 26 };

/* Plain text needs none. */
static const struct format_reader *const readers[] = {[SOURCE_XML] = &xml_reader,
                                                      [SOURCE_HTML] = &html_reader,
                                                      [SOURCE_CONLLU] = &conllu_reader,
                                                      [SOURCE_JSONL] = &jsonl_reader};

struct source_reader {
    struct reader_input input;
    struct stream *stream;
    struct decoder decoder;
    char *declared;
    struct buffer bytes;
    enum source_format format;
    void *state;    /* the reader's */
    bool has_fresh; /* the text of the first block has not been handed over yet */
};

/* A block is as large as what the reader left, so that a long line or tag is read in linear time.
 */
static bool read_block(struct source_reader *source, struct error *error)
{
    size_t size = MIN(MAX(draft_rest(&source->input.draft).size, BLOCK_SIZE), LARGEST_BLOCK);
    size_t expected = source->bytes.size + size;
    bool done = stream_read(source->stream, &source->bytes, size, error);
    source->input.last = source->bytes.size < expected;
    return done;
}

/* Adds some text to `out`, unless there is no more. The first block has been read already. */
static bool decode(struct source_reader *source, bool first, struct buffer *out,
                   struct error *error)
{
    size_t known = out->size;
    do {
        if ((!first && !read_block(source, error)) ||
            !decoder_run(&source->decoder, &source->bytes, source->input.last, out, error)) {
            out->size = known;
            return false;
        }
        first = false;
    } while (out->size == known && !source->input.last);
    source->input.fresh = (struct span){buffer_string(out) + known, out->size - known};
    return true;
}

static void warn_of_idle_options(const struct source_reader *source)
{
    const struct source_options *options = source->input.options;
    const char *name = source->input.name;
    bool elements = source->format == SOURCE_XML || source->format == SOURCE_HTML;
    if (!elements && (options->within != NULL || options->skip != NULL)) {
        warnings_add(&options->decoding.warnings, "%s: not XML, so all of it is searched", name);
    }
    const char *idle = NULL;
    if (!elements && (options->inlined != NULL || options->original)) {
        idle = options->original ? "--reading" : "--inline";
    } else if (source->format != SOURCE_JSONL && options->fields != NULL) {
        idle = "--field";
    }
    if (idle != NULL) {
        warnings_add(&options->decoding.warnings, "%s: %s does nothing in %s", name, idle,
                     format_name(source->format));
    }
}

static bool read_start(struct source_reader *source, struct error *error)
{
    struct reader_input *input = &source->input;
    if (!read_block(source, error) ||
        !encoding_refuse_documents(buffer_span(&source->bytes), input->name, error)) {
        return false;
    }
    struct span declared =
        format_declared_encoding(input->name, input->options, buffer_span(&source->bytes));
    if (declared.size > 0) {
        source->decoder.declared = source->declared = memory_copy(declared.data, declared.size);
    }
    if (!decode(source, true, &input->draft.held.text, error) ||
        !format_detect(input->name, input->options, input->fresh, &source->format, error)) {
        return false;
    }
    source->has_fresh = true;
    warn_of_idle_options(source);
    const struct format_reader *reader = readers[source->format];
    return reader == NULL || (source->state = reader->open(input, error)) != NULL;
}

struct source_reader *source_reader_open(const char *name, struct span bytes,
                                         const struct source_options *options, struct error *error)
{
    struct source_reader *source = memory_zeroed(1, sizeof *source);
    source->input.name = source->decoder.name = name;
    source->input.options = options;
    source->input.draft.annotator.table = options->codes;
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
    if (source->state != NULL) {
        readers[source->format]->close(source->state);
    }
    stream_close(source->stream);
    decoder_free(&source->decoder);
    draft_free(&source->input.draft);
    free(source->declared);
    buffer_free(&source->bytes);
    free(source);
}

enum source_format source_reader_format(const struct source_reader *source)
{
    return source->format;
}

static bool read_plain(struct source_reader *source, struct passage *passage, struct error *error)
{
    if (!source->has_fresh) {
        return decode(source, false, &passage->text, error);
    }
    buffer_add(&passage->text, source->input.fresh);
    buffer_free(&source->input.draft.held.text);
    return true;
}

/* What came before a fault is still delivered. */
static bool read_marked(struct source_reader *source, struct passage *passage, struct error *error)
{
    struct reader_input *input = &source->input;
    bool done = (source->has_fresh || decode(source, false, &input->draft.held.text, error)) &&
                readers[source->format]->read(source->state, error);
    draft_deliver(&input->draft, passage, input->last || !done);
    return done;
}

bool source_reader_next(struct source_reader *source, struct passage *passage, bool *ended,
                        struct error *error)
{
    const struct reader_input *input = &source->input;
    if (!(source->state != NULL ? read_marked : read_plain)(source, passage, error)) {
        return false;
    }
    source->has_fresh = false;
    *ended = input->last;
    if (input->last && input->options->annotations && input->draft.annotator.words == 0) {
        warnings_add(&input->options->decoding.warnings,
                     "%s: no word has a lemma or a category for --annotations to read",
                     input->name);
    }
    return true;
}

uint64_t source_reader_consumed(const struct source_reader *source)
{
    return stream_consumed(source->stream);
}
