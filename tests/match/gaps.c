/* A gap costs steps in proportion to the text, whatever stands round it. */
#include "match/cursor.h"
#include "match/selector.h"
#include "support/locating.h"

struct tally {
    uint64_t steps, matches;
    enum search_status status;
};

static bool count_match(void *context, const struct match *const *outputs, size_t count)
{
    (void)outputs;
    ((struct tally *)context)->matches += count;
    return true;
}

/* Searches the first `origins` tokens, or all, with g.fst2. It pauses as often as it can. */
static struct tally search_text(const char *text, enum match_policy policy, uint32_t origins)
{
    struct error error = {0};
    struct alphabet *alphabet = alphabet_unicode();
    struct lexicon lexicon = {.alphabet = alphabet};
    struct grammar *grammar = grammar_read_fst2("g.fst2", &(struct decoding){0}, &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    struct match_options options = {
        .policy = policy, .outputs = OUTPUTS_REPLACE, .wanted = WANT_TEXT};
    struct program *program = program_compile(grammar, &lexicon, &options, &error);
    ck_assert_msg(program != NULL, "%s", error.message);
    struct vocabulary vocabulary = {0};
    id_vector types = {0};
    tokenise(&(struct tokeniser){.alphabet = alphabet, .vocabulary = &vocabulary}, span_of(text),
             &types, NULL);
    struct glossary glossary = glossary_start(&lexicon, &vocabulary);
    struct cursor *cursor = cursor_new(program, &glossary);
    struct search search = {.tokens = {types.items, (uint32_t)types.count, true, origins == NONE},
                            .to = (uint32_t)MIN(types.count, origins),
                            .enough = 1};
    struct tally tally = {.status = SEARCH_PAUSED};
    struct selector selector = {.options = &options, .sink = {count_match, &tally, NULL}};
    struct match_list found = {0};
    while (tally.status == SEARCH_PAUSED) {
        tally.status = cursor_search(cursor, &search, &found, &error);
        selector_add(&selector, &found);
        match_list_clear(&found);
    }
    selector_finish(&selector);
    tally.steps = cursor->scanner.work + cursor->chart.work;
    match_list_free(&found);
    selector_free(&selector);
    cursor_free(cursor);
    glossary_free(&glossary);
    vector_free(&types);
    vocabulary_free(&vocabulary);
    program_free(program);
    grammar_free(grammar);
    alphabet_free(alphabet);
    return tally;
}

#define GAP "1 <TOKEN> 1; "
#define LINE "if you like , then we shall go . "

enum { EACH_LINE = -1 };

/* The text is LINE many times, "middle", as many again, and "end". */
static const struct {
    const char *grammar;
    int longest, shortest; /* how many matches */
} gaps[] = {
    {"0 if 1; " GAP "1 then 2; 2.", 1, EACH_LINE},
    {"0 if 1; " GAP "1 end 2; 2.", 1, 1},
    {"0 if 1; " GAP "1 never 2; 2.", 0, 0},
    {"0 if 1; 1 :2 2; 2 end 3; 3.\n0 <TOKEN> 0; 0.", 1, 1},
    {"0 if/${1}$ 1; " GAP "1 then 2; 2.", 1, EACH_LINE},
    {"0 if/${1}$ 1; " GAP "1 end 2; 2.", 1, 1},
    {"0 :2 1; 1.\n0 if/${1}$ 1; " GAP "1 then 2; 2.", 1, EACH_LINE},
    {"0 if 1; " GAP "1 then/${1}$ 2; 1 never/${2}$ 2; 2.", 1, EACH_LINE},
    {"0 if 1; " GAP "1 then/${1}$ 2; 1 end/${2}$ 2; 2.", 1, 1},
    {"0 if 1; " GAP "1 then/${2}$ 2; 1 end/${1}$ 2; 2.", 1, EACH_LINE},
    {"0 if 1; " GAP "1 $* 2; 2 then 3; 3.", EACH_LINE, EACH_LINE},
    {"0 if 1; " GAP "1 $* 2; 2 end 3; 3.", 1, 1},
    {"0 if 3; 3 $* 1; " GAP "1 then 2; 2.", 1, EACH_LINE},
    {"0 if 3; 3 $* 1; " GAP "1 end 2; 2.", 1, 1},
    {"0 if 4; 4 $[ 1; " GAP "1 then 2; 2 $] 3; 3.", EACH_LINE, EACH_LINE},
    {"0 if 4; 4 $[ 1; " GAP "1 end 2; 2 $] 3; 3.", EACH_LINE, EACH_LINE},
    {"0 if 4; 4 $![ 1; " GAP "1 never 2; 2 $] 3; 3.", EACH_LINE, EACH_LINE},
    {"0 if 1; 1 $[ 2; 2 :2 3; 3 end 4; 4 $] 5; 5.\n0 <TOKEN> 0; 0.", EACH_LINE, EACH_LINE},
    {"0 if 1; " GAP "1 then 2; 2 $![ 3; 3 we 4; 4 $] 5; 5.", 0, 0},
    {"0 if 1; " GAP "1 . 2; 2 $[ 3; 3 middle 4; 4 $] 5; 5.", 1, 1},
    {"0 $a( 6; 6 if 7; 7 $a) 1; " GAP "1 ./$a$ 2; 2 $[ 3; 3 middle 4; 4 $] 5; 5.", 1, 1},
};

static uint64_t count_steps(size_t lines, enum match_policy policy, int matches)
{
    const char *half = repeated(LINE, lines / 2);
    struct tally tally = search_text(harness_format("%smiddle %send", half, half), policy, NONE);
    ck_assert_int_eq(tally.status, SEARCH_DONE);
    ck_assert_uint_eq(tally.matches, matches == EACH_LINE ? lines : (uint64_t)matches);
    return tally.steps;
}

/* Four times the text would take sixteen times the steps if each origin walked the gap. */
TEST_EACH(a_gap_takes_linear_time, gaps)
{
    locating_prepare(gaps[_i].grammar, "");
    for (int shortest = 0; shortest < 2; shortest++) {
        enum match_policy policy = shortest ? MATCH_SHORTEST : MATCH_LONGEST;
        int matches = shortest ? gaps[_i].shortest : gaps[_i].longest;
        ck_assert_uint_lt(count_steps(800, policy, matches), 6 * count_steps(200, policy, matches));
    }
}

static const char *const near_ends[] = {
    "0 if 1; " GAP "1 then 2; 2.",
    "0 if/${1}$ 1; " GAP "1 then 2; 2.",
    "0 if 3; 3 $* 1; " GAP "1 then 2; 2.",
    "0 if 4; 4 $[ 1; " GAP "1 then 2; 2 $] 3; 3.",
};

TEST_EACH(the_shortest_match_needs_no_text_far_beyond_it, near_ends)
{
    locating_prepare(near_ends[_i], "");
    struct tally tally = search_text(repeated(LINE, 20), MATCH_SHORTEST, 1);
    ck_assert_int_eq(tally.status, SEARCH_DONE);
    ck_assert_uint_eq(tally.matches, 1);
}

TEST(a_match_of_nothing_does_not_hide_the_shortest)
{
    locating_prepare("0 a 1; 1 $[ 2; 2 z 3; 3 $] 4; 1 b 4; 0.; 4.", "");
    ck_assert_uint_eq(search_text("a b", MATCH_SHORTEST, NONE).matches, 1);
}

/* The gap leads nowhere from p, which says nothing of where it leads from q. */
TEST(what_lies_beyond_a_gap_depends_on_the_variables)
{
    locating_prepare("0 $a( 2; 2 <MOT> 3; 3 $a) 1; " GAP "1 end/$a.EQUAL=#q$ 4; 4.", "");
    const char *text = harness_format("p q %send", repeated("- ", 200));
    ck_assert_uint_eq(search_text(text, MATCH_ALL, NONE).matches, 1);
}
