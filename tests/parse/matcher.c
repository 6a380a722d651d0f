/* The corpus matcher against the paper's Earley-like algorithm: random grammars, every short text.
 * LACIS_SEEDS sets how many grammars, for a longer run. */
#include "support.h"

#include "match/selector.h"

static const struct setting_up {
    enum match_policy policy;
    enum output_policy outputs;
    bool one_output;
} settings[] = {
    {MATCH_ALL, OUTPUTS_REPLACE, false},      {MATCH_LONGEST, OUTPUTS_REPLACE, false},
    {MATCH_SHORTEST, OUTPUTS_REPLACE, false}, {MATCH_ALL, OUTPUTS_IGNORE, false},
    {MATCH_LONGEST, OUTPUTS_IGNORE, false},   {MATCH_SHORTEST, OUTPUTS_IGNORE, false},
    {MATCH_ALL, OUTPUTS_MERGE, false},        {MATCH_LONGEST, OUTPUTS_MERGE, true},
    {MATCH_ALL, OUTPUTS_REPLACE, true},
};

/* One grammar on one text. Merged texts have no spaces, so that the oracle can write them too. */
struct trial {
    const struct match_options *options;
    const struct grammar *grammar;
    const struct answer *oracle; /* by short input */
    const char *letters;
    size_t stride; /* tokens from one letter to the next */
    const char *found[SHORT_INPUT + 1][SHORT_INPUT + 1];
};

static bool keep_outputs(void *context, const struct match *const *outputs, size_t count)
{
    struct trial *trial = context;
    line_vector lines = {0};
    for (size_t i = 0; i < count; i++) {
        vector_push(&lines, harness_keep(outputs[i]->text));
    }
    const char **slot = &trial->found[outputs[0]->start / trial->stride]
                                     [(outputs[0]->end + trial->stride - 1) / trial->stride];
    const char *text = sorted_lines(&lines);
    *slot = *slot == NULL ? text : "the span twice";
    return true;
}

static void search(struct trial *trial, struct cursor *cursor, struct vocabulary *vocabulary)
{
    id_vector types = {0};
    for (const char *letter = trial->letters; *letter != '\0'; letter++) {
        if (trial->stride == 2 && letter > trial->letters) {
            vector_push(&types, vocabulary_add(vocabulary, SPAN(" ")));
        }
        vector_push(&types, vocabulary_add(vocabulary, (struct span){letter, 1}));
    }
    uint32_t count = (uint32_t)types.count;
    struct search search = {.tokens = {types.items, count, true, true}, .to = count};
    struct match_list candidates = {0};
    struct error error = {0};
    if (cursor_search(cursor, &search, &candidates, &error) != SEARCH_DONE) {
        ck_abort_msg("%s on '%s':\n%s", error.message, trial->letters,
                     network_text(trial->grammar));
    }
    struct selector selector = {.options = trial->options, .sink = {keep_outputs, trial}};
    selector_add(&selector, &candidates);
    selector_finish(&selector);
    selector_free(&selector);
    match_list_free(&candidates);
    vector_free(&types);
}

static const struct answer *answer_for(const struct trial *trial, size_t start, size_t end)
{
    return &trial->oracle[short_input_rank(span_slice(span_of(trial->letters), start, end))];
}

/* A longest match lies inside no other, and a shortest one holds no other. */
static bool is_selected(const struct trial *trial, size_t start, size_t end)
{
    enum match_policy policy = trial->options->policy;
    bool selected = start < end && answer_for(trial, start, end)->accepted;
    for (size_t to = 1; to <= strlen(trial->letters); to++) {
        for (size_t from = 0; from < to; from++) {
            bool rival = (policy == MATCH_LONGEST && from <= start && to >= end) ||
                         (policy == MATCH_SHORTEST && from >= start && to <= end);
            if (rival && to - from != end - start && answer_for(trial, from, to)->accepted) {
                selected = false;
            }
        }
    }
    return selected;
}

static bool agrees(const struct trial *trial, const char *found, const char *wanted)
{
    if (found == NULL || wanted == NULL || trial->options->outputs == OUTPUTS_IGNORE) {
        return (found == NULL) == (wanted == NULL);
    }
    if (trial->options->one_output) {
        return strchr(found, '\n')[1] == '\0' &&
               strstr(harness_format("\n%s", wanted), harness_format("\n%s", found)) != NULL;
    }
    return strcmp(found, wanted) == 0;
}

static size_t compare(const struct trial *trial)
{
    size_t matches = 0;
    for (size_t end = 0; end <= strlen(trial->letters); end++) {
        for (size_t start = 0; start <= end; start++) {
            const char *found = trial->found[start][end];
            const char *wanted =
                is_selected(trial, start, end) ? answer_for(trial, start, end)->translations : NULL;
            if (!agrees(trial, found, wanted)) {
                ck_abort_msg("'%s' from %zu to %zu gives\n%.300sand not\n%.300swith\n%s",
                             trial->letters, start, end, found != NULL ? found : "no match\n",
                             wanted != NULL ? wanted : "no match\n", network_text(trial->grammar));
            }
            matches += found != NULL;
        }
    }
    return matches;
}

/* False if the grammar has a loop that writes, or too many outputs to list. */
static bool consult_oracle(struct grammar *grammar, struct answer *answers)
{
    struct parser parser;
    struct error error = {0};
    struct parser_options options = {.store = STORE_STRINGS, .parse.most_steps = 5000};
    bool good = parser_open_network(&parser, grammar, &options, &error);
    for (size_t rank = 0; good && rank < SHORT_INPUT_COUNT; rank++) {
        answers[rank] = answer_of(&parser, short_input(rank));
        good = answers[rank].translations != NULL;
    }
    parser_free(&parser);
    return good;
}

static size_t try_grammar(uint64_t seed, const struct match_options *options,
                          const struct lexicon *lexicon)
{
    bool merges = options->outputs == OUTPUTS_MERGE;
    struct answer answers[SHORT_INPUT_COUNT];
    if (!consult_oracle(random_network(seed, !merges, merges), answers)) {
        return 0;
    }
    struct grammar *grammar = random_network(seed, !merges, false);
    struct error error = {0};
    struct program *program = program_compile(grammar, lexicon, options, &error);
    if (program == NULL) {
        ck_abort_msg("%s:\n%s", error.message, network_text(grammar));
    }
    struct vocabulary vocabulary = {0};
    struct glossary glossary = glossary_start(lexicon, &vocabulary);
    struct cursor *cursor = cursor_new(program, &glossary);
    size_t matches = 0;
    for (size_t rank = 1; rank < SHORT_INPUT_COUNT; rank++) {
        struct trial trial = {options, grammar, answers, short_input(rank), merges ? 1 : 2, {{0}}};
        search(&trial, cursor, &vocabulary);
        matches += compare(&trial);
    }
    cursor_free(cursor);
    glossary_free(&glossary);
    vocabulary_free(&vocabulary);
    program_free(program);
    grammar_free(grammar);
    return matches;
}

TEST_EACH(the_matcher_agrees_with_the_papers_algorithm, settings)
{
    struct alphabet *alphabet = alphabet_unicode();
    struct lexicon lexicon = {.alphabet = alphabet,
                              .by_character = settings[_i].outputs == OUTPUTS_MERGE};
    struct match_options options = {.policy = settings[_i].policy,
                                    .outputs = settings[_i].outputs,
                                    .one_output = settings[_i].one_output,
                                    .wanted = WANT_TEXT};
    uint64_t seeds = 400;
    const char *asked = getenv("LACIS_SEEDS");
    ck_assert(asked == NULL || span_to_number(span_of(asked), &seeds));
    size_t matches = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        matches += try_grammar(table_pair((uint32_t)_i, (uint32_t)seed), &options, &lexicon);
    }
    ck_assert_uint_gt(matches, seeds * 5);
    alphabet_free(alphabet);
}
