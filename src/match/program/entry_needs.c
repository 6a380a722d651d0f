#include "match/program/entry_needs.h"

enum { MANY_LABELS = 5000 };

static void add_label(struct entry_needs *entry_needs, const struct label *label,
                      bool minus_negates)
{
    enum label_kind kind = label->kind;
    entry_needs->all |= kind == LABEL_DIC || kind == LABEL_SIMPLE_DIC || kind == LABEL_COMPOUND_DIC;
    entry_needs->unknown_words |= kind == LABEL_DIC && label->negated;
    entry_needs->any |= entry_needs->all || kind == LABEL_MASK;
    struct mask mask;
    if (kind != LABEL_MASK || mask_parse(label_name(label), minus_negates ? '-' : '~',
                                         &entry_needs->arena, &mask) != NULL) {
        return;
    }
    if (mask.lemma.size > 0) {
        interner_add(&entry_needs->lemmas, mask.lemma);
    }
    if (mask.lemma.size == 0 || mask.bare) {
        vector_push(&entry_needs->by_codes, mask);
    }
}

static void reach(id_vector *pending, bool *seen, uint32_t place)
{
    if (!seen[place]) {
        seen[place] = true;
        vector_push(pending, place);
    }
}

/* A place is a state, doubled, plus 1 inside a morphological block. Calls from a block stay inside.
 */
static void mark_labels_between_tokens(const struct grammar *grammar, bool *used)
{
    bool *seen = memory_zeroed(grammar->states.count, 2 * sizeof *seen);
    id_vector pending = {0};
    reach(&pending, seen, grammar->graphs.items[0].initial * 2);
    while (pending.count > 0) {
        uint32_t place = vector_pop(&pending);
        bool inside = place % 2 != 0;
        struct transition_range range = grammar_transitions(grammar, place / 2);
        for (const struct transition *move = range.first; move < range.end; move++) {
            enum label_kind kind = LABEL_EPSILON;
            if (!transition_calls(move)) {
                kind = grammar->labels.items[move->label].kind;
                used[move->label] |= !inside;
            } else if (!inside) {
                reach(&pending, seen, grammar->graphs.items[transition_callee(move)].initial * 2);
            }
            bool then = kind == LABEL_MORPHOLOGY || (inside && kind != LABEL_MORPHOLOGY_END);
            reach(&pending, seen, move->target * 2 + then);
        }
    }
    vector_free(&pending);
    free(seen);
}

void entry_needs_find(struct entry_needs *entry_needs, const struct grammar *grammar,
                      bool minus_negates)
{
    *entry_needs = (struct entry_needs){0};
    bool *used = NULL;
    for (size_t i = 0; used == NULL && i < grammar->labels.count; i++) {
        if (grammar->labels.items[i].kind == LABEL_MORPHOLOGY) {
            used = memory_zeroed(grammar->labels.count, sizeof *used);
            mark_labels_between_tokens(grammar, used);
        }
    }
    /* A very large grammar asks about nearly everything, and takes long to go through. */
    entry_needs->all = grammar->labels.count > MANY_LABELS && grammar_uses_dictionaries(grammar);
    bool sifts = !entry_needs->all;
    for (size_t i = 0; i < grammar->labels.count; i++) {
        const struct label *label = &grammar->labels.items[i];
        if ((used == NULL || used[i]) && (sifts || label->kind != LABEL_MASK)) {
            add_label(entry_needs, label, minus_negates);
        }
    }
    entry_needs->any |= entry_needs->all;
    free(used);
}

static bool wants_codes(const void *context, struct span codes)
{
    const struct entry_needs *entry_needs = context;
    struct entry entry = {.codes = codes};
    for (size_t i = 0; i < entry_needs->by_codes.count; i++) {
        if (mask_accepts(&entry_needs->by_codes.items[i], &entry)) {
            return true;
        }
    }
    return false;
}

struct word_sieve entry_needs_sieve(const struct entry_needs *entry_needs)
{
    return entry_needs->all ? (struct word_sieve){0}
                            : (struct word_sieve){wants_codes, entry_needs, &entry_needs->lemmas};
}

void entry_needs_free(struct entry_needs *entry_needs)
{
    vector_free(&entry_needs->by_codes);
    interner_free(&entry_needs->lemmas);
    arena_free(&entry_needs->arena);
}
