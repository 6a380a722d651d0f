#include "lexicon/glossary.h"

#include "lexicon/spellings.h"

enum { DEAD_END_BITS = 15 };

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
    table_free(&glossary->twins);
    vector_free(&glossary->trails);
    vector_free(&glossary->footings);
    free(glossary->dead_ends);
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
    struct span form = phrase->form;
    for (size_t at = 0; at < form.size;) {
        struct letter letter = alphabet_letter(lexicon->alphabet, utf8_next(form, &at));
        folding_add(&folding, letter);
        all &= letter.cases;
        any |= letter.cases;
        letters &= letter.cases != 0;
    }
    size_t digits = 0;
    while (digits < form.size && form.data[digits] >= '0' && form.data[digits] <= '9') {
        digits++;
    }
    phrase->sign = lookup_sign(lexicon->alphabet, utf8_first(phrase->form));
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
    phrase->shape |= digits == form.size && !tag ? SHAPE_DIGITS : 0U;
    phrase->shape |=
        !letters || (lexicon->by_character && utf8_count(form) > 1) ? SHAPE_COMPOUND : 0U;
}

static void look_up(struct glossary *glossary, struct phrase *phrase)
{
    phrase->first_entry = (uint32_t)glossary->lookup.entries.count;
    if (lexicon_find(glossary->lexicon, phrase->form, phrase->hash, &glossary->lookup)) {
        phrase->shape |= SHAPE_GOES_ON;
    }
    phrase->entry_count = (uint32_t)glossary->lookup.entries.count - phrase->first_entry;
}

static bool take_supply(struct glossary *glossary, uint32_t type, struct phrase *phrase)
{
    entry_vector *entries = &glossary->lookup.entries;
    phrase->first_entry = (uint32_t)entries->count;
    bool known = glossary->supply.add != NULL &&
                 glossary->supply.add(glossary->supply.context, type, entries);
    phrase->entry_count = (uint32_t)entries->count - phrase->first_entry;
    return known;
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
        if (!take_supply(glossary, type, &phrase)) {
            look_up(glossary, &phrase);
        }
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

/* Adds the footings that `text` leads to from one, and tells whether a form ends at any. */
static bool follow_spelling(struct glossary *glossary, struct footing from, struct span text)
{
    struct lookup *lookup = &glossary->lookup;
    lookup->places.count = 0;
    lookup_follow(lookup, glossary->lexicon->sources.items[from.source].dictionary,
                  &(struct lookup_place){.state = from.state, .final = true}, text);
    bool final = false;
    for (size_t i = 0; i < lookup->places.count; i++) {
        const struct lookup_place *place = &lookup->places.items[i];
        final |= place->final;
        if (place->next != 0) {
            vector_push(&glossary->footings,
                        (struct footing){place->next, from.source, place->state});
        }
    }
    return final;
}

static bool follow(struct glossary *glossary, struct footing from, struct span text)
{
    const struct dictionary *dictionary = glossary->lexicon->sources.items[from.source].dictionary;
    bool final = false;
    for (struct spellings all = spellings_of(text, dictionary);
         spellings_next(&all, &glossary->text, &text);) {
        final |= follow_spelling(glossary, from, text);
    }
    return final;
}

/* Where a dictionary goes on with a typographic character, a respelt text has a plain one. */
static uint64_t with_plain_signs(const struct alphabet *alphabet, uint64_t next)
{
    static const uint32_t pairs[][2] = {{U'’', '\''}, {U'œ', 'o'}, {U'Œ', 'O'}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        next |= (next >> lookup_sign(alphabet, pairs[i][0]) & 1)
                << lookup_sign(alphabet, pairs[i][1]);
    }
    return next;
}

/* Makes a trail of the footings from `first` on. A word list may go on with anything. */
static uint32_t add_trail(struct glossary *glossary, size_t first)
{
    const struct lexicon *lexicon = glossary->lexicon;
    struct trail trail = {0, (uint32_t)first, (uint32_t)(glossary->footings.count - first)};
    for (size_t i = first; i < glossary->footings.count; i++) {
        struct footing *footing = &glossary->footings.items[i];
        if (lexicon->respelt) {
            footing->next = with_plain_signs(lexicon->alphabet, footing->next);
        }
        /* The sign of an accented letter is not always that of the letter under the accent. */
        if (lexicon->sources.items[footing->source].dictionary->decomposed) {
            footing->next |= ((uint64_t)1 << LOOKUP_LETTER_SIGNS) - 1;
        }
        trail.next |= footing->next;
    }
    for (size_t i = 0; i < lexicon->sources.count; i++) {
        trail.next |= lexicon->sources.items[i].list != NULL ? UINT64_MAX : 0;
    }
    vector_lengthen(&glossary->trails, 1, 0);
    vector_push(&glossary->trails, trail);
    return (uint32_t)(glossary->trails.count - 1);
}

static uint32_t trail_from_roots(struct glossary *glossary, struct span form)
{
    size_t first = glossary->footings.count;
    for (uint32_t source = 0; source < glossary->lexicon->sources.count; source++) {
        const struct dictionary *dictionary = glossary->lexicon->sources.items[source].dictionary;
        if (dictionary != NULL) {
            follow(glossary, (struct footing){0, source, dictionary->root}, form);
        }
    }
    return add_trail(glossary, first);
}

static bool is_listed(const struct lexicon *lexicon, uint64_t hash)
{
    for (size_t i = 0; i < lexicon->sources.count; i++) {
        const struct word_list *list = lexicon->sources.items[i].list;
        if (list != NULL && word_list_form(list, hash) != NULL) {
            return true;
        }
    }
    return false;
}

static uint32_t add_run(struct glossary *glossary, const struct phrase *start,
                        const struct phrase *token, bool listed)
{
    struct trail trail = glossary->trails.items[start->trail];
    size_t first = glossary->footings.count;
    bool final = false;
    for (uint32_t i = 0; i < trail.footing_count; i++) {
        struct footing footing = glossary->footings.items[trail.first_footing + i];
        final |= (footing.next >> token->sign & 1) != 0 && follow(glossary, footing, token->form);
    }
    bool goes_on = false;
    for (size_t i = first; i < glossary->footings.count; i++) {
        uint64_t others = glossary->footings.items[i].next >> LOOKUP_LETTER_SIGNS;
        goes_on |= lexicon_goes_on(glossary->lexicon, token->form,
                                   others != 0 ? GOES_ON_WITH_OTHER : GOES_ON_WITH_LETTER);
    }
    if (!final && !goes_on && !listed) {
        glossary->footings.count = first;
        return NONE;
    }
    glossary->text.size = 0;
    buffer_add(&glossary->text, start->form);
    buffer_add(&glossary->text, token->form);
    struct phrase run = {.form = arena_copy(&glossary->lookup.arena, buffer_span(&glossary->text)),
                         .shape = SHAPE_SEEN | (goes_on ? SHAPE_GOES_ON : 0U),
                         .trail = add_trail(glossary, first)};
    describe(glossary->lexicon, &run, false);
    if (final || listed) {
        look_up(glossary, &run);
    }
    vector_push(&glossary->runs, run);
    return (uint32_t)(glossary->runs.count - 1) | PHRASE_LONG;
}

static uint32_t find_run(struct glossary *glossary, uint32_t phrase, uint32_t type)
{
    const struct phrase *token = glossary_phrase(glossary, type);
    const struct phrase *start = glossary_phrase(glossary, phrase);
    uint64_t hash = start->hash * token->scale + token->hash;
    if ((token->shape & (SHAPE_TAG | SHAPE_STOP)) != 0 ||
        !lexicon_may_have(glossary->lexicon, hash)) {
        return NONE;
    }
    if (start->trail == 0) {
        glossary->tokens.items[phrase].trail = trail_from_roots(glossary, start->form);
    }
    const struct trail *trail = &glossary->trails.items[start->trail];
    if ((trail->next >> token->sign & 1) == 0) {
        return NONE;
    }
    bool listed = is_listed(glossary->lexicon, hash);

    if (glossary->dead_ends == NULL) {
        glossary->dead_ends =
            memory_zeroed((size_t)1 << DEAD_END_BITS, sizeof *glossary->dead_ends);
    }
    uint64_t key = table_pair(phrase, type);
    uint64_t *dead_end = &glossary->dead_ends[hash_combine(0, key) >> (64 - DEAD_END_BITS)];
    if (*dead_end == ~key) {
        return NONE;
    }
    uint32_t run = table_get(&glossary->extensions, key);
    if (run != NONE) {
        return run;
    }
    run = add_run(glossary, start, token, listed);
    if (run != NONE) {
        table_put(&glossary->extensions, key, run);
    } else {
        *dead_end = ~key;
    }
    return run;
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
