/* The rewriter, with its memo and its shares, writes what a plain search from each token writes. */
#include "random_grammar.h"

#include "language/rewrite_text.h"
#include "match/cursor.h"
#include "support/random_corpus.h"

enum { SEEDS = 60, PHRASES = 12 };

static const unsigned dialects[] = {WITH_SPACING, WITH_REWRITING, WITH_REWRITING | WITH_SPACING,
                                    WITH_REWRITING | WITH_VARIABLES | WITH_WEIGHTS};

struct result {
    struct span text;
    size_t copied;
    struct buffer out;
};

static void apply_edit(void *context, const struct edit *edit)
{
    struct result *result = context;
    buffer_add(&result->out, span_slice(result->text, result->copied, edit->from));
    buffer_add(&result->out, edit->text);
    result->copied = edit->to;
}

static void apply_match(struct result *result, const struct match *match, const uint32_t *starts,
                        enum output_policy outputs)
{
    if (outputs == OUTPUTS_REPLACE) {
        apply_edit(result, &(struct edit){starts[match->start], starts[match->end], SPAN("")});
    }
    for (uint32_t i = 0; i < match->piece_count; i++) {
        size_t at = starts[outputs == OUTPUTS_REPLACE ? match->end : match->pieces[i].position];
        apply_edit(result, &(struct edit){at, at, match->pieces[i].text});
    }
}

static void rewrite_plainly(const struct program *program, struct result *result)
{
    struct vocabulary vocabulary = {0};
    struct glossary glossary = glossary_start(program->lexicon, &vocabulary);
    struct tokeniser tokeniser = rewriter_tokeniser(program, &vocabulary);
    struct token_list list = {0};
    tokenise(&tokeniser, result->text, &list.types, &list.starts);
    vector_push(&list.starts, (uint32_t)result->text.size);
    struct search search = {.tokens = {list.types.items, (uint32_t)list.types.count, true, true}};
    struct cursor *cursor = cursor_new(program, &glossary);
    struct match_list found = {0};
    for (uint32_t token = 0; token < search.tokens.count; token++) {
        struct error error;
        match_list_clear(&found);
        if (result->text.data[list.starts.items[token]] != ' ' &&
            cursor_search_at(cursor, &search, (struct place){token, 0}, &found, &error) !=
                SEARCH_DONE) {
            ck_abort_msg("%s", error.message);
        }
        if (found.matches.count > 0) {
            apply_match(result, found.matches.items, list.starts.items, program->options.outputs);
            token = (uint32_t)found.matches.items[0].end - 1;
        }
    }
    match_list_free(&found);
    cursor_free(cursor);
    token_list_free(&list);
    glossary_free(&glossary);
    vocabulary_free(&vocabulary);
}

static const char *finish(struct result *result)
{
    buffer_add(&result->out, span_from(result->text, result->copied));
    const char *text = harness_keep(buffer_span(&result->out));
    buffer_free(&result->out);
    return text;
}

/* Returns whether the text changed. */
static bool try_program(uint64_t *seed, const struct program *program)
{
    const char *text = random_corpus_pick(seed, 2) == 0 ? " " : "";
    for (size_t i = 0; i < PHRASES; i++) {
        text = harness_format("%s%s ; ", text, random_grammar_text(seed, 0));
    }
    struct result plain = {.text = span_of(text)};
    struct result fast = plain;
    rewrite_plainly(program, &plain);
    size_t share = random_corpus_pick(seed, 2) * (1 + random_corpus_pick(seed, 200));
    struct error error;
    if (!rewrite_text(&(struct text_rewriting){program, fast.text, 1, share, apply_edit, &fast},
                      &error)) {
        ck_abort_msg("%s", error.message);
    }
    const char *wanted = finish(&plain);
    const char *found = finish(&fast);
    if (strcmp(found, wanted) != 0) {
        ck_abort_msg("'%s' gives\n%s\nand not\n%s\n%s", text, found, wanted,
                     random_grammar_notation(program->grammar));
    }
    return strcmp(found, text) != 0;
}

/* A grammar that matches nothing writes inside words too, which the plain search leaves out. */
TEST_EACH(the_rewriter_agrees_with_a_search_from_each_token, dialects)
{
    struct alphabet *alphabet = alphabet_unicode();
    struct lexicon lexicon = {.alphabet = alphabet};
    uint64_t seeds = random_grammar_count(SEEDS);
    size_t changed = 0;
    for (uint32_t round = 0; round < seeds; round++) {
        uint64_t seed = table_pair(dialects[_i], round);
        struct grammar *grammar = random_grammar(&seed, dialects[_i]);
        struct match_options options = {.outputs = round % 2 == 0 ? OUTPUTS_MERGE : OUTPUTS_REPLACE,
                                        .rewriting = true,
                                        .cache = round % 3 == 0};
        struct error error;
        struct program *program = program_compile(grammar, &lexicon, &options, &error);
        if (program == NULL) {
            ck_abort_msg("%s", error.message);
        }
        changed += !program->nullable[0] && try_program(&seed, program);
        program_free(program);
        grammar_free(grammar);
    }
    ck_assert_uint_gt(changed, seeds / 4);
    alphabet_free(alphabet);
}
