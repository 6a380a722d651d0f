#include "match/chart/morphemes.h"

enum { DEAD_END_BITS = 16 };

void morphemes_start(struct morphemes *morphemes, const struct program *program)
{
    *morphemes =
        (struct morphemes){.program = program, .lookup.alphabet = program->lexicon->alphabet};
}

void morphemes_free(struct morphemes *morphemes)
{
    lookup_free(&morphemes->lookup);
    interner_free(&morphemes->texts);
    vector_free(&morphemes->of_text);
    vector_free(&morphemes->lists);
    table_free(&morphemes->extensions);
    free(morphemes->dead_ends);
    vector_free(&morphemes->trails);
    vector_free(&morphemes->footings);
    buffer_free(&morphemes->joined);
    crossings_free(&morphemes->crossings);
    vector_free(&morphemes->found);
    table_free(&morphemes->expanded);
}

size_t morphemes_bytes(const struct morphemes *morphemes)
{
    return vector_bytes(&morphemes->lookup.entries) + morphemes->lookup.arena.bytes +
           interner_bytes(&morphemes->texts) + vector_bytes(&morphemes->lists) +
           vector_bytes(&morphemes->found) + table_bytes(&morphemes->expanded) +
           table_bytes(&morphemes->extensions) + vector_bytes(&morphemes->trails) +
           vector_bytes(&morphemes->footings) + crossings_bytes(&morphemes->crossings);
}

/* The same form of the same dictionary always gives the same entries, and so the same bindings. */
static void add_hit(struct morphemes *morphemes, const struct dictionary *dictionary,
                    struct lookup_hit hit)
{
    const entry_vector *entries = &morphemes->lookup.entries;
    struct table_probe probe = table_probe(
        &morphemes->expanded, hash_combine(span_hash(hit.form), (uintptr_t)hit.line.data));
    struct morpheme morpheme = {0};
    for (uint32_t known; (known = table_next(&morphemes->expanded, &probe)) != NONE;) {
        morpheme = morphemes->found.items[known];
        const struct entry *entry = &entries->items[morpheme.first_entry];
        if (morpheme.line == hit.line.data && span_equals(entry->form, hit.form)) {
            morpheme.size = (uint32_t)hit.size;
            vector_push(&morphemes->found, morpheme);
            return;
        }
    }
    morpheme = (struct morpheme){hit.line.data, (uint32_t)hit.size, (uint32_t)entries->count, 0};
    lookup_expand(&morphemes->lookup, dictionary, hit);
    morpheme.entry_count = (uint32_t)entries->count - morpheme.first_entry;
    if (morpheme.entry_count > 0) {
        table_insert(&morphemes->expanded, &probe, (uint32_t)morphemes->found.count);
        vector_push(&morphemes->found, morpheme);
    }
}

/* `text` must last as long as the morphemes. */
static uint32_t add_piece(struct morphemes *morphemes, struct span text)
{
    const struct program *program = morphemes->program;
    struct lookup *lookup = &morphemes->lookup;
    struct morpheme_list list = {
        .text = text, .trail = NONE, .class = NONE, .first = (uint32_t)morphemes->found.count};
    unsigned goes_on = 0;
    for (size_t i = 0; i < program->options.morphology_count; i++) {
        lookup->hits.count = 0;
        goes_on |= lookup_forms(lookup, program->options.morphology[i], text, true);
        for (size_t hit = 0; hit < lookup->hits.count; hit++) {
            add_hit(morphemes, program->options.morphology[i], lookup->hits.items[hit]);
        }
    }
    list.count = (uint32_t)morphemes->found.count - list.first;
    list.goes_on = lexicon_goes_on(program->lexicon, text, goes_on);
    vector_push(&morphemes->lists, list);
    return (uint32_t)morphemes->lists.count - 1;
}

uint32_t morphemes_piece(struct morphemes *morphemes, struct span text)
{
    uint32_t number = interner_add(&morphemes->texts, text);
    if (number == morphemes->of_text.count) {
        uint32_t piece = add_piece(morphemes, interner_text(&morphemes->texts, number));
        vector_push(&morphemes->of_text, piece);
    }
    return morphemes->of_text.items[number];
}

static uint32_t add_trail(struct morphemes *morphemes, struct span text)
{
    const struct match_options *options = &morphemes->program->options;
    struct lookup *lookup = &morphemes->lookup;
    struct trail trail = {.first_footing = (uint32_t)morphemes->footings.count};
    for (uint32_t source = 0; source < options->morphology_count; source++) {
        lookup->places.count = 0;
        lookup_follow(lookup, options->morphology[source], NULL, text);
        for (size_t i = 0; i < lookup->places.count; i++) {
            const struct lookup_place *place = &lookup->places.items[i];
            vector_push(&morphemes->footings, (struct footing){place->next, source, place->state});
            trail.next |= place->next;
            trail.footing_count++;
        }
    }
    vector_push(&morphemes->trails, trail);
    return (uint32_t)morphemes->trails.count - 1;
}

/* Whether a form ends inside the token, or may go on after it. */
static bool has_more(struct morphemes *morphemes, struct trail trail, struct span token)
{
    const struct program *program = morphemes->program;
    unsigned goes_on = 0;
    bool more = false;
    for (uint32_t i = 0; i < trail.footing_count; i++) {
        struct footing footing = morphemes->footings.items[trail.first_footing + i];
        goes_on |= lookup_peek(&morphemes->lookup, program->options.morphology[footing.source],
                               footing.state, token, &more);
    }
    return more || lexicon_goes_on(program->lexicon, token, goes_on);
}

uint32_t morphemes_extend(struct morphemes *morphemes, uint32_t piece, uint32_t type,
                          const struct vocabulary *vocabulary)
{
    struct morpheme_list *list = &morphemes->lists.items[piece];
    struct span token = vocabulary_text(vocabulary, type);
    list->trail = list->trail != NONE ? list->trail : add_trail(morphemes, list->text);
    struct trail trail = morphemes->trails.items[list->trail];
    if ((trail.next >> lookup_sign(morphemes->lookup.alphabet, utf8_first(token)) & 1) == 0) {
        return NONE;
    }
    if (morphemes->dead_ends == NULL) {
        morphemes->dead_ends = memory_zeroed((size_t)1 << DEAD_END_BITS, sizeof(uint64_t));
    }
    uint64_t key = table_pair(piece, type);
    uint64_t *dead_end = &morphemes->dead_ends[hash_combine(0, key) >> (64 - DEAD_END_BITS)];
    if (*dead_end == ~key) {
        return NONE;
    }
    uint32_t longer = table_get(&morphemes->extensions, key);
    if (longer != NONE) {
        return longer;
    }
    if (span_is(token, "{STOP}") || !has_more(morphemes, trail, token)) {
        *dead_end = ~key;
        return NONE;
    }
    morphemes->joined.size = 0;
    buffer_add(&morphemes->joined, list->text);
    buffer_add(&morphemes->joined, token);
    longer =
        add_piece(morphemes, arena_copy(&morphemes->lookup.arena, buffer_span(&morphemes->joined)));
    table_put(&morphemes->extensions, key, longer);
    return longer;
}
