#include "match/translate/lemmatiser.h"

#include "lexicon/word_lemma.h"

static void reach(struct lemmatiser *lemmatiser, uint32_t node)
{
    if (!lemmatiser->reached.items[node]) {
        lemmatiser->reached.items[node] = true;
        vector_push(&lemmatiser->pending, node);
    }
}

static bool is_space(const struct chart *chart, uint32_t token)
{
    return classifier_is_space(chart->classifier, chart->request.tokens->types[token]);
}

static void follow_back(struct lemmatiser *lemmatiser, const struct chart *chart, uint32_t number)
{
    const struct edge *edge = &chart->edges.items[number];
    const struct node *from = &chart->nodes.items[edge->from];
    uint32_t first = from->place.token;
    uint32_t end = chart->nodes.items[edge->to].place.token;
    reach(lemmatiser, edge->from);
    if (from->kind == NODE_WAITER) {
        if (edge->result != NONE && chart->calls.items[from->callee].kind == CALL_GRAPH) {
            reach(lemmatiser, edge->result);
        }
        return;
    }
    first += first < end && is_space(chart, first);
    if (first < end) {
        vector_push(&lemmatiser->edges, (struct read_edge){first, end, number});
    }
}

/* By their first token, the longer first. */
static int compare_edges(const void *left, const void *right)
{
    const struct read_edge *a = left;
    const struct read_edge *b = right;
    return a->first != b->first ? (a->first > b->first) - (a->first < b->first)
                                : (a->end < b->end) - (a->end > b->end);
}

static void list_edges(struct lemmatiser *lemmatiser, const struct chart *chart, uint32_t end)
{
    lemmatiser->reached.count = lemmatiser->edges.count = 0;
    vector_lengthen(&lemmatiser->reached, chart->nodes.count, 0);
    for (uint32_t at = chart->calls.items[0].first_result; at != NONE;
         at = chart->nodes.items[at].next) {
        if (chart->nodes.items[at].productive && chart->nodes.items[at].place.token == end) {
            reach(lemmatiser, at);
        }
    }
    while (lemmatiser->pending.count > 0) {
        uint32_t at = chart->nodes.items[vector_pop(&lemmatiser->pending)].last_in;
        for (; at != NONE; at = chart->edges.items[at].earlier_in) {
            follow_back(lemmatiser, chart, at);
        }
    }
    if (lemmatiser->edges.count > 1) {
        qsort(lemmatiser->edges.items, lemmatiser->edges.count, sizeof(struct read_edge),
              compare_edges);
    }
}

/* An edge does not keep its label, so we look at every step that could have made it. */
static bool could_make(struct chart *chart, const struct step *step, struct read_edge read)
{
    const struct node *to = &chart->nodes.items[chart->edges.items[read.edge].to];
    uint16_t target = chart->program->states[step->target];
    if (step->kind != (read.end - read.first > 1 ? STEP_RUN : STEP_TOKEN) ||
        (to->kind == NODE_RESULT ? (target & (STATE_FINAL | STATE_MOVES)) != STATE_FINAL
                                 : step->target != to->state)) {
        return false;
    }
    uint32_t type = chart->request.tokens->types[read.first];
    return step->kind == STEP_RUN ||
           classifier_has(chart->classifier, classifier_token(chart->classifier, type).class,
                          step->symbol);
}

/* Marks the entries that an edge accepted. False if it took the word whatever its entries. */
static bool choose_entries(struct lemmatiser *lemmatiser, struct chart *chart,
                           struct read_edge read, uint32_t phrase)
{
    uint32_t state = chart->nodes.items[chart->edges.items[read.edge].from].state;
    struct step_range range = steps_of(chart->steps, state, false);
    struct glossary *glossary = chart->classifier->glossary;
    bool choosy = true;
    for (uint32_t i = 0; i < range.count; i++) {
        const struct step *step = &chart->steps->all.items[range.first + i];
        if (!could_make(chart, step, read)) {
            continue;
        }
        const struct test *test = &chart->program->tests.items[step->symbol];
        const struct phrase *word = glossary_phrase(glossary, phrase);
        choosy &= test->kind == TEST_MASK;
        for (uint32_t rank = 0; test->kind == TEST_MASK && rank < word->entry_count; rank++) {
            lemmatiser->chosen.items[rank] |=
                mask_accepts(test->mask, glossary_entry(glossary, word, rank)) != test->negated;
        }
    }
    return choosy;
}

static uint32_t phrase_of(const struct chart *chart, struct read_edge read)
{
    struct glossary *glossary = chart->classifier->glossary;
    const uint32_t *types = chart->request.tokens->types;
    uint32_t phrase = types[read.first];
    for (uint32_t token = read.first + 1; phrase != NONE && token < read.end; token++) {
        phrase = (glossary_phrase(glossary, phrase)->shape & SHAPE_GOES_ON) != 0
                     ? glossary_extend(glossary, phrase, types[token])
                     : NONE;
    }
    return phrase;
}

/* Adds the lemmas that the edges from `at` on give to the word at `token`, if they choose any.
 * Returns where the word ends, or else `token`. */
static uint32_t add_chosen(struct lemmatiser *lemmatiser, struct chart *chart, size_t at,
                           uint32_t token)
{
    const struct read_edge *edges = lemmatiser->edges.items;
    uint32_t phrase = at < lemmatiser->edges.count && edges[at].first == token
                          ? phrase_of(chart, edges[at])
                          : NONE;
    if (phrase == NONE) {
        return token;
    }
    struct glossary *glossary = chart->classifier->glossary;
    uint32_t count = glossary_phrase(glossary, phrase)->entry_count;
    uint32_t end = edges[at].end;
    lemmatiser->chosen.count = 0;
    vector_lengthen(&lemmatiser->chosen, count + 1, 0);
    bool choosy = true;
    for (; at < lemmatiser->edges.count && edges[at].first == token && edges[at].end == end; at++) {
        choosy &= choose_entries(lemmatiser, chart, edges[at], phrase);
    }
    choosy = choosy && memchr(lemmatiser->chosen.items, true, count) != NULL;
    if (!choosy && end == token + 1) {
        return token;
    }
    word_lemma_add(glossary, phrase, choosy ? lemmatiser->chosen.items : NULL, &lemmatiser->text);
    return end;
}

static void spell(struct lemmatiser *lemmatiser, struct chart *chart, uint32_t start, uint32_t end)
{
    struct glossary *glossary = chart->classifier->glossary;
    struct tokens tokens = *chart->request.tokens;
    tokens.count = end;
    struct buffer *text = &lemmatiser->text;
    text->size = 0;
    size_t at = 0;
    bool parted = false;
    for (uint32_t token = start; token < end;) {
        uint32_t shape = glossary_phrase(glossary, tokens.types[token])->shape;
        bool apostrophe = span_is(chart_token_text(chart, token), "'");
        if ((shape & (SHAPE_SPACE | SHAPE_SENTENCE)) != 0 || (apostrophe && token > start)) {
            parted = true;
            token++;
            continue;
        }
        buffer_add_string(text, parted && text->size > 0 ? " " : "");
        while (at < lemmatiser->edges.count && lemmatiser->edges.items[at].first < token) {
            at++;
        }
        uint32_t next = add_chosen(lemmatiser, chart, at, token);
        if (next == token) {
            word_lemma_add(glossary, word_lemma_phrase(glossary, &tokens, token), NULL, text);
            next++;
        }
        token = next;
        parted = span_is(chart_token_text(chart, token - 1), "'") || (shape & SHAPE_TAG) != 0;
    }
}

void lemmatiser_run(struct lemmatiser *lemmatiser, struct chart *chart, uint64_t base,
                    struct match_list *found, size_t first)
{
    for (size_t i = first; i < found->matches.count; i++) {
        struct match *match = &found->matches.items[i];
        if (i > first && match[-1].start == match->start && match[-1].end == match->end) {
            match->lemma = match[-1].lemma;
            continue;
        }
        list_edges(lemmatiser, chart, (uint32_t)(match->end - base));
        spell(lemmatiser, chart, (uint32_t)(match->start - base), (uint32_t)(match->end - base));
        match->lemma = arena_copy(&found->arena, buffer_span(&lemmatiser->text));
    }
}

void lemmatiser_free(struct lemmatiser *lemmatiser)
{
    vector_free(&lemmatiser->reached);
    vector_free(&lemmatiser->pending);
    vector_free(&lemmatiser->edges);
    vector_free(&lemmatiser->chosen);
    buffer_free(&lemmatiser->text);
}
