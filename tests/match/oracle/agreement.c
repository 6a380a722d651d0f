/* The matcher gives what the interpreter gives, on random grammars and texts, however it is driven.
 */
#include "interpreter.h"
#include "random_grammar.h"

#include "match/selector.h"
#include "support/random_corpus.h"

enum { SEEDS = 150, TEXTS = 4, STEPS = 20000 };

static const unsigned dialects[] = {
    WITH_DICTIONARY | WITH_SPACING,
    WITH_LEFT_RECURSION,
    WITH_LEFT_RECURSION | WITH_VARIABLES | WITH_MORPHOLOGY,
    WITH_VARIABLES,
    WITH_WEIGHTS,
    WITH_CONTEXTS | WITH_DICTIONARY,
    WITH_CONTEXTS | WITH_VARIABLES,
    WITH_LEFT_CONTEXTS | WITH_SPACING,
    WITH_LEFT_CONTEXTS | WITH_WEIGHTS,
    WITH_MORPHOLOGY,
    WITH_MORPHOLOGY | WITH_VARIABLES | WITH_SPACING,
    WITH_LISTS | WITH_DICTIONARY | WITH_SPACING,
    WITH_GAPS,
    WITH_GAPS | WITH_WEIGHTS,
    WITH_GAPS | WITH_CONTEXTS | WITH_VARIABLES,
    WITH_GAPS | WITH_LEFT_CONTEXTS,
    WITH_DICTIONARY | WITH_SPACING | WITH_VARIABLES | WITH_WEIGHTS | WITH_CONTEXTS |
        WITH_LEFT_CONTEXTS | WITH_MORPHOLOGY,
};

/* One grammar, with one cursor for all its texts. */
struct trial {
    uint64_t seed;
    unsigned features;
    struct match_options options;
    struct grammar *grammar;
    struct tokeniser tokeniser;
    struct cursor *cursor;
    struct token_list tokens;
    found_vector found;
};

static size_t below(struct trial *trial, size_t bound)
{
    return random_corpus_pick(&trial->seed, bound);
}

/* Unless it keeps all matches, the matcher lists a span's outputs from the last found. */
static bool keep_outputs(void *context, const struct match *const *outputs, size_t count)
{
    struct trial *trial = context;
    const uint32_t *offsets = trial->tokens.starts.items;
    for (size_t i = 0; i < count; i++) {
        const struct match *match = outputs[trial->options.policy == MATCH_ALL ? i : count - 1 - i];
        vector_push(&trial->found, (struct found){offsets[match->start], offsets[match->end],
                                                  match->weight, harness_keep(match->text)});
    }
    return true;
}

/* In pieces, the search pauses at each match, takes a few origins at a time, and gets a token only
 * when it asks for one. Tiny caches are dropped before each piece. */
static void run_matcher(struct trial *trial, const char *text, bool in_pieces)
{
    trial->tokens.types.count = trial->tokens.starts.count = trial->found.count = 0;
    tokenise(&trial->tokeniser, span_of(text), &trial->tokens.types, &trial->tokens.starts);
    vector_push(&trial->tokens.starts, (uint32_t)strlen(text));
    uint32_t count = (uint32_t)trial->tokens.types.count;
    struct selector selector = {.options = &trial->options, .sink = {keep_outputs, trial, NULL}};
    struct search search = {.tokens = {trial->tokens.types.items, 0, true, false},
                            .enough = in_pieces};
    struct match_list candidates = {0};
    for (enum search_status status = SEARCH_DONE; search.next < count;) {
        if (status == SEARCH_DONE) {
            uint32_t to = search.next + (in_pieces ? 1 + (uint32_t)below(trial, 8) : count);
            search.to = MIN(count, to);
        }
        uint32_t known = MAX(search.tokens.count, search.to);
        search.tokens.count =
            MIN(count, status == SEARCH_NEEDS_TEXT ? known + 1 + known / 16 : known);
        search.tokens.ends_text = search.tokens.count == count;
        struct error error;
        status = cursor_search(trial->cursor, &search, &candidates, &error);
        if (status == SEARCH_FAILED) {
            ck_abort_msg("%s on\n%s\n%s", error.message, text,
                         random_grammar_notation(trial->grammar));
        }
        selector_add(&selector, &candidates);
        match_list_clear(&candidates);
    }
    selector_finish(&selector);
    selector_free(&selector);
    match_list_free(&candidates);
}

static int compare_spans(const struct found *a, const struct found *b)
{
    return a->start != b->start ? (a->start > b->start) - (a->start < b->start)
                                : (a->end < b->end) - (a->end > b->end);
}

/* By start, the longer first, and without repeats. A span's outputs keep their order, unless they
 * are sorted too. */
static void tidy(found_vector *matches, bool sorts_outputs)
{
    struct found *items = matches->items;
    size_t kept = 0;
    for (size_t i = 0; i < matches->count; i++) {
        struct found match = items[i];
        size_t at = kept;
        bool repeat = false;
        for (size_t other = kept; other-- > 0 && compare_spans(&items[other], &match) >= 0;) {
            int by_span = compare_spans(&items[other], &match);
            int by_output = strcmp(items[other].output, match.output);
            repeat |= by_span == 0 && by_output == 0;
            at = by_span > 0 || (sorts_outputs && by_output > 0) ? other : at;
        }
        if (!repeat) {
            memmove(&items[at + 1], &items[at], (kept++ - at) * sizeof match);
            items[at] = match;
        }
    }
    matches->count = kept;
}

/* Asked for one output a span, the matcher may give any of them. */
static void keep_one_output(found_vector *wanted, const found_vector *found)
{
    size_t kept = 0;
    for (size_t i = 0; i < wanted->count; i++) {
        struct found match = wanted->items[i];
        if (kept == 0 || compare_spans(&wanted->items[kept - 1], &match) != 0) {
            wanted->items[kept++] = match;
        } else if (kept <= found->count &&
                   strcmp(found->items[kept - 1].output, match.output) == 0) {
            wanted->items[kept - 1] = match;
        }
    }
    wanted->count = kept;
}

static bool are_equal(const struct found *a, const struct found *b)
{
    return compare_spans(a, b) == 0 && a->weight == b->weight && strcmp(a->output, b->output) == 0;
}

static const char *describe(const found_vector *matches, size_t index)
{
    if (index >= matches->count) {
        return "nothing";
    }
    const struct found *match = &matches->items[index];
    return harness_format("bytes %zu to %zu, weight %d, '%s'", match->start, match->end,
                          match->weight, match->output);
}

static void compare(struct trial *trial, found_vector *wanted, const char *text)
{
    const struct match_options *options = &trial->options;
    bool unordered = (trial->features & (WITH_LEFT_RECURSION | WITH_LEFT_CONTEXTS)) != 0;
    tidy(wanted, unordered);
    if (unordered) {
        tidy(&trial->found, true);
    }
    if (options->one_output) {
        keep_one_output(wanted, &trial->found);
    }
    for (size_t i = 0; i < MAX(wanted->count, trial->found.count); i++) {
        if (i == MIN(wanted->count, trial->found.count) ||
            !are_equal(&trial->found.items[i], &wanted->items[i])) {
            ck_abort_msg("Locate -%c -%c -%c%s gives %s\nand not %s, on\n%s\n%s",
                         "LSA"[options->policy], "IMR"[options->outputs], "YXZ"[options->unset],
                         options -> one_output ? " -z" : "", describe(&trial->found, i),
                         describe(wanted, i), text, random_grammar_notation(trial->grammar));
        }
    }
}

/* Returns how many of its texts had a match. One on which the interpreter gives up has none. */
static size_t try_texts(struct trial *trial)
{
    size_t matched = 0;
    bool in_pieces = trial->options.cache > 0 || below(trial, 4) == 0;
    for (size_t i = 0; i < ((trial->features & WITH_GAPS) != 0 ? 1 : TEXTS); i++) {
        struct interpreter interpreter = {.grammar = trial->grammar,
                                          .options = &trial->options,
                                          .text =
                                              random_grammar_text(&trial->seed, trial->features),
                                          .steps_left = STEPS};
        found_vector wanted = {0};
        if (interpreter_search(&interpreter, &wanted)) {
            run_matcher(trial, interpreter.text, in_pieces);
            compare(trial, &wanted, interpreter.text);
            matched += wanted.count > 0;
        }
        vector_free(&wanted);
        arena_free(&interpreter.arena);
    }
    return matched;
}

static size_t try_grammar(uint64_t seed, unsigned features, const struct lexicon *lexicon,
                          const struct dictionary *morphology)
{
    struct vocabulary vocabulary = {0};
    struct trial trial = {.seed = seed,
                          .features = features,
                          .options = {.morphology = &morphology, .morphology_count = 1},
                          .tokeniser = {.alphabet = lexicon->alphabet, .vocabulary = &vocabulary}};
    struct match_options *options = &trial.options;
    options->policy = (enum match_policy)below(&trial, 3);
    options->outputs = (enum output_policy)((below(&trial, 7) + 2) / 3);
    options->unset = below(&trial, 4) > 0 ? UNSET_IS_EMPTY : UNSET_BLOCKS_PATH;
    options->wanted = WANT_TEXT;
    /* Asked for one output, Unitex may keep a lighter path, or repeat a span: see ../rules.c. */
    bool repeats = (features & WITH_LEFT_CONTEXTS) != 0 && options->policy == MATCH_ALL;
    options->one_output = (features & WITH_WEIGHTS) == 0 && !repeats && below(&trial, 5) == 0;
    options->cache = below(&trial, 3) == 0;
    trial.grammar = random_grammar(&trial.seed, features);
    struct error error;
    struct program *program = program_compile(trial.grammar, lexicon, options, &error);
    if (program == NULL) {
        ck_abort_msg("%s:\n%s", error.message, random_grammar_notation(trial.grammar));
    }
    struct glossary glossary = glossary_start(lexicon, &vocabulary);
    trial.cursor = cursor_new(program, &glossary);
    size_t matched = try_texts(&trial);
    cursor_free(trial.cursor);
    glossary_free(&glossary);
    program_free(program);
    grammar_free(trial.grammar);
    vocabulary_free(&vocabulary);
    token_list_free(&trial.tokens);
    vector_free(&trial.found);
    return matched;
}

/* Backwards, since Compress turns the entries of a form round. */
static struct dictionary *compress_words(const char *flag, const char *path)
{
    const char *lines = "";
    for (const struct word *word = interpreter_words; word->form != NULL; word++) {
        lines = harness_format("%s,%s.%s\n%s", word->form, word->lemma, word->codes, lines);
    }
    harness_write("words.dic", lines);
    struct outcome outcome =
        harness_run("lacis-unitex Compress words.dic -qutf8 %s -o %s", flag, path);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    struct error error;
    struct dictionary *dictionary = dictionary_open(path, &(struct decoding){0}, &error);
    ck_assert_msg(dictionary != NULL, "%s", error.message);
    return dictionary;
}

TEST_EACH(the_matcher_agrees_with_a_backtracking_interpreter, dialects)
{
    uint64_t seeds = random_grammar_count(SEEDS);
    struct alphabet *alphabet = alphabet_unicode();
    struct dictionary *dictionary = compress_words("", "words.bin");
    /* The codes of a .bin2 are spelt out in a cache, and move when it is dropped. */
    struct dictionary *transducer = compress_words("--bin2", "words.bin2");
    struct word_list list = {.alphabet = alphabet};
    word_list_add_lines(&list, harness_read_bytes("words.dic"), "words.dic", &(struct warnings){0});
    struct lexicon lexicon = {.alphabet = alphabet};
    vector_push(&lexicon.sources, (struct lexicon_source){0});
    size_t matched = 0;
    for (uint32_t seed = 0; seed < seeds; seed++) {
        lexicon.sources.items[0] = seed % 2 == 0 ? (struct lexicon_source){.dictionary = dictionary}
                                                 : (struct lexicon_source){.list = &list};
        matched += try_grammar(table_pair(dialects[_i], seed), dialects[_i], &lexicon,
                               seed % 4 == 0 ? dictionary : transducer);
    }
    ck_assert_uint_gt(matched, seeds / 3);
    lexicon_free(&lexicon);
    word_list_free(&list);
    dictionary_free(dictionary);
    dictionary_free(transducer);
    alphabet_free(alphabet);
}
