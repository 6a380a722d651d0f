#include "match/chart/morphemes.h"

void morphemes_start(struct morphemes *morphemes, const struct program *program)
{
    *morphemes =
        (struct morphemes){.program = program, .lookup.alphabet = program->lexicon->alphabet};
}

void morphemes_free(struct morphemes *morphemes)
{
    lookup_free(&morphemes->lookup);
    interner_free(&morphemes->texts);
    vector_free(&morphemes->lists);
    vector_free(&morphemes->found);
    table_free(&morphemes->expanded);
}

size_t morphemes_bytes(const struct morphemes *morphemes)
{
    return vector_bytes(&morphemes->lookup.entries) + morphemes->lookup.arena.bytes +
           interner_bytes(&morphemes->texts) + vector_bytes(&morphemes->lists) +
           vector_bytes(&morphemes->found) + table_bytes(&morphemes->expanded);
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

struct morpheme_list morphemes_find(struct morphemes *morphemes, struct span text)
{
    uint32_t number = interner_add(&morphemes->texts, text);
    if (number < morphemes->lists.count) {
        return morphemes->lists.items[number];
    }
    const struct program *program = morphemes->program;
    struct lookup *lookup = &morphemes->lookup;
    struct morpheme_list list = {.first = (uint32_t)morphemes->found.count};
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
    return list;
}
