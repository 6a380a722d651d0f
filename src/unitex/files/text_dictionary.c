#include "unitex/files/text_dictionary.h"

#include "lexicon/inf.h"
#include "unitex/outputs.h"

struct text_dictionary text_dictionary_start(const struct alphabet *alphabet,
                                             const struct vocabulary *vocabulary,
                                             struct tokens tokens)
{
    return (struct text_dictionary){
        .alphabet = alphabet,
        .vocabulary = vocabulary,
        .tokens = tokens,
        .words = memory_zeroed(vocabulary_count(vocabulary) + 1, sizeof(struct word_state))};
}

static void free_claims(struct claims *claims)
{
    interner_free(&claims->keys);
    vector_free(&claims->priorities);
}

void text_dictionary_free(struct text_dictionary *text)
{
    free(text->words);
    free_claims(&text->runs);
    free_claims(&text->stretches);
    buffer_free(&text->simple);
    buffer_free(&text->compound);
    vector_free(&text->sequences);
    arena_free(&text->arena);
}

static bool claim(struct claims *claims, struct id_list key, enum priority priority)
{
    uint32_t number = interner_add(
        &claims->keys, (struct span){(const char *)key.items, key.count * sizeof *key.items});
    if (number == claims->priorities.count) {
        vector_push(&claims->priorities, (uint8_t)priority);
    }
    return claims->priorities.items[number] == priority;
}

bool text_dictionary_claim(struct text_dictionary *text, struct id_list types, bool compound,
                           enum priority priority)
{
    struct word_state *first = &text->words[types.items[0]];
    if (!compound && first->claim == 0) {
        first->claim = (uint8_t)(priority + 1);
    }
    bool granted = compound ? claim(&text->runs, types, priority) : first->claim == priority + 1;
    for (size_t i = 0; granted && i < types.count; i++) {
        text->words[types.items[i]].known = true;
    }
    return granted;
}

void text_dictionary_add_sequence(struct text_dictionary *text, struct tag_sequence sequence,
                                  enum priority priority)
{
    const uint32_t ends[] = {sequence.start, sequence.end};
    if (claim(&text->stretches, (struct id_list){ends, COUNT_OF(ends)}, priority)) {
        for (uint32_t at = sequence.start; at < sequence.end; at++) {
            text->words[text->tokens.types[at]].tagged = true;
        }
        sequence.text = arena_copy(&text->arena, sequence.text);
        vector_push(&text->sequences, sequence);
    }
}

bool text_dictionary_add_findings(struct text_dictionary *text,
                                  const struct found_forms *found_forms, enum priority priority,
                                  struct error *error)
{
    bool sound = true;
    for (size_t i = 0; i < found_forms->words.count; i++) {
        const struct found_form *word = &found_forms->words.items[i];
        if (text_dictionary_claim(text, (struct id_list){&word->where, 1}, false, priority)) {
            sound &= inf_add_entries(&text->simple, word->form, word->line);
        }
    }
    for (size_t i = 0; i < found_forms->compounds.count; i++) {
        const struct found_form *run = &found_forms->compounds.items[i];
        struct id_list types = {text->tokens.types + run->where, run->length};
        if (text_dictionary_claim(text, types, true, priority)) {
            sound &= inf_add_entries(&text->compound, run->form, run->line);
            text->compound_count++;
        }
    }
    return sound || dictionary_report_damage(found_forms->dictionary, error);
}

static bool is_word(const struct text_dictionary *text, uint32_t type)
{
    return alphabet_is_letter(text->alphabet, utf8_first(vocabulary_text(text->vocabulary, type)));
}

bool text_dictionary_lacks(const struct text_dictionary *text, uint32_t type)
{
    return !text->words[type].known && is_word(text, type);
}

enum { SIMPLE, COMPOUND, UNKNOWN, UNTAGGED, SEQUENCES, STATISTICS };

static void write_words(const struct text_dictionary *text, struct writer *files)
{
    /* What an occurrence of each type adds: to the low half if known, to the high half if not. */
    uint64_t *weights = memory_zeroed(vocabulary_count(text->vocabulary) + 1, sizeof *weights);
    for (uint32_t type = 0; type < vocabulary_count(text->vocabulary); type++) {
        if (text_dictionary_lacks(text, type)) {
            weights[type] = table_pair(1, 0);
            writer_add_line(&files[UNKNOWN], vocabulary_text(text->vocabulary, type));
            if (!text->words[type].tagged) {
                writer_add_line(&files[UNTAGGED], vocabulary_text(text->vocabulary, type));
            }
        } else if (text->words[type].claim != 0 && is_word(text, type)) {
            weights[type] = table_pair(0, 1);
        }
    }
    uint64_t both = 0;
    for (uint32_t at = 0; at < text->tokens.count; at++) {
        both += weights[text->tokens.types[at]];
    }
    free(weights);
    writer_format_line(&files[STATISTICS], "%u", (uint32_t)both);
    writer_format_line(&files[STATISTICS], "%zu", text->compound_count);
    writer_format_line(&files[STATISTICS], "%u", (uint32_t)(both >> 32));
}

static int compare_sequences(const void *first, const void *second)
{
    const struct tag_sequence *a = first;
    const struct tag_sequence *b = second;
    if (a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    return a->end != b->end ? (a->end < b->end) - (a->end > b->end)
                            : span_compare(a->text, b->text);
}

static void write_sequences(struct text_dictionary *text, struct writer *out)
{
    if (text->sequences.count > 0) {
        qsort(text->sequences.items, text->sequences.count, sizeof(struct tag_sequence),
              compare_sequences);
    }
    writer_add_line(out, SPAN("#T"));
    for (size_t i = 0; i < text->sequences.count; i++) {
        struct tag_sequence sequence = text->sequences.items[i];
        struct span last = vocabulary_text(text->vocabulary, text->tokens.types[sequence.end - 1]);
        writer_format_line(out, "%u.0.0 %u.%zu.0 %.*s", sequence.start, sequence.end - 1,
                           utf8_count_units(last) - 1, SPAN_ARGUMENTS(sequence.text));
    }
}

bool text_dictionary_write(struct text_dictionary *text, const char *folder,
                           struct text_format format, struct writer *files, struct error *error)
{
    static const char *const names[TEXT_DICTIONARY_FILES] = {"dlf",      "dlc",      "err",
                                                             "tags_err", "tags.ind", "stat_dic.n"};
    for (size_t i = 0; i < TEXT_DICTIONARY_FILES; i++) {
        if (!outputs_open_in(&files[i], folder, names[i], format, error)) {
            return false;
        }
    }
    outputs_add_lines(&files[SIMPLE], buffer_span(&text->simple));
    outputs_add_lines(&files[COMPOUND], buffer_span(&text->compound));
    write_words(text, files);
    write_sequences(text, &files[SEQUENCES]);
    return true;
}
