/* Finds the rows that can never match, because each of their paths asks for an unknown lemma. */
#include "compile/table/findings.h"
#include "grammar/mask.h"

enum lemma_verdict { LEMMA_UNSEEN, LEMMA_KNOWN, LEMMA_UNKNOWN };

struct lemma_check {
    const struct grammar *grammar;
    const struct lexicon *lexicon;
    struct lookup lookup;
    struct arena arena;
    uint8_t *verdicts; /* of each label */
    bool *reached;     /* of each state */
    id_vector pending;
};

/* A lemma is taken to be one of its own forms. Its inflections are left out of the question. */
static bool has_entry(struct lemma_check *check, const struct label *label)
{
    struct mask mask;
    arena_reset(&check->arena);
    if (label->kind != LABEL_MASK || label->negated ||
        mask_parse(label_name(label), '~', &check->arena, &mask) != NULL || mask.bare ||
        mask.lemma.size == 0) {
        return true;
    }
    struct span form = mask.form.size > 0 ? mask.form : mask.lemma;
    while (mask.code_count > 0 && mask.codes[mask.code_count - 1].role == MASK_INFLECTION) {
        mask.code_count--;
    }
    struct lookup *lookup = &check->lookup;
    lookup->hits.count = lookup->entries.count = 0;
    arena_reset(&lookup->arena);
    lexicon_find(check->lexicon, form, alphabet_fold(check->lexicon->alphabet, form).hash, lookup);
    for (size_t i = 0; i < lookup->entries.count; i++) {
        if (mask_accepts(&mask, &lookup->entries.items[i])) {
            return true;
        }
    }
    return false;
}

static bool can_cross(struct lemma_check *check, const struct transition *transition)
{
    if (transition_calls(transition)) {
        return true;
    }
    uint8_t *verdict = &check->verdicts[transition->label];
    if (*verdict == LEMMA_UNSEEN) {
        bool known = has_entry(check, &check->grammar->labels.items[transition->label]);
        *verdict = known ? LEMMA_KNOWN : LEMMA_UNKNOWN;
    }
    return *verdict == LEMMA_KNOWN;
}

/* A label that stands in the way if no path is left, or else NULL. */
static const struct label *find_obstacle(struct lemma_check *check, uint32_t graph)
{
    const struct grammar *grammar = check->grammar;
    const struct label *obstacle = NULL;
    check->pending.count = 0;
    vector_push(&check->pending, grammar->graphs.items[graph].initial);
    while (check->pending.count > 0) {
        uint32_t state = vector_pop(&check->pending);
        if (grammar->states.items[state].final) {
            return NULL;
        }
        struct transition_range range = grammar_transitions(grammar, state);
        for (const struct transition *next = range.first; next < range.end; next++) {
            if (!can_cross(check, next)) {
                obstacle = obstacle != NULL ? obstacle : &grammar->labels.items[next->label];
            } else if (!check->reached[next->target]) {
                check->reached[next->target] = true;
                vector_push(&check->pending, next->target);
            }
        }
    }
    return obstacle;
}

void findings_check_lemmas(struct row_findings *findings, const struct grammar *grammar,
                           const struct lexicon *lexicon)
{
    struct lemma_check check = {
        .grammar = grammar,
        .lexicon = lexicon,
        .lookup.alphabet = lexicon->alphabet,
        .verdicts = memory_zeroed(grammar->labels.count + 1, sizeof *check.verdicts),
        .reached = memory_zeroed(grammar->states.count + 1, sizeof *check.reached)};
    for (uint32_t graph = 0; graph < findings->graph_rows.count; graph++) {
        uint32_t row = findings->graph_rows.items[graph];
        const struct label *obstacle = row != NONE ? find_obstacle(&check, graph) : NULL;
        if (obstacle != NULL) {
            struct span input = label_input(obstacle);
            findings_add(findings, row, ROW_UNKNOWN_LEMMA, input);
        }
    }
    free(check.verdicts);
    free(check.reached);
    vector_free(&check.pending);
    arena_free(&check.arena);
    lookup_free(&check.lookup);
}
