#include "match/rewrite/memo.h"

#include "base/lanes.h"

enum { KIND_BITS = 10, KIND_COUNT = 1 << KIND_BITS, DEEPEST = 24, MOST_NODES = 1 << 18 };

/* The last kinds take the tokens that come when all others are taken, one for each set of cues. */
enum { KIND_UNKNOWN = 0, FIRST_OVERFLOW = KIND_COUNT - CUE_OPAQUE };

enum { FIRST_NON_ASCII = 0x80, ROOT = 0, VERDICT_BITS = 2 };

/* Unitex checks that a quoted word ends where a word of the text does, but not that it starts so.
 */
static bool starts_inside_words(const struct program *program)
{
    for (size_t i = 0; i < program->tests.count; i++) {
        const struct test *test = &program->tests.items[i];
        if (test->kind == TEST_TOKEN && label_respects_case(test->label) &&
            alphabet_is_letter(program->lexicon->alphabet, utf8_first(label_input(test->label)))) {
            return true;
        }
    }
    return program->has_letters;
}

static bool may_match_inside(struct rewrite_memo *memo, struct span word)
{
    struct cursor *cursor = memo->cursor;
    bool nullable = cursor->program->nullable[0];
    size_t at = 0;
    for (utf8_next(word, &at); at < word.size && (nullable || memo->starts_inside_words);
         utf8_next(word, &at)) {
        if (nullable || recogniser_may_start(
                            &cursor->recogniser, cursor->program->grammar->graphs.items[0].initial,
                            classifier_word_ending(&cursor->classifier, span_from(word, at)))) {
            return true;
        }
    }
    return false;
}

/* Such a label goes on to read tokens by their spelling. */
static bool starts_spelt_run(const struct rewrite_memo *memo, uint32_t run_class)
{
    struct id_list tests = interner_ids(&memo->cursor->classifier.classes, run_class);
    for (size_t i = 0; i < tests.count; i++) {
        if (memo->cursor->program->tests.items[tests.items[i]].kind == TEST_CHARACTERS) {
            return true;
        }
    }
    return false;
}

static uint16_t learn_kind(struct rewrite_memo *memo, uint32_t type)
{
    struct classifier *classifier = &memo->cursor->classifier;
    struct token_class known = classifier_token(classifier, type);
    const struct phrase *phrase = glossary_phrase(classifier->glossary, type);
    struct span text = phrase->form;
    uint32_t shape = phrase->shape;
    uint32_t first = utf8_first(text);
    unsigned cues = (first == '{' || first == '}' ? CUE_BRACE : 0U) |
                    (may_match_inside(memo, text) ? CUE_INSIDE : 0U);
    if (memo->reads_values || starts_spelt_run(memo, known.run_class)) {
        cues |= CUE_OPAQUE;
    }
    /* Spaces, digits and full stops count for what they are, besides the tests that they pass. */
    const uint32_t description[] = {known.class, known.run_class, shape, cues,
                                    (shape & SHAPE_WORD) == 0 && first < FIRST_NON_ASCII ? first
                                                                                         : 0};
    uint32_t kind = 1 + interner_add(&memo->descriptions,
                                     (struct span){(const char *)description, sizeof description});
    if (kind >= FIRST_OVERFLOW) {
        kind = FIRST_OVERFLOW + cues % CUE_OPAQUE;
        cues |= CUE_OPAQUE;
    }
    memo->cues.items[kind] = (uint8_t)cues;
    memo->space = first == ' ' && kind < FIRST_OVERFLOW ? (uint16_t)kind : memo->space;
    return memo->kinds.items[type] = (uint16_t)kind;
}

static inline uint16_t kind_of(struct rewrite_memo *memo, uint32_t type)
{
    uint16_t kind = memo->kinds.items[type];
    return kind != KIND_UNKNOWN ? kind : learn_kind(memo, type);
}

static void forget_tree(struct rewrite_memo *memo)
{
    table_clear(&memo->steps);
    match_list_clear(&memo->kept);
    memo->nodes.count = 0;
    vector_push(&memo->nodes, (struct rewrite_answer){.verdict = REWRITE_MORE});
}

void rewrite_memo_prepare(struct rewrite_memo *memo)
{
    const struct program *program = memo->cursor->program;
    if (memo->idle == NULL) {
        memo->idle = memory_zeroed((size_t)KIND_COUNT * KIND_COUNT, 2);
        memo->space = KIND_COUNT;
        memo->starts_inside_words = starts_inside_words(program);
        memo->reads_values = program->has_letters;
        for (size_t i = 0; i < program->parts.count; i++) {
            memo->reads_values |= program->parts.items[i].kind >= PART_HAS_CODE;
            memo->changes_values |= program->parts.items[i].kind > PART_VALUE;
        }
        vector_lengthen(&memo->cues, KIND_COUNT, 0);
        forget_tree(memo);
    }
    memo->listed_to = 0;
    vector_lengthen(&memo->kinds, vocabulary_count(memo->cursor->classifier.glossary->vocabulary),
                    KIND_UNKNOWN);
}

unsigned rewrite_memo_cues(struct rewrite_memo *memo, uint32_t type)
{
    return memo->cues.items[kind_of(memo, type)];
}

/* A token and the next, or the one after that if the next is a space. */
static inline uint32_t pair_of(uint32_t space, uint32_t first, uint32_t second, uint32_t third)
{
    uint32_t spaced = second == space;
    return (first << KIND_BITS | (second ^ ((second ^ third) & -spaced))) << 1 | spaced;
}

/* Neither a branch nor the place of a store waits for the tables, so the processor reads them for
 * many tokens at once. */
static void list_busy(struct rewrite_memo *memo, const uint32_t *types, uint32_t from, uint32_t to)
{
    const uint16_t *known = memo->kinds.items;
    const uint8_t *idle = memo->idle;
    uint32_t space = memo->space;
    size_t count = to - from;
    uint16_t kinds[LISTED_AT_ONCE + 2] = {0};
    for (size_t i = 0; i < count + 2; i++) {
        kinds[i] = known[types[from + i]];
    }
    /* A loop of fixed length, which compilers turn into vector instructions. */
    uint32_t pairs[LISTED_AT_ONCE];
    for (size_t i = 0; i < LISTED_AT_ONCE; i++) {
        pairs[i] = pair_of(space, kinds[i], kinds[i + 1], kinds[i + 2]);
    }
    bool busy[LISTED_AT_ONCE + LANE_COUNT];
    for (size_t i = 0; i < count; i++) {
        busy[i] = idle[pairs[i]] == 0;
    }
    memo->busy[lanes_list(busy, count, memo->busy)] = (uint16_t)count;
    memo->listed_from = from;
    memo->listed_to = to;
    memo->next_busy = 0;
}

uint32_t rewrite_memo_skip(struct rewrite_memo *memo, const struct tokens *tokens, uint32_t at,
                           uint32_t to)
{
    uint32_t end = MIN(to, tokens->count - MIN(tokens->count, 2));
    while (at < end) {
        if (at >= memo->listed_to) {
            list_busy(memo, tokens->types, at, at + MIN(end - at, LISTED_AT_ONCE));
        }
        while (memo->listed_from + memo->busy[memo->next_busy] < at) {
            memo->next_busy++;
        }
        at = memo->listed_from + memo->busy[memo->next_busy];
        if (at < memo->listed_to) {
            break;
        }
    }
    return at;
}

enum search_status rewrite_memo_search(struct rewrite_memo *memo, const struct tokens *tokens,
                                       struct place origin, struct rewrite_answer *answer,
                                       struct error *error)
{
    struct search search = {.tokens = *tokens};
    match_list_clear(&memo->found);
    enum search_status status =
        cursor_search_at(memo->cursor, &search, origin, &memo->found, error);
    *answer = (struct rewrite_answer){.verdict = REWRITE_NO_MATCH};
    if (status == SEARCH_DONE && memo->found.matches.count > 0) {
        const struct match *match = &memo->found.matches.items[0];
        *answer = (struct rewrite_answer){REWRITE_MATCH, cursor_first_end(memo->cursor),
                                          match->piece_count, match->pieces, NULL};
    }
    return status;
}

/* Finds the tokens that a variable's value is, unless several runs of them spell it. */
static bool find_copy(const struct rewrite_memo *memo, const uint32_t *types, uint32_t count,
                      struct span value, struct copied_tokens *copy)
{
    const struct vocabulary *vocabulary = memo->cursor->classifier.glossary->vocabulary;
    size_t found = 0;
    for (uint32_t first = 0; first < count && !memo->changes_values; first++) {
        struct span rest = value;
        uint32_t end = first;
        for (; end < count && rest.size > 0; end++) {
            struct span token = vocabulary_text(vocabulary, types[end]);
            if (token.size > rest.size || !span_equals(token, span_slice(rest, 0, token.size))) {
                break;
            }
            rest = span_from(rest, token.size);
        }
        if (rest.size == 0) {
            *copy = (struct copied_tokens){first, end};
            found++;
        }
    }
    return found == 1;
}

/* Makes an answer hold for any tokens of the same kinds, if it can. */
static bool generalise(struct rewrite_memo *memo, const uint32_t *types,
                       struct rewrite_answer *answer)
{
    match_list_add_copy(&memo->kept, &memo->found.matches.items[0]);
    struct copied_tokens *copies =
        arena_take(&memo->kept.arena, answer->piece_count * sizeof *copies);
    answer->pieces = vector_last(&memo->kept.matches).pieces;
    answer->copies = copies;
    bool general = answer->end.offset == 0;
    for (uint32_t i = 0; general && i < answer->piece_count; i++) {
        const struct piece *piece = &answer->pieces[i];
        copies[i] = (struct copied_tokens){0};
        general = piece->offset == 0 && (piece->literal || find_copy(memo, types, answer->end.token,
                                                                     piece->text, &copies[i]));
    }
    return general;
}

/* An error is left for the search to meet again, and report. */
static struct rewrite_answer learn_node(struct rewrite_memo *memo, const uint32_t *types,
                                        uint32_t count)
{
    struct rewrite_answer answer;
    struct error ignored;
    scanner_forget_tokens(&memo->cursor->scanner);
    enum search_status status =
        rewrite_memo_search(memo, &(struct tokens){types, count, false, false},
                            (struct place){0, 0}, &answer, &ignored);
    scanner_forget_tokens(&memo->cursor->scanner);
    if (status == SEARCH_DONE &&
        (answer.verdict == REWRITE_NO_MATCH || generalise(memo, types, &answer))) {
        return answer;
    }
    bool more = status == SEARCH_NEEDS_TEXT && count < DEEPEST;
    return (struct rewrite_answer){.verdict = more ? REWRITE_MORE : REWRITE_ASK};
}

static void note_idle(struct rewrite_memo *memo, const struct tokens *tokens, uint32_t at,
                      uint32_t depth)
{
    uint16_t kinds[3];
    if (depth > COUNT_OF(kinds) || at + COUNT_OF(kinds) > tokens->count) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        kinds[i] = kind_of(memo, tokens->types[at + i]);
    }
    if (memo->cues.items[kinds[0]] == 0 && depth <= 2U + (kinds[1] == memo->space)) {
        memo->idle[pair_of(memo->space, kinds[0], kinds[1], kinds[2])] = 1;
    }
}

struct rewrite_answer rewrite_memo_ask(struct rewrite_memo *memo, const struct tokens *tokens,
                                       uint32_t at)
{
    const uint32_t *types = tokens->types + at;
    const struct classifier *classifier = &memo->cursor->classifier;
    if (at < tokens->count && types[0] == classifier->space &&
        !classifier->program->options.start_on_space) {
        note_idle(memo, tokens, at, 1);
        return (struct rewrite_answer){.verdict = REWRITE_NO_MATCH};
    }
    if (tokens->starts_text && at < 2) { /* {^} holds after a first space too */
        return (struct rewrite_answer){.verdict = REWRITE_ASK};
    }
    if (memo->nodes.count > MOST_NODES) {
        forget_tree(memo);
    }
    uint32_t node = ROOT;
    uint32_t depth = 0;
    enum rewrite_verdict verdict = REWRITE_MORE;
    while (verdict == REWRITE_MORE) {
        uint16_t kind = at + depth < tokens->count ? kind_of(memo, types[depth++]) : KIND_UNKNOWN;
        if (kind == KIND_UNKNOWN || (memo->cues.items[kind] & CUE_OPAQUE) != 0) {
            return (struct rewrite_answer){.verdict = REWRITE_ASK};
        }
        uint64_t step = table_pair(node, kind);
        uint32_t next = table_get(&memo->steps, step);
        if (next == NONE) {
            struct rewrite_answer answer = learn_node(memo, types, depth);
            next = (uint32_t)memo->nodes.count << VERDICT_BITS | answer.verdict;
            vector_push(&memo->nodes, answer);
            table_put(&memo->steps, step, next);
        }
        node = next >> VERDICT_BITS;
        verdict = (enum rewrite_verdict)(next % (1U << VERDICT_BITS));
    }
    if (verdict == REWRITE_NO_MATCH) {
        note_idle(memo, tokens, at, depth);
    }
    return verdict == REWRITE_MATCH ? memo->nodes.items[node]
                                    : (struct rewrite_answer){.verdict = verdict};
}

void rewrite_memo_free(struct rewrite_memo *memo)
{
    vector_free(&memo->kinds);
    vector_free(&memo->cues);
    interner_free(&memo->descriptions);
    free(memo->idle);
    table_free(&memo->steps);
    vector_free(&memo->nodes);
    match_list_free(&memo->found);
    match_list_free(&memo->kept);
}
