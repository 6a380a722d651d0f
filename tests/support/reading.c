#include "support/reading.h"

#include "document/source.h"

enum { BLOCK_SIZE = 1 << 16 };

static void add_tidily(struct buffer *out, struct span text)
{
    for (size_t at = 0; at < text.size; at++) {
        char byte = (char)(text.data[at] == MARKUP_DOUBT[0] ? '?' : text.data[at]);
        while (byte == '|' && out->size > 0 && byte_is_space(out->data[out->size - 1])) {
            out->size--;
        }
        char last = (char)(out->size > 0 ? out->data[out->size - 1] : '|');
        if (!(last == '|' && (byte == '|' || byte_is_space(byte))) &&
            !(last == ' ' && byte == ' ')) {
            buffer_add_byte(out, byte);
        }
    }
}

static const char *read_flow(const struct passage *passage)
{
    struct buffer out = {0};
    uint64_t done = passage->offset;
    for (size_t i = 0; i < passage->markup.count; i++) {
        const struct markup *markup = &passage->markup.items[i];
        ck_assert(markup->from >= done && markup->to > markup->from);
        add_tidily(&out, passage_slice(passage, done, markup->from));
        add_tidily(&out, markup->barrier ? SPAN("|") : markup_reading(markup));
        done = markup->to;
    }
    add_tidily(&out, passage_slice(passage, done, passage_end(passage)));
    add_tidily(&out, SPAN("|"));
    out.size -= out.size > 0;
    const char *text = harness_keep(buffer_span(&out));
    buffer_free(&out);
    return text;
}

static void keep_warning(void *context, const char *message)
{
    buffer_format(context, " (%s)", message);
}

const char *reading_of(const char *name, const char *document, struct source_options options)
{
    struct buffer warnings = {0};
    options.decoding.warnings = (struct warnings){keep_warning, &warnings};
    struct error error;
    struct passage passage = {0};
    struct passage asides = {0};
    struct source_reader *source = source_reader_open(name, span_of(document), &options, &error);
    bool done = source != NULL;
    for (bool ended = false; done && !ended;) {
        done = source_reader_next(source, &passage, &ended, &error);
    }
    const char *reading = done ? read_flow(&passage) : error.message;
    if (done && passage_asides(&passage, &asides)) {
        reading = harness_format("%s // %s", reading, read_flow(&asides));
    }
    reading = harness_format("%s%s", reading, buffer_string(&warnings));
    source_reader_close(source);
    passage_free(&passage);
    passage_free(&asides);
    buffer_free(&warnings);
    return reading;
}

void reading_assert(const char *name, const char *before, const char *after, const char *document,
                    struct source_options options, const char *expected)
{
    ck_assert_str_eq(reading_of(name, document, options), expected);
    struct buffer padded = {0};
    for (size_t edge = 0; edge <= strlen(document); edge++) {
        size_t filler = BLOCK_SIZE - strlen(before) - strlen(after) - edge;
        padded.size = 0;
        buffer_add_string(&padded, before);
        memset(buffer_reserve(&padded, filler), ' ', filler);
        padded.size += filler;
        buffer_format(&padded, "%s%s", after, document);
        const char *reading = reading_of(name, buffer_string(&padded), options);
        ck_assert_msg(strcmp(reading, expected) == 0, "with an edge after %zu bytes: %s", edge,
                      reading);
    }
    buffer_free(&padded);
}
