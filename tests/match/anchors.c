/* How far before an anchor a search must start. The anchor is z, which ends each text. */
#include "match/anchors.h"

#include "match/cursor.h"
#include "support/locating.h"

static const struct {
    const char *grammar, *text;
    uint32_t start; /* a token; a space before the match is taken too */
} cases[] = {
    {"0 z 1; 1.", "a a z", 4},
    {"0 a 1; 1 z 2; 2.", "a a a z", 3},
    {"0 a 0; 0 z 1; 1.", "a b a a z", 3},
    {"0 <NB> 1; 1 z 2; 2.", "a a 123 z", 3},
    {"0 a 1; 1 a 2; 2 :2 3; 3.\n0 a 1; 1 z 2; 2.", "a a a a z", 1},
    {"0 $< 1; 1 <TOKEN> 2; 2 <TOKEN> 2; 2 $> 3; 3 z 4; 4.", "a b z", 0},
};

TEST_EACH(a_search_starts_as_early_as_a_path_to_the_anchor_could, cases)
{
    locating_prepare(cases[_i].grammar, "a");
    struct error error = {0};
    struct alphabet *alphabet = alphabet_unicode();
    struct lexicon lexicon = {.alphabet = alphabet};
    struct grammar *grammar = grammar_read_fst2("g.fst2", &(struct decoding){0}, &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    struct program *program =
        program_compile(grammar, &lexicon, &(struct match_options){0}, &error);
    ck_assert_msg(program != NULL, "%s", error.message);
    uint64_t costs[4];
    ck_assert_uint_le(program->tests.count, COUNT_OF(costs));
    for (size_t i = 0; i < program->tests.count; i++) {
        costs[i] = span_is(label_input(program->tests.items[i].label), "z") ? 1 : ANCHOR_UNKNOWN;
    }
    struct anchors anchors = {0};
    ck_assert(anchors_choose(&anchors, program, &(struct anchor_costs){costs, 1, UINT64_MAX}));
    struct vocabulary vocabulary = {0};
    id_vector types = {0};
    tokenise(&(struct tokeniser){.alphabet = alphabet, .vocabulary = &vocabulary},
             span_of(cases[_i].text), &types, NULL);
    struct glossary glossary = glossary_start(&lexicon, &vocabulary);
    struct cursor *cursor = cursor_new(program, &glossary);
    struct tokens tokens = {types.items, (uint32_t)types.count, true, true};
    uint32_t start = NONE;
    bool settled = anchors_find_start(&anchors, cursor, &tokens, 0, tokens.count - 1, &start);
    ck_assert_uint_eq(start, cases[_i].start);
    ck_assert(settled == (start > 0));
    cursor_free(cursor);
    glossary_free(&glossary);
    vector_free(&types);
    vocabulary_free(&vocabulary);
    anchors_free(&anchors);
    program_free(program);
    grammar_free(grammar);
    alphabet_free(alphabet);
}
