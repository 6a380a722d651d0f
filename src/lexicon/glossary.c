#include "lexicon/glossary.h"

enum { MOST_DEAD_ENDS = 1 << 17 };

struct glossary glossary_start(const struct lexicon *lexicon, const struct vocabulary *vocabulary)
{
    return (struct glossary){
        .lexicon = lexicon, .vocabulary = vocabulary, .lookup.alphabet = lexicon->alphabet};
}

void glossary_free(struct glossary *glossary)
{
    vector_free(&glossary->tokens);
    vector_free(&glossary->runs);
    table_free(&glossary->extensions);
    table_free(&glossary->dead_ends);
    lookup_free(&glossary->lookup);
    buffer_free(&glossary->text);
}

/* Fills in the hash, and the shape as far as the letters decide it. In a tag, characters that are
 * not letters have no say in the case. */
static void describe(const struct lexicon *lexicon, struct phrase *phrase, bool tag)
{
    struct folding folding = {0, 1};
    unsigned all = ALPHABET_LOWER | ALPHABET_UPPER;
    unsigned any = 0;
    bool letters = true;
    bool digits = true;
    size_t count = 0;
    for (size_t at = 0; at < phrase->form.size; count++) {
        uint32_t character = utf8_next(phrase->form, &at);
        struct letter letter = alphabet_letter(lexicon->alphabet, character);
        folding_add(&folding, letter);
        all &= letter.cases;
        any |= letter.cases;
        letters &= letter.cases != 0;
        digits &= character >= '0' && character <= '9';
    }
    phrase->hash = folding.hash;
    phrase->scale = folding.scale;
    unsigned first = alphabet_letter(lexicon->alphabet, utf8_first(phrase->form)).cases;
    bool upper = tag ? (any & ALPHABET_LOWER) == 0 : (all & ALPHABET_UPPER) != 0;
    bool lower = tag ? (any & ALPHABET_UPPER) == 0 : (all & ALPHABET_LOWER) != 0;
    if ((first & ALPHABET_UPPER) != 0) {
        phrase->shape |= SHAPE_FIRST | (upper ? SHAPE_UPPER : 0U);
    } else if (lower) {
        phrase->shape |= SHAPE_LOWER;
    }
    phrase->shape |= tag || first != 0 ? SHAPE_WORD : 0U;
    phrase->shape |= digits && !tag ? SHAPE_DIGITS : 0U;
    phrase->shape |= !letters || (lexicon->by_character && count > 1) ? SHAPE_COMPOUND : 0U;
}

static void look_up(struct glossary *glossary, struct phrase *phrase)
{
    phrase->first_entry = (uint32_t)glossary->lookup.entries.count;
    if (lexicon_find(glossary->lexicon, phrase->form, phrase->hash, &glossary->lookup)) {
        phrase->shape |= SHAPE_GOES_ON;
    }
    phrase->entry_count = (uint32_t)glossary->lookup.entries.count - phrase->first_entry;
}

static bool learn_tag(struct glossary *glossary, struct phrase *phrase)
{
    struct entry entry;
    if (!span_starts_with(phrase->form, "{") ||
        entry_parse_tag(phrase->form, &glossary->lookup.arena, &entry) != NULL) {
        return false;
    }
    phrase->form = entry.form;
    phrase->shape |= SHAPE_TAG;
    phrase->first_entry = (uint32_t)glossary->lookup.entries.count;
    phrase->entry_count = 1;
    vector_push(&glossary->lookup.entries, entry);
    describe(glossary->lexicon, phrase, true);
    return true;
}

void glossary_learn(struct glossary *glossary, uint32_t type)
{
    struct span text = vocabulary_text(glossary->vocabulary, type);
    struct phrase phrase = {.form = text, .shape = SHAPE_SEEN};
    if (!learn_tag(glossary, &phrase)) {
        describe(glossary->lexicon, &phrase, false);
        look_up(glossary, &phrase);
        const struct interner *unknown = glossary->lexicon->unknown_words;
        if ((phrase.shape & SHAPE_WORD) == 0) {
            phrase.shape |= span_is(text, " ") ? SHAPE_SPACE : 0U;
            phrase.shape |= span_is(text, "{S}") ? SHAPE_SENTENCE : 0U;
            phrase.shape |= span_is(text, "{STOP}") ? SHAPE_STOP : 0U;
        } else if (phrase.entry_count == 0 &&
                   (unknown == NULL || interner_find(unknown, text) != NONE)) {
            phrase.shape |= SHAPE_UNKNOWN;
        }
    }
    if (type >= glossary->tokens.count) {
        vector_lengthen(&glossary->tokens, vocabulary_count(glossary->vocabulary), 0);
    }
    glossary->tokens.items[type] = phrase;
}

static uint32_t add_run(struct glossary *glossary, struct span start, struct span token)
{
    glossary->text.size = 0;
    buffer_add(&glossary->text, start);
    buffer_add(&glossary->text, token);
    struct phrase run = {.form = buffer_span(&glossary->text), .shape = SHAPE_SEEN};
    describe(glossary->lexicon, &run, false);
    look_up(glossary, &run);
    if (run.entry_count == 0 && (run.shape & SHAPE_GOES_ON) == 0) {
        return NONE;
    }
    run.form = arena_copy(&glossary->lookup.arena, run.form);
    vector_push(&glossary->runs, run);
    return (uint32_t)(glossary->runs.count - 1) | PHRASE_LONG;
}

static uint32_t find_run(struct glossary *glossary, uint32_t phrase, uint32_t type)
{
    const struct phrase *token = glossary_phrase(glossary, type);
    const struct phrase *start = glossary_phrase(glossary, phrase);
    if ((token->shape & (SHAPE_TAG | SHAPE_STOP)) != 0 ||
        !lexicon_may_have(glossary->lexicon, start->hash * token->scale + token->hash)) {
        return NONE;
    }
    uint64_t key = table_pair(phrase, type);
    uint32_t run = table_get(&glossary->extensions, key);
    if (run != NONE || table_get(&glossary->dead_ends, key) != NONE) {
        return run;
    }
    run = add_run(glossary, start->form, token->form);
    if (run != NONE) {
        table_put(&glossary->extensions, key, run);
        return run;
    }
    if (glossary->dead_ends.count >= MOST_DEAD_ENDS) {
        table_clear(&glossary->dead_ends);
    }
    table_put(&glossary->dead_ends, key, 0);
    return NONE;
}

static uint32_t *with_space(struct glossary *glossary, uint32_t phrase)
{
    return (phrase & PHRASE_LONG) != 0 ? &glossary->runs.items[phrase & ~PHRASE_LONG].with_space
                                       : &glossary->tokens.items[phrase].with_space;
}

uint32_t glossary_extend(struct glossary *glossary, uint32_t phrase, uint32_t type)
{
    if ((glossary_phrase(glossary, type)->shape & SHAPE_SPACE) == 0) {
        return find_run(glossary, phrase, type);
    }
    if (*with_space(glossary, phrase) == 0) {
        uint32_t run = find_run(glossary, phrase, type);
        *with_space(glossary, phrase) = run;
    }
    return *with_space(glossary, phrase);
}
