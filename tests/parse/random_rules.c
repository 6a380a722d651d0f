/* Random rules on every short input, against brute force: all that the rules derive, counted. A
 * context-free grammar is the case where each phrase has one stretch. */
#include "support.h"

enum { PHRASES = 3, MOST_RULES = 9, MOST_DAUGHTERS = 3, TOO_MANY = 1 << 20 };

/* The left side has a and b for terminals, commas for gaps, and a daughter's number for each of its
 * stretches. */
struct clause {
    uint32_t phrase, daughter_count, daughters[MOST_DAUGHTERS];
    char left[24];
};

struct sample {
    uint32_t stretches[PHRASES];
    struct clause clauses[MOST_RULES];
    size_t count;
    const char *text;
};

static void insert(char *text, size_t at, char letter)
{
    memmove(text + at + 1, text + at, strlen(text + at) + 1);
    text[at] = letter;
}

static struct clause random_clause(uint64_t *seed, const struct sample *sample, uint32_t phrase,
                                   bool context_free)
{
    struct clause clause = {.phrase = phrase};
    clause.daughter_count = random_below(seed, context_free ? 7 : 6) / 2;
    for (uint32_t i = 0; i < clause.daughter_count; i++) {
        clause.daughters[i] = random_below(seed, PHRASES);
        for (uint32_t left = sample->stretches[clause.daughters[i]]; left > 0; left--) {
            uint32_t size = (uint32_t)strlen(clause.left);
            insert(clause.left, context_free ? size : random_below(seed, size + 1),
                   (char)('0' + i));
        }
    }
    uint32_t terminals = (random_below(seed, 5) + 1) / 2;
    for (uint32_t i = 1; i < terminals + sample->stretches[phrase]; i++) {
        uint32_t at = random_below(seed, (uint32_t)strlen(clause.left) + 1);
        insert(clause.left, at, "ab,"[i <= terminals ? random_below(seed, 2) : 2]);
    }
    return clause;
}

static void add_clause(struct buffer *text, const struct sample *sample,
                       const struct clause *clause, bool context_free)
{
    uint32_t seen[MOST_DAUGHTERS] = {0};
    buffer_format(text, context_free ? "P%u ->" : "P%u(", clause->phrase);
    for (const char *at = clause->left; *at != '\0'; at++) {
        if (*at == ',' || *at >= 'a') {
            buffer_format(text, *at == ',' ? "%c" : " '%c'", *at);
        } else if (context_free) {
            buffer_format(text, " P%u", clause->daughters[*at - '0']);
        } else {
            buffer_format(text, " X%c%u", *at, seen[*at - '0']++);
        }
    }
    buffer_add_string(text, context_free ? "" : ") ->");
    for (uint32_t i = 0; !context_free && i < clause->daughter_count; i++) {
        buffer_format(text, " P%u(", clause->daughters[i]);
        for (uint32_t j = 0; j < sample->stretches[clause->daughters[i]]; j++) {
            buffer_format(text, "%sX%u%u", j > 0 ? ", " : "", i, j);
        }
        buffer_add_byte(text, ')');
    }
    buffer_add_byte(text, '\n');
}

static struct sample random_sample(uint64_t seed, bool context_free)
{
    struct sample sample = {0};
    for (size_t i = 0; i < PHRASES; i++) {
        sample.stretches[i] = i == 0 || context_free ? 1 : 1 + random_below(&seed, 3);
    }
    struct buffer text = {0};
    for (uint32_t i = 0, count = 5 + random_below(&seed, MOST_RULES - 4); i < count; i++) {
        struct clause clause = random_clause(&seed, &sample, i % PHRASES, context_free);
        size_t before = text.size;
        add_clause(&text, &sample, &clause, context_free);
        if (span_find(buffer_span(&text), span_from(buffer_span(&text), before)) == before) {
            sample.clauses[sample.count++] = clause;
        }
    }
    sample.text = harness_keep(buffer_span(&text));
    buffer_free(&text);
    return sample;
}

/* For each phrase, its yields, as in "ab,b", and how many trees up to some height have each. */
struct yields {
    struct interner texts[PHRASES];
    id_vector counts[PHRASES];
};

static void yields_free(struct yields *yields)
{
    for (size_t i = 0; i < PHRASES; i++) {
        interner_free(&yields->texts[i]);
        vector_free(&yields->counts[i]);
    }
}

static void combine(const struct clause *clause, const struct yields *lower, const uint32_t *choice,
                    struct yields *higher)
{
    const char *rests[MOST_DAUGHTERS] = {"", "", ""};
    uint64_t trees = 1;
    for (size_t i = 0; i < clause->daughter_count; i++) {
        rests[i] = interner_text(&lower->texts[clause->daughters[i]], choice[i]).data;
        trees *= lower->counts[clause->daughters[i]].items[choice[i]];
    }
    char text[64];
    size_t size = 0;
    size_t letters = 0;
    for (const char *at = clause->left; *at != '\0'; at++) {
        bool copied = *at == ',' || *at >= 'a';
        size_t length = copied ? 1 : strcspn(rests[*at - '0'], ",");
        memcpy(text + size, copied ? at : rests[*at - '0'], length);
        size += length;
        letters += *at != ',' ? length : 0;
        if (!copied) {
            rests[*at - '0'] += length + 1;
        }
    }
    if (letters <= SHORT_INPUT) {
        uint32_t id = interner_add(&higher->texts[clause->phrase], (struct span){text, size});
        id_vector *counts = &higher->counts[clause->phrase];
        vector_lengthen(counts, id + 1, 0);
        counts->items[id] = (uint32_t)MIN(counts->items[id] + trees, TOO_MANY);
    }
}

static void grow(const struct sample *sample, struct yields *yields)
{
    struct yields higher = {0};
    for (const struct clause *clause = sample->clauses; clause < sample->clauses + sample->count;
         clause++) {
        size_t combinations = 1;
        for (size_t i = 0; i < clause->daughter_count; i++) {
            combinations *= yields->counts[clause->daughters[i]].count;
        }
        for (size_t rank = 0; rank < combinations; rank++) {
            uint32_t choice[MOST_DAUGHTERS] = {0};
            for (size_t i = 0, rest = rank; i < clause->daughter_count; i++) {
                size_t count = MAX(yields->counts[clause->daughters[i]].count, 1);
                choice[i] = (uint32_t)(rest % count);
                rest /= count;
            }
            combine(clause, yields, choice, &higher);
        }
    }
    yields_free(yields);
    *yields = higher;
}

/* No tree without a cycle is higher than HIGHEST, and a cycle shows in as much again. The count is
 * NULL where there are too many trees to tell. */
static void brute_force(const struct sample *sample, const char **counts)
{
    enum { HIGHEST = PHRASES * (SHORT_INPUT + 1) };
    struct yields yields = {0};
    uint32_t settled[SHORT_INPUT_COUNT] = {0};
    for (size_t round = 0; round < 2; round++) {
        for (size_t height = 0; height <= HIGHEST; height++) {
            grow(sample, &yields);
        }
        for (size_t rank = 0; rank < SHORT_INPUT_COUNT; rank++) {
            uint32_t id = interner_find(&yields.texts[0], span_of(short_input(rank)));
            uint32_t count = id == NONE ? 0 : yields.counts[0].items[id];
            counts[rank] = count == settled[rank] ? harness_format("%u", count) : "infinite";
            counts[rank] = count == TOO_MANY ? NULL : counts[rank];
            settled[rank] = count;
        }
    }
    yields_free(&yields);
}

static size_t check_counts(const struct sample *sample, const struct parser *parser,
                           struct answer *answers)
{
    const char *counts[SHORT_INPUT_COUNT];
    brute_force(sample, counts);
    size_t accepted = 0;
    for (size_t rank = 0; rank < SHORT_INPUT_COUNT; rank++) {
        answers[rank] = answer_of(parser, short_input(rank));
        if (counts[rank] != NULL ? strcmp(answers[rank].count, counts[rank]) != 0
                                 : !answers[rank].accepted) {
            ck_abort_msg("'%s' has %s trees, and not %s:\n%s", short_input(rank),
                         answers[rank].count, counts[rank] != NULL ? counts[rank] : "many",
                         sample->text);
        }
        accepted += answers[rank].accepted;
    }
    return accepted;
}

TEST(thread_automata_agree_with_brute_force)
{
    size_t accepted = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct sample sample = random_sample(seed, false);
        struct parser parser;
        open_rules(&parser, sample.text, FORMALISM_RCG, ALGORITHM_THREADS);
        struct answer answers[SHORT_INPUT_COUNT];
        accepted += check_counts(&sample, &parser, answers);
        parser_free(&parser);
    }
    ck_assert_uint_gt(accepted, 500);
}

static size_t compare_algorithm(const char *text, enum algorithm algorithm,
                                const struct answer *wanted)
{
    static const char *const refusals[] = {[ALGORITHM_BREADTH_FIRST] = "is left-recursive",
                                           [ALGORITHM_LR0] = "is not LR(0)",
                                           [ALGORITHM_TOP_DOWN] = "derives itself",
                                           [ALGORITHM_THREADS] = NULL};
    struct parser parser;
    struct error error = {0};
    struct parser_options options = {.formalism = FORMALISM_CONTEXT_FREE,
                                     .algorithm = algorithm,
                                     .store = STORE_FOREST,
                                     .parse.most_steps = 20000};
    bool opened = parser_open_rules(&parser, span_of(text), "rules", &options, &error);
    if (!opened) {
        assert_contains(error.message, refusals[algorithm] != NULL ? refusals[algorithm] : "\n");
    }
    size_t accepted = 0;
    for (size_t rank = 0; opened && rank < SHORT_INPUT_COUNT; rank++) {
        struct answer answer = answer_of(&parser, short_input(rank));
        bool exponential = algorithm == ALGORITHM_TOP_DOWN || algorithm == ALGORITHM_BREADTH_FIRST;
        if (!answer.answered && exponential) {
            continue;
        }
        if (!answer.answered || strcmp(answer.count, wanted[rank].count) != 0 ||
            (answer.trees != NULL && strcmp(answer.trees, wanted[rank].trees) != 0)) {
            ck_abort_msg("algorithm %d gives '%s' %s trees, and not %s:\n%s", algorithm,
                         short_input(rank), answer.count, wanted[rank].count, text);
        }
        accepted += answer.accepted;
    }
    parser_free(&parser);
    return accepted;
}

TEST(context_free_algorithms_agree_with_each_other_and_with_brute_force)
{
    size_t accepted[ALGORITHM_THREADS + 1] = {0};
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct sample sample = random_sample(seed, true);
        struct parser parser;
        open_rules(&parser, sample.text, FORMALISM_CONTEXT_FREE, ALGORITHM_EARLEY);
        struct answer answers[SHORT_INPUT_COUNT];
        accepted[ALGORITHM_EARLEY] += check_counts(&sample, &parser, answers);
        parser_free(&parser);
        for (enum algorithm other = ALGORITHM_BREADTH_FIRST; other <= ALGORITHM_THREADS; other++) {
            accepted[other] += compare_algorithm(sample.text, other, answers);
        }
    }
    for (size_t algorithm = 0; algorithm < COUNT_OF(accepted); algorithm++) {
        ck_assert_uint_gt(accepted[algorithm], 30);
    }
}
