#include "lexicon/lemmas.h"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>

enum { LONGEST_FORM = 64, MOST_STEPS = 1 << 18 };
/* What it costs to change an accent or a capital, and to make any other edit. */
enum { SLIP = 1, EDIT = 3, LETTERS_FOR_AN_EDIT = 3, LETTERS_FOR_TWO_EDITS = 8 };

/* A walk through the forms of a compressed dictionary. */
struct form_walk {
    const struct lexicon *lexicon;
    struct span wanted;
    struct lookup lookup;
    uint32_t characters[LONGEST_FORM];
    struct buffer form;
    size_t steps;
    bool (*enters)(struct form_walk *walk, size_t length); /* the forms that start so */
    void (*visits)(struct form_walk *walk, size_t length); /* `form` */

    size_t shared; /* for one lemma: the bytes that its forms have in common with it */
    bool found;

    uint32_t typed[LONGEST_FORM], bare[LONGEST_FORM]; /* for the nearest */
    size_t typed_length;
    uint16_t costs[LONGEST_FORM + 1][LONGEST_FORM + 1]; /* by length of the form, then of `typed` */
    unsigned most;                                      /* that a better form may cost */
    struct buffer *nearest;
};

static void walk_from(struct form_walk *walk, const struct dictionary *dictionary, uint32_t offset,
                      size_t length)
{
    struct bin_reader reader;
    struct dictionary_state state = dictionary_read_state(dictionary, offset, &reader);
    if (state.final && length > 0) {
        walk->visits(walk, length);
    }
    size_t size = walk->form.size;
    for (uint32_t left = state.transitions;
         left > 0 && length < LONGEST_FORM && ++walk->steps < MOST_STEPS; left--) {
        struct dictionary_transition next = dictionary_read_transition(dictionary, &reader);
        walk->characters[length] = next.character;
        walk->form.size = size;
        buffer_add_character(&walk->form, next.character);
        if (walk->enters(walk, length + 1)) {
            walk_from(walk, dictionary, next.target, length + 1);
        }
    }
    walk->form.size = size;
}

static entry_vector *entries_of(struct form_walk *walk, struct span form)
{
    walk->lookup.entries.count = 0;
    arena_reset(&walk->lookup.arena);
    lexicon_find(walk->lexicon, form, alphabet_fold(walk->lexicon->alphabet, form).hash,
                 &walk->lookup);
    return &walk->lookup.entries;
}

static void try_form(struct form_walk *walk, struct span form)
{
    const entry_vector *entries = entries_of(walk, form);
    for (size_t i = 0; i < entries->count; i++) {
        walk->found |= span_equals(entries->items[i].lemma, walk->wanted);
    }
}

static void visit_for_lemma(struct form_walk *walk, size_t length)
{
    (void)length;
    try_form(walk, buffer_span(&walk->form));
}

static bool enter_for_lemma(struct form_walk *walk, size_t length)
{
    (void)length;
    size_t size = MIN(walk->shared, walk->form.size);
    return !walk->found && memcmp(walk->form.data, walk->wanted.data, size) == 0;
}

/* A code of the .inf is a number of letters to drop, then the rest of the lemma. So the longest
 * such rest that the file has tells how much every form must share with the lemma. */
static size_t shared_size(const struct dictionary *dictionary, struct span lemma)
{
    size_t word = MIN(span_find_byte(lemma, ' '), span_find_byte(lemma, '-'));
    struct span codes = dictionary->inf.content;
    struct buffer rest = {0};
    size_t shared = dictionary->transducer ? MIN(word, 2) : 0;
    for (bool found = dictionary->transducer; !found && shared < word; shared += !found) {
        rest.size = 0;
        buffer_add(&rest, span_slice(lemma, shared, word));
        buffer_add_string(&rest, word == lemma.size ? "." : "");
        for (size_t at = 0; !found && at < codes.size; at++) {
            at += span_find(span_from(codes, at), buffer_span(&rest));
            found =
                at > 0 && at < codes.size && codes.data[at - 1] >= '0' && codes.data[at - 1] <= '9';
        }
    }
    buffer_free(&rest);
    return shared;
}

static void free_walk(struct form_walk *walk)
{
    lookup_free(&walk->lookup);
    buffer_free(&walk->form);
}

bool lexicon_has_lemma(const struct lexicon *lexicon, struct span lemma)
{
    struct form_walk walk = {.lexicon = lexicon,
                             .wanted = lemma,
                             .lookup.alphabet = lexicon->alphabet,
                             .enters = enter_for_lemma,
                             .visits = visit_for_lemma};
    try_form(&walk, lemma);
    for (size_t i = 0; i < lexicon->sources.count && !walk.found; i++) {
        const struct lexicon_source *source = &lexicon->sources.items[i];
        if (source->dictionary != NULL) {
            walk.shared = shared_size(source->dictionary, lemma);
            walk_from(&walk, source->dictionary, source->dictionary->root, 0);
        }
        for (uint32_t j = 0; source->list != NULL && j < source->list->entries.count; j++) {
            walk.found |= span_equals(word_list_entry(source->list, j).lemma, lemma);
        }
    }
    free_walk(&walk);
    return walk.found || walk.steps >= MOST_STEPS;
}

/* The letter without its accent, in lower case. */
static uint32_t bare_letter(uint32_t character)
{
    UChar units[8] = {0};
    UErrorCode status = U_ZERO_ERROR;
    if (character >= 0x80 &&
        unorm2_getDecomposition(unorm2_getNFDInstance(&status), (UChar32)character, units,
                                COUNT_OF(units), &status) > 0) {
        character = units[0];
    }
    return (uint32_t)u_tolower((UChar32)character);
}

/* Adds a row to the table of edit distances, where swapping two neighbours is one edit. */
static bool enter_if_near(struct form_walk *walk, size_t length)
{
    const uint32_t *form = walk->characters;
    const uint32_t *typed = walk->typed;
    const uint16_t *above = walk->costs[length - 1];
    uint16_t *row = walk->costs[length];
    uint32_t bare = bare_letter(form[length - 1]);
    unsigned least = row[0] = (uint16_t)(length * EDIT);
    for (size_t j = 1; j <= walk->typed_length; j++) {
        unsigned change = form[length - 1] == typed[j - 1] ? 0
                          : bare == walk->bare[j - 1]      ? SLIP
                                                           : EDIT;
        unsigned cost = MIN(above[j - 1] + change, (unsigned)MIN(above[j], row[j - 1]) + EDIT);
        if (length > 1 && j > 1 && form[length - 1] == typed[j - 2] &&
            form[length - 2] == typed[j - 1]) {
            cost = MIN(cost, (unsigned)walk->costs[length - 2][j - 2] + EDIT);
        }
        row[j] = (uint16_t)cost;
        least = MIN(least, cost);
    }
    return least <= walk->most;
}

/* Of two forms that are as near, one that is its own lemma wins, and else the first. */
static void visit_if_near(struct form_walk *walk, size_t length)
{
    unsigned cost = walk->costs[length][walk->typed_length];
    if (cost > walk->most) {
        return;
    }
    const entry_vector *entries = entries_of(walk, buffer_span(&walk->form));
    for (size_t i = 0; i < entries->count; i++) {
        const struct entry *entry = &entries->items[i];
        bool own = span_equals(entry->form, entry->lemma);
        if (walk->nearest->size == 0 || cost < walk->most || (own && !walk->found)) {
            walk->nearest->size = 0;
            buffer_add(walk->nearest, entry->lemma);
            walk->most = cost;
            walk->found = own;
        }
    }
}

static void offer_listed(struct form_walk *walk, struct span form)
{
    size_t length = 0;
    bool near = true;
    for (size_t at = 0; near && at < form.size;) {
        walk->characters[length++] = utf8_next(form, &at);
        near = length < LONGEST_FORM && enter_if_near(walk, length);
    }
    if (near) {
        buffer_add(&walk->form, form);
        visit_if_near(walk, length);
        walk->form.size = 0;
    }
}

bool lexicon_nearest_lemma(const struct lexicon *lexicon, struct span typed, struct buffer *nearest)
{
    struct form_walk walk = {.lexicon = lexicon,
                             .lookup.alphabet = lexicon->alphabet,
                             .enters = enter_if_near,
                             .visits = visit_if_near,
                             .nearest = nearest};
    nearest->size = 0;
    for (size_t at = 0; at < typed.size && walk.typed_length < LONGEST_FORM;) {
        size_t j = walk.typed_length++;
        walk.typed[j] = utf8_next(typed, &at);
        walk.bare[j] = bare_letter(walk.typed[j]);
        walk.costs[0][j + 1] = (uint16_t)((j + 1) * EDIT);
    }
    walk.most = walk.typed_length < LETTERS_FOR_AN_EDIT     ? EDIT - 1
                : walk.typed_length < LETTERS_FOR_TWO_EDITS ? EDIT + SLIP
                                                            : 2 * EDIT;
    for (size_t i = 0; i < lexicon->sources.count; i++) {
        const struct lexicon_source *source = &lexicon->sources.items[i];
        if (source->dictionary != NULL) {
            walk.steps = 0;
            walk_from(&walk, source->dictionary, source->dictionary->root, 0);
        }
        for (uint32_t j = 0; source->list != NULL && j < source->list->entries.count; j++) {
            offer_listed(&walk, word_list_entry(source->list, j).form);
        }
    }
    free_walk(&walk);
    return nearest->size > 0;
}
