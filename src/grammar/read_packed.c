#include "base/utf8.h"
#include "grammar/packed.h"

/* After the first fault, numbers read as 0 and strings as empty. */
struct reader {
    struct grammar *grammar;
    struct span numbers, strings;
    const char *fault;
    struct buffer text;
};

static void require(struct reader *reader, bool condition, const char *fault)
{
    if (!condition && reader->fault == NULL) {
        reader->fault = fault;
    }
}

static uint64_t little_endian(struct span bytes)
{
    uint64_t value = 0;
    for (size_t at = bytes.size; at > 0; at--) {
        value = value << 8 | (unsigned char)bytes.data[at - 1];
    }
    return value;
}

static int32_t read_number(struct reader *reader)
{
    struct span bytes = reader->numbers;
    unsigned first = bytes.size > 0 ? (unsigned char)bytes.data[0] : 0;
    size_t size = 1 + first % PACKED_NEGATIVE;
    require(reader, size <= bytes.size, "it is cut short");
    if (reader->fault != NULL) {
        return 0;
    }
    reader->numbers = span_from(bytes, size);
    uint64_t value = little_endian(span_slice(bytes, 1, size)) << 4 | first >> 4;
    require(reader, value <= INT32_MAX, "a number is too large");
    int32_t magnitude = (int32_t)(value & INT32_MAX);
    return (first & PACKED_NEGATIVE) != 0 ? -magnitude : magnitude;
}

/* Each thing counted takes a byte at least. */
static uint32_t read_count(struct reader *reader)
{
    int32_t count = read_number(reader);
    require(reader, count >= 0 && (size_t)count <= reader->numbers.size + reader->strings.size,
            "a count is out of range");
    return reader->fault == NULL ? (uint32_t)count : 0;
}

/* Unitex writes each surrogate as a character, which a check of the whole string would refuse. */
static uint32_t read_character(struct reader *reader, struct span string, size_t *at)
{
    size_t start = *at;
    uint32_t character = utf8_next(string, at);
    char bytes[UTF8_LONGEST];
    struct span spelt = {bytes, utf8_encode(MIN(character, UTF8_LAST), bytes)};
    require(reader, span_equals(spelt, span_slice(string, start, *at)), "a string is not in UTF-8");
    return character;
}

/* Adds the next string to the reader's text. */
static void read_string(struct reader *reader)
{
    struct span rest = reader->strings;
    bool absent = rest.size > 0 && (unsigned char)rest.data[0] == PACKED_NO_STRING;
    struct span string = span_slice(rest, 0, absent ? 0 : span_find_byte(rest, '\0'));
    require(reader, string.size < rest.size, "it is cut short");
    if (reader->fault != NULL) {
        return;
    }
    reader->strings = span_from(rest, string.size + 1);
    for (size_t at = 0; at < string.size;) {
        uint32_t character = read_character(reader, string, &at);
        uint32_t high = character - PACKED_HIGH_SURROGATE;
        uint32_t low = utf8_first(span_from(string, at)) - PACKED_LOW_SURROGATE;
        if (high < PACKED_SURROGATE_COUNT && low < PACKED_SURROGATE_COUNT) {
            character = PACKED_FIRST_PAIRED + high * PACKED_SURROGATE_COUNT + low;
            read_character(reader, string, &at);
        }
        buffer_add_character(&reader->text, character);
    }
}

static void read_state(struct reader *reader, uint32_t graph_count, uint32_t label_count)
{
    struct grammar *grammar = reader->grammar;
    grammar_add_state(grammar, (read_number(reader) & PACKED_FINAL) != 0);
    size_t first = grammar->transitions.count;
    for (uint32_t left = read_count(reader); left > 0 && reader->fault == NULL; left--) {
        int32_t number = read_number(reader);
        uint32_t label = number < 0 ? ~(uint32_t)number : (uint32_t)number;
        require(reader, label < (number < 0 ? graph_count : label_count),
                "a transition has a label or a graph that the file does not have");
        grammar_add_transition(grammar, number < 0 ? label | TRANSITION_CALL : label,
                               (uint32_t)read_number(reader));
    }
    vector_reverse(&grammar->transitions, first);
}

static void read_label(struct reader *reader)
{
    static const int32_t unused_numbers[] = {PACKED_FILTER_NUMBER, PACKED_META,
                                             PACKED_PATTERN_NUMBER, PACKED_COMPOUND_NUMBER};
    int32_t parts = read_number(reader);
    if ((parts & PACKED_TYPE) != 0) {
        read_number(reader);
    }
    int32_t control = (parts & PACKED_CONTROL) != 0 ? read_number(reader) : 0;
    reader->text.size = 0;
    buffer_add_byte(&reader->text, (control & PACKED_RESPECTS_CASE) != 0 ? '@' : '%');
    read_string(reader);
    if ((parts & PACKED_FILTER) != 0) {
        read_string(reader);
    }
    require(reader, reader->text.size > 1, "a label is empty");
    if ((parts & PACKED_OUTPUT) != 0) {
        buffer_add_byte(&reader->text, '/');
        read_string(reader);
    }
    if (reader->fault == NULL) {
        grammar_add_label(reader->grammar, buffer_span(&reader->text));
    }
    if ((parts & PACKED_VARIABLE) != 0) {
        read_string(reader);
    }
    for (size_t i = 0; i < COUNT_OF(unused_numbers); i++) {
        if ((parts & unused_numbers[i]) != 0) {
            read_number(reader);
            parts ^= unused_numbers[i];
        }
    }
    require(reader, parts >= 0 && parts < 2 * PACKED_FILTER, "a label has an unknown part");
}

static void read_graphs(struct reader *reader, uint32_t count)
{
    struct grammar *grammar = reader->grammar;
    /* Both lists of numbers start with one for a graph 0, which does not exist. */
    read_number(reader);
    for (uint32_t graph = 0; graph < count && reader->fault == NULL; graph++) {
        uint32_t initial = (uint32_t)read_number(reader);
        require(reader,
                initial < grammar->states.count &&
                    (graph == 0 ? initial == 0 : initial > vector_last(&grammar->graphs).initial),
                "a graph's states are out of range");
        reader->text.size = 0;
        read_string(reader);
        grammar_add_graph(grammar, buffer_span(&reader->text));
        vector_last(&grammar->graphs).initial = initial;
    }
    read_number(reader);
    for (uint32_t graph = 0; graph < count && reader->fault == NULL; graph++) {
        uint32_t initial = grammar->graphs.items[graph].initial;
        uint32_t end = grammar_graph_end(grammar, graph);
        require(reader, (uint32_t)read_number(reader) == end - initial,
                "a graph's states are out of range");
        for (uint32_t state = initial; state < end; state++) {
            grammar->states.items[state].graph = graph & INT32_MAX;
        }
        struct transition_range range = grammar_graph_transitions(grammar, graph);
        for (const struct transition *next = range.first; next < range.end; next++) {
            require(reader, next->target >= initial && next->target < end,
                    "a transition leads to a state that its graph does not have");
        }
    }
}

static void read_grammar(struct reader *reader)
{
    read_number(reader); /* how many follow */
    uint32_t graph_count = read_count(reader);
    uint32_t state_count = read_count(reader);
    uint32_t label_count = read_count(reader);
    require(reader, graph_count > 0, "it has no graph");
    for (uint32_t i = 0; i < state_count && reader->fault == NULL; i++) {
        read_state(reader, graph_count, label_count);
    }
    for (uint32_t i = 0; i < label_count && reader->fault == NULL; i++) {
        read_label(reader);
    }
    read_graphs(reader, graph_count);
    /* The counts of input and output variables, whose names the labels have told. */
    read_count(reader);
    read_count(reader);
    if (reader->numbers.size > 0 && read_number(reader) > 0 && read_number(reader) > 0) {
        reader->grammar->debug = read_number(reader) != 0;
    }
}

struct grammar *grammar_parse_packed(struct span bytes, const char *name, struct error *error)
{
    enum { SIZES = 8, WORD = 4 };
    struct reader reader = {.grammar = grammar_new(name)};
    require(&reader, bytes.size >= PACKED_HEADER_SIZE, "it is cut short");
    require(&reader, bytes.size < INT32_MAX, "it is over 2 GiB");
    if (reader.fault == NULL) {
        uint64_t middle =
            PACKED_HEADER_SIZE + little_endian(span_slice(bytes, SIZES, SIZES + WORD));
        uint64_t end = middle + little_endian(span_slice(bytes, SIZES + WORD, SIZES + 2 * WORD));
        require(&reader, middle + 2 * (size_t)WORD <= end && end <= bytes.size, "it is cut short");
        if (reader.fault == NULL) {
            reader.numbers = span_slice(bytes, PACKED_HEADER_SIZE, (size_t)middle);
            reader.strings = span_slice(bytes, (size_t)middle + 2 * (size_t)WORD, (size_t)end);
            read_grammar(&reader);
        }
    }
    buffer_free(&reader.text);
    if (reader.fault != NULL) {
        error_describe(error, ERROR_INPUT, "%s: a damaged packed .fst2: %s", name, reader.fault);
        grammar_free(reader.grammar);
        return NULL;
    }
    return reader.grammar;
}
