/* Sastre and Forcada's experiment: times each RTNSO algorithm on aⁿbⁿ, and prints a table. */
#include "compile/load.h"
#include "parse/parser.h"

#include <stdio.h>
#include <time.h>

enum { LONGEST_SHORT = 20, LONG_STEP = 10000, LONGEST = 100000 };

static const double least_seconds = 0.03;
static const double most_seconds = 0.5;

static const struct curve {
    const char *name;
    enum algorithm algorithm;
    enum output_store store;
    bool linear;
} curves[] = {
    {"breadth-first, strings", ALGORITHM_BREADTH_FIRST, STORE_STRINGS, false},
    {"breadth-first, trie", ALGORITHM_BREADTH_FIRST, STORE_TRIE, false},
    {"breadth-first, no output", ALGORITHM_BREADTH_FIRST, STORE_NONE, false},
    {"Earley-like, strings", ALGORITHM_EARLEY, STORE_STRINGS, false},
    {"Earley-like, trie", ALGORITHM_EARLEY, STORE_TRIE, false},
    {"Earley-like, no output", ALGORITHM_EARLEY, STORE_NONE, true},
    {"Earley-like, forest", ALGORITHM_EARLEY, STORE_FOREST, true},
};

static void read_anbn(const struct grammar *grammar, uint32_t n, struct sentence *sentence)
{
    for (uint32_t at = 0; at < 2 * n; at++) {
        struct span letter = at < n ? SPAN("a") : SPAN("b");
        sentence_add_word(sentence, letter, true);
        for (uint32_t label = 0; label < grammar->labels.count; label++) {
            if (span_equals(label_input(&grammar->labels.items[label]), letter)) {
                sentence_add_reading(sentence, (struct reading){label, at, at + 1});
            }
        }
    }
    sentence_index(sentence);
}

/* Prints one row, and sets `seconds` to the processor time of one parse. */
static bool measure(const struct parser *parser, const char *name, uint32_t n, double *seconds,
                    struct error *error)
{
    struct sentence sentence = {0};
    read_anbn(parser->grammar, n, &sentence);
    clock_t start = clock();
    unsigned long long steps = 0;
    size_t runs = 0;
    bool good = true;
    for (*seconds = 0; good && *seconds < least_seconds; runs++) {
        struct parse parse;
        good = parser_run(parser, &sentence, &parse, error) &&
               (parse.accepted || error_input(error, "the grammar rejects n = %u", n));
        steps = parse.steps + parse.forest.work;
        parse_free(&parse);
        *seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    }
    *seconds /= (double)runs;
    printf("%s\t%u\t%.7f\t%llu\n", name, n, *seconds, steps);
    sentence_free(&sentence);
    return good;
}

static bool follow_curve(const char *path, const struct curve *curve, struct error *error)
{
    struct parser_options options = {
        .algorithm = curve->algorithm, .store = curve->store, .parse.most_steps = PARSE_MOST_STEPS};
    struct parser parser;
    bool good = parser_open_network(
        &parser, grammar_load(path, &(struct compile_options){0}, error), &options, error);
    double seconds = 0;
    for (uint32_t n = 1; good && n <= LONGEST_SHORT && seconds < most_seconds; n++) {
        good = measure(&parser, curve->name, n, &seconds, error);
    }
    for (uint32_t n = LONG_STEP; good && curve->linear && n <= LONGEST; n += LONG_STEP) {
        good = measure(&parser, curve->name, n, &seconds, error);
    }
    parser_free(&parser);
    return good;
}

int main(int count, char **words)
{
    struct error error = {0};
    bool good = count == 2 || error_input(&error, "give the path of anbn.grf");
    puts("algorithm\tn\tseconds\tsteps");
    for (size_t i = 0; good && i < COUNT_OF(curves); i++) {
        good = follow_curve(words[1], &curves[i], &error);
    }
    if (!good) {
        fprintf(stderr, "measure: %s\n", error.message);
    }
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
