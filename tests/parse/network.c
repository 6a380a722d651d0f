/* The RTNSO algorithms, against the paper and against one another. */
#include "support.h"

#include "compile/load.h"

static const struct {
    enum algorithm algorithm;
    enum output_store store;
} variants[] = {
    {ALGORITHM_EARLEY, STORE_STRINGS},        {ALGORITHM_EARLEY, STORE_TRIE},
    {ALGORITHM_EARLEY, STORE_NONE},           {ALGORITHM_EARLEY, STORE_FOREST},
    {ALGORITHM_BREADTH_FIRST, STORE_STRINGS}, {ALGORITHM_BREADTH_FIRST, STORE_TRIE},
    {ALGORITHM_BREADTH_FIRST, STORE_NONE},    {ALGORITHM_BREADTH_FIRST, STORE_FOREST},
};

static void open_figure_1(struct parser *parser, enum algorithm algorithm, enum output_store store)
{
    struct error error = {0};
    struct grammar *grammar =
        grammar_load(harness_source("fst2/parsing/anbn.grf"), &(struct compile_options){0}, &error);
    struct parser_options options = {.algorithm = algorithm, .store = store};
    ck_assert_msg(parser_open_network(parser, grammar, &options, &error), "%s", error.message);
}

static const char *anbn(size_t n)
{
    char *letters = memory_zeroed(2 * n + 1, 1);
    memset(letters, 'a', n);
    memset(letters + n, 'b', n);
    const char *kept = harness_keep(span_of(letters));
    free(letters);
    return kept;
}

TEST_EACH(anbn_has_two_to_the_n_translations, variants)
{
    struct parser parser;
    open_figure_1(&parser, variants[_i].algorithm, variants[_i].store);
    for (size_t n = 0; n <= 10; n++) {
        struct answer answer = answer_of(&parser, anbn(n));
        ck_assert(answer.accepted);
        if (variants[_i].store != STORE_NONE) {
            ck_assert_str_eq(answer.count, harness_format("%u", 1U << n));
        }
    }
    if (variants[_i].store != STORE_NONE) {
        ck_assert_str_eq(answer_of(&parser, "aabb").translations, "[[]]\n[{}]\n{[]}\n{{}}\n");
    }
    ck_assert_str_eq(answer_of(&parser, "aab").message,
                     "rejected at the end, after token 3: expected 'b'");
    ck_assert_str_eq(answer_of(&parser, "abb").message,
                     "rejected at token 3, 'b': expected the end of the sentence");
    ck_assert(!answer_of(&parser, "abab").accepted);
    parser_free(&parser);
}

TEST(the_forest_of_anbn_takes_linearly_many_steps)
{
    struct parser parser;
    open_figure_1(&parser, ALGORITHM_EARLEY, STORE_FOREST);
    struct answer small = answer_of(&parser, anbn(10000));
    struct answer large = answer_of(&parser, anbn(100000));
    ck_assert_uint_le(large.steps, small.steps * 10 + 100);
    ck_assert_uint_eq(strlen(small.count), 3011);
    ck_assert_uint_eq(strlen(large.count), 30103);
    ck_assert(span_starts_with(span_of(large.count), "9990020930143845"));
    ck_assert(span_ends_with(span_of(large.count), "9883109376"));
    parser_free(&parser);
}

static size_t compare_variant(uint64_t seed, size_t variant, const struct answer *wanted)
{
    struct parser parser;
    struct error error = {0};
    struct parser_options options = {.algorithm = variants[variant].algorithm,
                                     .store = variants[variant].store,
                                     .parse.most_steps = 5000};
    bool opened = parser_open_network(&parser, random_network(seed), &options, &error);
    if (!opened) {
        ck_assert_int_eq(options.algorithm, ALGORITHM_BREADTH_FIRST);
        assert_contains(error.message, "is left-recursive");
    }
    size_t compared = 0;
    for (size_t rank = 0; opened && rank < SHORT_INPUT_COUNT; rank++) {
        struct answer answer = answer_of(&parser, short_input(rank));
        bool listed = options.store != STORE_NONE && answer.translations != NULL &&
                      wanted[rank].translations != NULL;
        if (answer.answered && wanted[rank].answered &&
            (answer.accepted != wanted[rank].accepted ||
             (listed && strcmp(answer.translations, wanted[rank].translations) != 0))) {
            ck_abort_msg("variant %zu differs on '%s':\n%s", variant, short_input(rank),
                         network_text(parser.grammar));
        }
        compared += answer.answered && answer.accepted;
    }
    parser_free(&parser);
    return compared;
}

TEST(every_algorithm_and_store_gives_the_same_translations)
{
    size_t compared[COUNT_OF(variants)] = {0};
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct parser parser;
        struct error error = {0};
        struct parser_options options = {.store = STORE_STRINGS, .parse.most_steps = 5000};
        if (parser_open_network(&parser, random_network(seed), &options, &error)) {
            struct answer wanted[SHORT_INPUT_COUNT];
            for (size_t rank = 0; rank < SHORT_INPUT_COUNT; rank++) {
                wanted[rank] = answer_of(&parser, short_input(rank));
            }
            for (size_t variant = 1; variant < COUNT_OF(variants); variant++) {
                compared[variant] += compare_variant(seed, variant, wanted);
            }
        } else {
            assert_contains(error.message, "has a loop that writes output without reading input");
        }
        parser_free(&parser);
    }
    for (size_t variant = 1; variant < COUNT_OF(variants); variant++) {
        ck_assert_uint_gt(compared[variant], 200);
    }
}
