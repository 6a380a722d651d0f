#include "base/interner.h"
#include "base/utf8.h"
#include "grammar/packed.h"

struct packer {
    struct buffer numbers, strings;
    size_t number_count, string_count, unit_count;
    struct interner variables[2]; /* of input, then of output */
};

/* The format's type for each kind of label that has one. */
static const struct {
    enum label_kind kind;
    int32_t type;
} types[] = {
    {LABEL_VARIABLE, 5},        {LABEL_VARIABLE_END, 6},  {LABEL_CAPTURE, 7},
    {LABEL_CAPTURE_END, 8},     {LABEL_CONTEXT, 9},       {LABEL_NEGATED_CONTEXT, 10},
    {LABEL_CONTEXT_END, 11},    {LABEL_LEFT_CONTEXT, 12}, {LABEL_MORPHOLOGY, 13},
    {LABEL_MORPHOLOGY_END, 14}, {LABEL_TEXT_START, 15},   {LABEL_TEXT_END, 16},
};

static void add_little_endian(struct buffer *out, uint64_t value, size_t size)
{
    for (; size > 0; size--, value >>= 8) {
        buffer_add_byte(out, (char)(value & UINT8_MAX));
    }
}

static void encode_number(struct buffer *out, int64_t number)
{
    uint64_t magnitude = (uint64_t)(number < 0 ? -number : number);
    size_t size = 0;
    while (magnitude >> 4 >> 8 * size != 0) {
        size++;
    }
    add_little_endian(out, magnitude << 4 | (number < 0 ? PACKED_NEGATIVE : 0U) | size, 1);
    add_little_endian(out, magnitude >> 4, size);
}

static void add_number(struct packer *packer, int64_t number)
{
    encode_number(&packer->numbers, number);
    packer->number_count++;
}

static void add_string(struct packer *packer, struct span text)
{
    for (size_t at = 0; at < text.size;) {
        uint32_t character = utf8_next(text, &at);
        if (character >= PACKED_FIRST_PAIRED) {
            character -= PACKED_FIRST_PAIRED;
            buffer_add_character(&packer->strings,
                                 PACKED_HIGH_SURROGATE + character / PACKED_SURROGATE_COUNT);
            character = PACKED_LOW_SURROGATE + character % PACKED_SURROGATE_COUNT;
        }
        buffer_add_character(&packer->strings, character);
    }
    buffer_add_byte(&packer->strings, '\0');
    packer->string_count++;
    packer->unit_count += utf8_count_units(text);
}

static void add_state(struct packer *packer, const struct grammar *grammar, uint32_t number)
{
    struct state state = grammar->states.items[number];
    bool initial = grammar->graphs.items[state.graph].initial == number;
    add_number(packer, (state.final ? PACKED_FINAL : 0) | (initial ? PACKED_INITIAL : 0));
    struct transition_range range = grammar_transitions(grammar, number);
    add_number(packer, range.end - range.first);
    while (range.end > range.first) {
        const struct transition *next = --range.end;
        add_number(packer, transition_calls(next) ? -1 - (int64_t)transition_callee(next)
                                                  : (int64_t)next->label);
        add_number(packer, next->target);
    }
}

static void add_label(struct packer *packer, const struct label *label)
{
    int32_t type = 0;
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        type = types[i].kind == label->kind ? types[i].type : type;
    }
    bool captures = label->kind == LABEL_CAPTURE || label->kind == LABEL_CAPTURE_END;
    bool names = captures || label->kind == LABEL_VARIABLE || label->kind == LABEL_VARIABLE_END;
    struct span filter = label_filter(label);
    struct span output = label_output(label);
    add_number(packer, (type != 0 ? PACKED_TYPE : 0) | (names ? PACKED_VARIABLE : 0) |
                           (label_respects_case(label) ? PACKED_CONTROL : 0) |
                           (filter.size > 0 ? PACKED_FILTER : 0) |
                           (output.size > 0 ? PACKED_OUTPUT : 0));
    if (type != 0) {
        add_number(packer, type);
    }
    if (label_respects_case(label)) {
        add_number(packer, PACKED_RESPECTS_CASE);
    }
    add_string(packer, label_input(label).size > 0 ? label_input(label) : SPAN("<TOKEN>"));
    if (filter.size > 0) {
        add_string(packer, filter);
    }
    if (output.size > 0) {
        add_string(packer, output);
    }
    if (names) {
        add_string(packer, label_name(label));
        interner_add(&packer->variables[captures], label_name(label));
    }
}

static int compare_names(const void *a, const void *b)
{
    return span_compare(*(const struct span *)a, *(const struct span *)b);
}

/* Frees `names`, whose order this upsets. */
static void add_variables(struct packer *packer, struct interner *names)
{
    add_number(packer, interner_count(names));
    if (interner_count(names) > 0) {
        qsort(names->strings.items, names->strings.count, sizeof(struct span), compare_names);
    }
    for (uint32_t i = 0; i < interner_count(names); i++) {
        add_string(packer, interner_text(names, i));
    }
    interner_free(names);
}

static void add_grammar(struct packer *packer, const struct grammar *grammar)
{
    add_number(packer, (int64_t)grammar->graphs.count);
    add_number(packer, (int64_t)grammar->states.count);
    add_number(packer, (int64_t)grammar->labels.count);
    for (uint32_t state = 0; state < grammar->states.count; state++) {
        add_state(packer, grammar, state);
    }
    for (size_t label = 0; label < grammar->labels.count; label++) {
        add_label(packer, &grammar->labels.items[label]);
    }
    add_number(packer, 0);
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        add_number(packer, grammar->graphs.items[graph].initial);
        add_string(packer, grammar->graphs.items[graph].name);
    }
    add_number(packer, 0);
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        add_number(packer,
                   grammar_graph_end(grammar, graph) - grammar->graphs.items[graph].initial);
    }
    add_variables(packer, &packer->variables[0]);
    add_variables(packer, &packer->variables[1]);
    /* A debug build has a footer: its version, its size, and the flag. */
    for (int i = 0; grammar->debug && i < 3; i++) {
        add_number(packer, 1);
    }
}

bool grammar_write_packed(const struct grammar *grammar, const char *path, struct error *error)
{
    const size_t word = 4;
    struct packer packer = {0};
    add_grammar(&packer, grammar);
    struct buffer count = {0};
    encode_number(&count, (int64_t)packer.number_count);
    struct buffer out = {0};
    buffer_add(&out, PACKED_MAGIC);
    buffer_add_byte(&out, PACKED_VERSION);
    add_little_endian(&out, count.size + packer.numbers.size, word);
    add_little_endian(&out, 2 * word + packer.strings.size, word);
    add_little_endian(&out, 0, PACKED_HEADER_SIZE - out.size);
    buffer_add(&out, buffer_span(&count));
    buffer_add(&out, buffer_span(&packer.numbers));
    add_little_endian(&out, packer.string_count, word);
    add_little_endian(&out, packer.unit_count, word);
    buffer_add(&out, buffer_span(&packer.strings));
    bool saved = writer_save(path, (struct text_format){0}, buffer_span(&out), error);
    buffer_free(&out);
    buffer_free(&count);
    buffer_free(&packer.numbers);
    buffer_free(&packer.strings);
    return saved;
}
