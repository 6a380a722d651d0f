/* Reads the text form of a .fst2, which man 5 fst2 describes. */
#include "grammar/packed.h"

enum { LARGEST_NUMBER = 200000000 };
/* Bytes of a large file for each. */
enum { TYPICAL_STATE = 16, TYPICAL_TRANSITION = 10, TYPICAL_LABEL = 112 };

struct reader {
    struct grammar *grammar;
    struct lines lines;
    size_t graph_count;
    /* The highest label and target used so far, plus one, and the lines that use them. */
    uint32_t labels_needed, states_needed;
    size_t label_line, state_line;
    struct error *error;
};

static bool fail(const struct reader *reader, size_t line, const char *cause)
{
    return error_input(reader->error, "%s:%zu: %s", reader->grammar->name, MAX(line, 1), cause);
}

static bool fail_here(const struct reader *reader, const char *cause)
{
    return fail(reader, reader->lines.number, cause);
}

static bool next_line(struct reader *reader, struct span *line)
{
    do {
        if (!lines_next(&reader->lines, line)) {
            return fail_here(reader, "the file is cut short");
        }
    } while (line->size == 0);
    return true;
}

/* Reads digits, and the blanks after them. */
static bool read_number(const char **at, const char *end, uint32_t *number)
{
    const char *next = *at;
    uint32_t value = 0;
    for (; next < end && *next >= '0' && *next <= '9' && value < LARGEST_NUMBER; next++) {
        value = value * 10 + (uint32_t)(*next - '0');
    }
    bool read = next > *at && (next == end || *next == ' ' || *next == '\t');
    while (next < end && (*next == ' ' || *next == '\t')) {
        next++;
    }
    *at = next;
    *number = value;
    return read;
}

static bool read_state(struct reader *reader, struct span line, uint32_t initial)
{
    grammar_add_state(reader->grammar, line.data[0] == 't');
    const char *at = line.data + 1;
    const char *end = line.data + line.size;
    while (at < end && (*at == ' ' || *at == '\t')) {
        at++;
    }
    while (at < end) {
        bool calls = *at == '-';
        at += calls;
        uint32_t label = 0;
        uint32_t target = 0;
        if (!read_number(&at, end, &label) || !read_number(&at, end, &target)) {
            return fail_here(reader, "expected pairs of a label's number and a state's number");
        }
        if (calls && (label == 0 || label > reader->graph_count)) {
            return fail_here(reader, "a transition calls a graph that the file does not have");
        }
        if (!calls && label >= reader->labels_needed) {
            reader->labels_needed = label + 1;
            reader->label_line = reader->lines.number;
        }
        if (target >= reader->states_needed) {
            reader->states_needed = target + 1;
            reader->state_line = reader->lines.number;
        }
        grammar_add_transition(reader->grammar, calls ? (label - 1) | TRANSITION_CALL : label,
                               initial + target);
    }
    return true;
}

static bool read_graph(struct reader *reader)
{
    struct grammar *grammar = reader->grammar;
    struct span line;
    if (!next_line(reader, &line)) {
        return false;
    }
    const char *at = line.data + 1;
    uint32_t number = 0;
    if (line.data[0] != '-' || !read_number(&at, line.data + line.size, &number) ||
        number != grammar->graphs.count + 1) {
        return error_input(reader->error, "%s:%zu: expected the heading of graph -%zu",
                           grammar->name, reader->lines.number, grammar->graphs.count + 1);
    }
    grammar_add_graph(grammar, span_from(line, (size_t)(at - line.data)));
    uint32_t initial = (uint32_t)grammar->states.count;
    reader->states_needed = 0;
    while (next_line(reader, &line)) {
        if (line.data[0] == 'f' && span_trim(line).size == 1) {
            if (grammar->states.count == initial) {
                return fail_here(reader, "the graph has no state");
            }
            return initial + reader->states_needed <= grammar->states.count ||
                   fail(reader, reader->state_line,
                        "a transition leads to a state that the graph does not have");
        }
        if (line.data[0] != ':' && line.data[0] != 't') {
            return fail_here(reader, "expected a state (':' or 't'), or 'f' to end the graph");
        }
        if (!read_state(reader, line, initial)) {
            return false;
        }
    }
    return false;
}

static bool read_labels(struct reader *reader)
{
    for (struct span line; next_line(reader, &line);) {
        if (line.data[0] == 'f') {
            return reader->labels_needed <= reader->grammar->labels.count ||
                   fail(reader, reader->label_line,
                        "a transition has a label that the file does not list");
        }
        if (line.size < 2 || (line.data[0] != '%' && line.data[0] != '@')) {
            return fail_here(reader, "expected a label ('%' or '@'), or 'f' to end the file");
        }
        grammar_add_label(reader->grammar, line);
    }
    return false;
}

static bool read_header(struct reader *reader)
{
    bool padded = lines_are_padded(reader->lines.rest);
    struct span line = {0};
    if (!next_line(reader, &line)) {
        return false;
    }
    line = span_trim(line);
    if (span_is(line, "#Unigraph")) {
        return fail_here(reader, "this is a graph's source, not a .fst2: compile it first");
    }
    reader->grammar->debug = span_starts_with(line, "d");
    uint64_t count = 0;
    if (!span_to_number(span_from(line, reader->grammar->debug), &count)) {
        return fail_here(reader, "not a .fst2: expected the number of graphs");
    }
    if (padded) {
        return fail_here(reader, "spaces were added to every line, which changes the labels");
    }
    reader->graph_count = (size_t)count;
    return count > 0 || fail_here(reader, "the grammar has no graph");
}

static struct grammar *grammar_parse_fst2(struct span text, const char *name, struct error *error)
{
    struct reader reader = {.grammar = grammar_new(name), .lines = {.rest = text}, .error = error};
    bool read = text.size < INT32_MAX ? read_header(&reader)
                                      : error_set(error, ERROR_LIMIT, "%s: over 2 GiB", name);
    if (read) {
        /* Growing step by step would touch twice the memory. */
        vector_reserve(&reader.grammar->states, text.size / TYPICAL_STATE);
        vector_reserve(&reader.grammar->transitions, text.size / TYPICAL_TRANSITION);
        vector_reserve(&reader.grammar->labels, text.size / TYPICAL_LABEL);
    }
    while (read && reader.grammar->graphs.count < reader.graph_count) {
        read = read_graph(&reader);
    }
    if (!read || !read_labels(&reader)) {
        grammar_free(reader.grammar);
        return NULL;
    }
    return reader.grammar;
}

/* Where the ASCII `text` next stands in bytes whose characters have `width` bytes each. */
static size_t find_ascii(struct span bytes, size_t from, const char *text, size_t width)
{
    size_t size = strlen(text);
    size_t low_byte = width == 2 && (bytes.data[0] == '\xFE' || bytes.data[0] == '\0');
    for (size_t at = from; at + size * width <= bytes.size; at += width) {
        size_t same = 0;
        while (same < size * width &&
               bytes.data[at + same] == (same % width == low_byte ? text[same / width] : '\0')) {
            same++;
        }
        if (same == size * width) {
            return at;
        }
    }
    return bytes.size;
}

/* Unitex stops at the "f" after the labels, so what follows need not even be text. */
static struct span without_tail(struct span bytes)
{
    struct span head = span_slice(bytes, 0, MIN(bytes.size, 4));
    size_t width = span_find_byte(head, '\0') < head.size ? 2 : 1;
    size_t end = find_ascii(bytes, find_ascii(bytes, 0, "\n%", width), "\nf", width);
    return span_slice(bytes, 0, MIN(end + 2 * width, bytes.size));
}

struct grammar *grammar_decode_fst2(struct span bytes, const char *name,
                                    const struct decoding *decoding, struct error *error)
{
    if (packed_is_packed(bytes)) {
        return grammar_parse_packed(bytes, name, error);
    }
    struct buffer storage = {0};
    struct span text = {0};
    bool decoded = encoding_decode(bytes, name, decoding, &storage, &text, error);
    if (!decoded && without_tail(bytes).size < bytes.size) {
        storage.size = 0;
        decoded = encoding_decode(without_tail(bytes), name, decoding, &storage, &text, error);
    }
    struct grammar *grammar = decoded ? grammar_parse_fst2(text, name, error) : NULL;
    buffer_free(&storage);
    return grammar;
}

struct grammar *grammar_read_fst2(const char *path, const struct decoding *decoding,
                                  struct error *error)
{
    struct file file;
    if (!file_read_bytes(&file, path, decoding->expansion, error)) {
        return NULL;
    }
    struct grammar *grammar = grammar_decode_fst2(file.content, path, decoding, error);
    file_close(&file);
    return grammar;
}
