#include "lexicon/compress.h"

#include "lexicon/form_automaton.h"
#include "lexicon/inf.h"

/* A line of several codes is interned as this, since the text of each list on the way to it would
 * take quadratic room. No code starts with a comma. */
struct list {
    uint32_t mark, earlier_codes, last_code;
};

enum { LIST_MARK = 0x2C2C2C2C };

void compressor_add(struct compressor *compressor, const struct entry *entry)
{
    struct entry turned = {entry->lemma, entry->form, entry->codes};
    entry = compressor->flip ? &turned : entry;
    struct buffer *text = &compressor->text;
    text->size = 0;
    inf_add_code(text, entry, compressor->semitic);
    uint32_t code = interner_add(&compressor->lines, buffer_span(text));
    uint32_t form = interner_add(&compressor->forms, entry->form);
    if (form == compressor->line_of.count) {
        vector_push(&compressor->line_of, code);
        return;
    }
    uint32_t *line = &compressor->line_of.items[form];
    if (*line == code || table_get(&compressor->listed, table_pair(form, code)) != NONE) {
        return;
    }
    table_put(&compressor->listed, table_pair(form, *line), 0);
    table_put(&compressor->listed, table_pair(form, code), 0);
    struct list list = {LIST_MARK, *line, code};
    *line = interner_add(&compressor->lines, (struct span){(const char *)&list, sizeof list});
}

/* Adds `line`, whose form and lemma take `size` bytes, with `sign` for each bare "=" there. */
static void add_variant(struct compressor *compressor, struct span line, size_t size, char sign)
{
    struct buffer *variant = &compressor->variant;
    variant->size = 0;
    buffer_add(variant, line);
    for (size_t at = 0; at < size; at++) {
        if (line.data[at] == '=') {
            variant->data[at] = sign;
        }
        at += line.data[at] == '\\';
    }
    struct entry entry;
    if (entry_split(buffer_span(variant), &compressor->scratch, &entry) == NULL) {
        compressor_add(compressor, &entry);
    }
}

const char *compressor_add_line(struct compressor *compressor, struct span line)
{
    arena_reset(&compressor->scratch);
    struct entry entry;
    const char *fault = entry_parse(line, &compressor->scratch, &entry);
    if (fault != NULL) {
        return fault;
    }
    struct span words = span_slice(line, 0, (size_t)(entry.codes.data - line.data));
    if (span_find_byte(words, '=') < words.size && span_find_unescaped(words, "=") < words.size) {
        add_variant(compressor, line, words.size, ' ');
        add_variant(compressor, line, words.size, '-');
    } else {
        compressor_add(compressor, &entry);
    }
    return NULL;
}

void compressor_free(struct compressor *compressor)
{
    interner_free(&compressor->forms);
    interner_free(&compressor->lines);
    vector_free(&compressor->line_of);
    table_free(&compressor->listed);
    buffer_free(&compressor->text);
    buffer_free(&compressor->variant);
    arena_free(&compressor->scratch);
}

static struct span spell_line(const struct compressor *compressor, uint32_t line,
                              struct arena *arena)
{
    id_vector codes = {0};
    while (span_starts_with(interner_text(&compressor->lines, line), ",")) {
        struct list list;
        memcpy(&list, interner_text(&compressor->lines, line).data, sizeof list);
        vector_push(&codes, list.last_code);
        line = list.earlier_codes;
    }
    struct buffer text = {0};
    buffer_add(&text, interner_text(&compressor->lines, line));
    while (codes.count > 0) {
        buffer_add_byte(&text, ',');
        buffer_add(&text, interner_text(&compressor->lines, vector_pop(&codes)));
    }
    struct span spelt = arena_copy(arena, buffer_span(&text));
    buffer_free(&text);
    vector_free(&codes);
    return spelt;
}

/* Numbers the lines that some form ends with. As in Unitex, the last ones fill the gaps. */
static uint32_t *number_lines(const struct compressor *compressor, struct compressed *compressed)
{
    uint32_t end = interner_count(&compressor->lines);
    uint32_t *numbers = memory_zeroed(end + 1, sizeof *numbers);
    for (size_t form = 0; form < compressor->line_of.count; form++) {
        numbers[compressor->line_of.items[form]] = NONE;
    }
    for (uint32_t place = 0; place < end; place++) {
        uint32_t line = place;
        while (numbers[line] != NONE && end > place + 1) {
            line = --end;
        }
        if (numbers[line] == NONE) {
            numbers[line] = place;
            vector_push(&compressed->inf, spell_line(compressor, line, &compressed->arena));
        }
    }
    return numbers;
}

static int compare_words(const void *a, const void *b)
{
    return span_compare(((const struct form_automaton_word *)a)->form,
                        ((const struct form_automaton_word *)b)->form);
}

bool compressor_finish(const struct compressor *compressor, enum bin_format format,
                       struct compressed *compressed, struct error *error)
{
    uint32_t *numbers = number_lines(compressor, compressed);
    uint32_t count = interner_count(&compressor->forms);
    struct form_automaton_word *words = memory_zeroed(count + 1, sizeof *words);
    for (uint32_t form = 0; form < count; form++) {
        words[form] = (struct form_automaton_word){interner_text(&compressor->forms, form),
                                                   numbers[compressor->line_of.items[form]]};
    }
    qsort(words, count, sizeof *words, compare_words);
    struct form_automaton automaton = {0};
    form_automaton_build(&automaton, words, count,
                         format == BIN_FORMAT_BIN2 ? compressed->inf.items : NULL);
    bool done = form_automaton_write_bin(&automaton, format, compressed, error);
    form_automaton_free(&automaton);
    free(words);
    free(numbers);
    return done;
}

void compressed_free(struct compressed *compressed)
{
    buffer_free(&compressed->bin);
    vector_free(&compressed->inf);
    arena_free(&compressed->arena);
    *compressed = (struct compressed){0};
}
