/* Taking a field never fails: it marks the reader as damaged, which is checked once a line. */
#include "emit/shard/read.h"

#include "base/utf8.h"

static void read_line(struct shard_reader *reader)
{
    struct span line = SPAN("");
    lines_next(&reader->lines, &line);
    size_t tab = span_find_byte(line, '\t');
    reader->kind = span_slice(line, 0, tab);
    reader->fields = span_from(line, tab);
}

static struct span take_field(struct shard_reader *reader)
{
    if (reader->fields.size == 0) {
        reader->damaged = true;
        return SPAN("");
    }
    struct span rest = span_from(reader->fields, 1);
    size_t tab = span_find_byte(rest, '\t');
    reader->fields = span_from(rest, tab);
    return span_slice(rest, 0, tab);
}

static uint64_t take_number(struct shard_reader *reader, uint64_t highest)
{
    uint64_t number = 0;
    if (!span_to_number(take_field(reader), &number) || number > highest) {
        reader->damaged = true;
        return 0;
    }
    return number;
}

/* Lasts until the next match is read. */
static struct span take_text(struct shard_reader *reader)
{
    struct span field = take_field(reader);
    if (span_find_byte(field, '\\') == field.size) {
        return field;
    }
    reader->scratch.size = 0;
    reader->damaged |= !escape_undo_tsv(&reader->scratch, field);
    return arena_copy(&reader->line_arena, buffer_span(&reader->scratch));
}

static const char *take_name(struct shard_reader *reader)
{
    return arena_copy(&reader->names, take_text(reader)).data;
}

static bool check_line(const struct shard_reader *reader, const char *kind, struct error *error)
{
    return (!reader->damaged && reader->fields.size == 0 && span_is(reader->kind, kind)) ||
           error_input(error, "%s:%zu: the shard is damaged; delete it and run it again",
                       reader->path, reader->lines.number);
}

static bool read_keys(struct shard_reader *reader, struct error *error)
{
    struct report_options *options = &reader->options;
    struct key_list *keys = &options->keys;
    read_line(reader);
    options->rates = take_number(reader, 1) == 1;
    options->ignore_case = take_number(reader, 1) == 1;
    options->window_left = take_number(reader, REPORT_WIDEST_WINDOW);
    options->window_right = take_number(reader, REPORT_WIDEST_WINDOW);
    options->sentence_context = take_number(reader, 1) == 1;
    options->page_data = take_number(reader, 1) == 1;
    options->column_count = (size_t)take_number(reader, MOST_KEYS);
    for (keys->count = 0; reader->fields.size > 0 && keys->count < MOST_KEYS; keys->count++) {
        struct key *key = &keys->items[keys->count];
        key->kind = (enum key_kind)take_number(reader, KEY_METADATA);
        key->name = span_of(take_name(reader));
        reader->damaged |= key->kind <= KEY_LEMMA && key_named(key->name).kind != key->kind;
    }
    reader->damaged |= options->column_count > keys->count ||
                       (options->kind == REPORT_FREQUENCIES && keys->count == 0);
    return check_line(reader, "keys", error);
}

static bool read_header(struct shard_reader *reader, struct error *error)
{
    read_line(reader);
    if (!span_is(reader->kind, SHARD_MAGIC)) {
        return error_input(
            error, "%s: %s", reader->path,
            reader->file.content.size == 0
                ? "the shard is incomplete: it is empty"
                : "not a shard that 'lacis find' or 'lacis count' wrote with --shard");
    }
    uint64_t version = take_number(reader, UINT64_MAX);
    if (version > SHARD_VERSION) {
        return error_input(error, "%s: the shard was written by a later release of lacis",
                           reader->path);
    }
    struct report_options *options = &reader->options;
    reader->shard.index = take_number(reader, UINT64_MAX);
    reader->shard.count = take_number(reader, UINT64_MAX);
    reader->shard.run = take_number(reader, UINT64_MAX);
    reader->damaged |= reader->shard.index == 0 || reader->shard.index > reader->shard.count;
    options->kind = (enum report_kind)take_number(reader, REPORT_FREQUENCIES);
    options->format = (enum report_format)take_number(reader, FORMAT_UNCHOSEN);
    options->order = (enum report_order)take_number(reader, ORDER_OUTPUT);
    static const char *const groups[] = {"match", "output", "file"};
    options->keys.items[0] = key_named(span_of(groups[take_number(reader, KEY_FILE)]));
    options->keys.count = options->kind == REPORT_FREQUENCIES;
    options->limit = take_number(reader, REPORT_NO_LIMIT);
    options->context = take_number(reader, REPORT_MOST_CONTEXT);
    options->several = take_number(reader, 1) == 1;
    options->title = take_name(reader);
    options->locale = take_name(reader);
    return check_line(reader, SHARD_MAGIC, error) && (version < 2 || read_keys(reader, error));
}

/* Looks ahead, so that nothing is written from a run that has a shard cut short. */
static bool read_end(struct shard_reader *reader, struct error *error)
{
    struct lines body = reader->lines;
    while (reader->lines.rest.size > 0) {
        read_line(reader);
    }
    if (!span_is(reader->kind, "end")) {
        return error_input(error, "%s: the shard is incomplete; delete it and run it again",
                           reader->path);
    }
    reader->damaged |= take_number(reader, UINT64_MAX) != reader->lines.number - 1;
    reader->damaged |= utf8_valid_size(body.rest) < body.rest.size;
    reader->shard.unreadable = take_number(reader, UINT64_MAX);
    bool whole = check_line(reader, "end", error);
    reader->lines = body;
    return whole;
}

static bool at_end(const struct shard_reader *reader)
{
    return reader->lines.rest.size == 0;
}

static void find_document(struct shard_reader *reader)
{
    read_line(reader);
    reader->document = at_end(reader) ? UINT64_MAX : take_number(reader, UINT64_MAX - 1);
}

bool shard_reader_open(struct shard_reader *reader, const char *path, struct error *error)
{
    *reader = (struct shard_reader){.path = path};
    if (!file_read_bytes(&reader->file, path, 0, error)) {
        return false;
    }
    /* Some shells add a byte-order mark, or change to UTF-16, as they redirect. */
    enum encoding encoding;
    struct span text = reader->file.content;
    if (encoding_detect(text, &encoding) > 0 &&
        !encoding_decode(text, path, &(struct decoding){0}, &reader->decoded, &text, error)) {
        return false;
    }
    reader->lines = (struct lines){.rest = span_trim(text)};
    if (!read_header(reader, error) || !read_end(reader, error)) {
        return false;
    }
    if (reader->options.kind == REPORT_CONCORDANCE) {
        find_document(reader);
    }
    return true;
}

void shard_reader_close(struct shard_reader *reader)
{
    file_close(&reader->file);
    buffer_free(&reader->decoded);
    arena_free(&reader->names);
    arena_free(&reader->line_arena);
    buffer_free(&reader->scratch);
    vector_free(&reader->outputs);
}

static const struct match *take_output(struct shard_reader *reader)
{
    struct match output = {.text = take_text(reader)};
    output.variable_count = (uint32_t)take_number(reader, MIN(reader->fields.size, UINT32_MAX));
    output.variables =
        arena_take(&reader->line_arena, output.variable_count * sizeof(struct variable));
    for (uint32_t i = 0; i < output.variable_count; i++) {
        output.variables[i].name = take_text(reader);
        output.variables[i].value = take_text(reader);
    }
    return arena_clone(&reader->line_arena, &output, sizeof output);
}

static void take_fields(struct shard_reader *reader, struct span *fields)
{
    for (size_t i = 0; i < reader->options.keys.count; i++) {
        fields[i] = take_text(reader);
    }
}

static enum sink_reply replay_part(struct shard_reader *reader, const struct document *document,
                                   const struct sink *sink, struct error *error)
{
    arena_reset(&reader->line_arena);
    struct span fields[MOST_KEYS];
    struct corpus_part part = {document, fields, take_number(reader, UINT64_MAX)};
    take_fields(reader, fields);
    if (!check_line(reader, "part", error)) {
        return SINK_FAILED;
    }
    if (sink->measure != NULL) {
        sink->measure(sink->context, &part);
    }
    return SINK_GO_ON;
}

static enum sink_reply replay_match(struct shard_reader *reader, const struct document *document,
                                    const struct sink *sink, struct error *error)
{
    arena_reset(&reader->line_arena);
    struct occurrence occurrence = {.document = document};
    occurrence.start.line = take_number(reader, UINT64_MAX);
    occurrence.start.character = take_number(reader, UINT64_MAX);
    occurrence.end.character = take_number(reader, UINT64_MAX);
    occurrence.left = take_text(reader);
    occurrence.text = take_text(reader);
    occurrence.right = take_text(reader);
    if (reader->options.page_data) {
        occurrence.before = take_text(reader);
        occurrence.after = take_text(reader);
    }
    struct span fields[MOST_KEYS];
    take_fields(reader, fields);
    occurrence.fields = fields;
    reader->found = true;
    reader->outputs.count = 0;
    do {
        vector_push(&reader->outputs, take_output(reader));
    } while (reader->fields.size > 0 && !reader->damaged);
    occurrence.outputs = reader->outputs.items;
    occurrence.output_count = reader->outputs.count;
    return check_line(reader, "match", error) ? sink->accept(sink->context, &occurrence, error)
                                              : SINK_FAILED;
}

enum sink_reply shard_reader_replay(struct shard_reader *reader, const struct sink *sink,
                                    struct error *error)
{
    arena_reset(&reader->line_arena);
    struct document document = {.name = take_name(reader), .number = reader->document};
    enum sink_reply reply = check_line(reader, "file", error) ? SINK_GO_ON : SINK_FAILED;
    while (reply == SINK_GO_ON) {
        read_line(reader);
        if (span_is(reader->kind, "length")) {
            document.characters = take_number(reader, UINT64_MAX);
            document.failed = take_number(reader, 1) == 1;
            reply = check_line(reader, "length", error) ? SINK_GO_ON : SINK_FAILED;
            find_document(reader);
            break;
        }
        reply = (span_is(reader->kind, "part") ? replay_part : replay_match)(reader, &document,
                                                                             sink, error);
    }
    if (reply == SINK_FAILED || sink->end(sink->context, &document, error) == SINK_FAILED) {
        return SINK_FAILED;
    }
    return reply;
}

bool shard_reader_add_counts(struct shard_reader *reader, struct tally *tally, struct error *error)
{
    struct collocates *collocates = &tally->neighbours.collocates;
    for (read_line(reader); !at_end(reader); read_line(reader)) {
        arena_reset(&reader->line_arena);
        uint64_t count = take_number(reader, UINT64_MAX);
        struct span name = take_text(reader);
        const char *kind = report_has_collocates(&reader->options) ? "collocate"
                           : span_is(reader->kind, "words")        ? "words"
                                                                   : "count";
        if (span_is(reader->kind, "collocate")) {
            collocates_add(collocates, collocates_number_of(collocates, name), count,
                           take_number(reader, UINT64_MAX));
        } else {
            named_counts_add(span_is(reader->kind, "words") ? &tally->words : &tally->matches, name,
                             count);
        }
        reader->found |= count > 0 && !span_is(reader->kind, "words");
        if (!check_line(reader, kind, error)) {
            return false;
        }
    }
    return true;
}
