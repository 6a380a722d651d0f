/* Of the rows of a lexicon-grammar only a few are searched, and nothing shows it. */
#include "support/locating.h"
#include "support/random_corpus.h"

enum { ROWS = 40, FIRST_ROW = 4, SEEDS = 150, WORDS = 80 };

/* Puts before `graph` the calls from a state to state 1, of the rows from `first` to `end`. */
static const char *calls(int state, int first, int end, const char *graph)
{
    for (int row = end; row-- > first;) {
        graph = harness_format("%d :%d 1; %s", state, FIRST_ROW + row, graph);
    }
    return graph;
}

/* Every row reads "a". The 20th alone may go on with "b". */
static void prepare(const char *main_graph, const char *text)
{
    const char *rows = "";
    for (int row = 0; row < ROWS; row++) {
        rows = harness_format("%s\n0 <E>/r%d 1; 1 a 2; %s2.", rows, row + 1,
                              row + 1 == 20 ? "2 b 3; 3.; " : "");
    }
    locating_prepare(
        harness_format("%s\n%s\n0 z 1; 1.%s", main_graph, calls(0, 0, ROWS, "1."), rows), text);
}

TEST(the_last_of_the_rows_that_read_furthest_is_written)
{
    prepare("0 :2 1; 1.", "a , a b");
    ck_assert_str_eq(locating_matches("-L -R -z"), "0-0 r40|4-6 r20");
}

/* The first row reads "a" before the 20th reads "a b", so the longer result is gone on from last.
 */
TEST(an_earlier_row_decides_the_order_of_results_though_it_is_not_written)
{
    prepare("0 :2 1; 1 b 2; 1 c 3; 2 c 3; 3.", "a b c");
    ck_assert_str_eq(locating_matches("-L -R -z"), "0-4 r20");
}

TEST(every_row_is_listed_when_all_outputs_are_wanted)
{
    prepare("0 :2 1; 1.", "a");
    const char *all = harness_format("%s|", locating_matches("-L -R"));
    for (int row = 1; row <= ROWS; row++) {
        assert_contains(all, harness_format("r%d|", row));
    }
}

#define PICK(seed, items) (items)[random_corpus_pick(seed, COUNT_OF(items))]

/* `oddity` is a label that some rows end with. */
static const char *random_row(uint64_t *seed, int row, const char *oddity)
{
    static const char *const labels[] = {"a",   "b",        "le", "chat",      "<chat.N>",
                                         "<N>", "<porter>", ":3", "<porter.V>"};
    const char *graph = harness_format("0 <E>/r%d 1", row);
    int state = 1;
    for (size_t left = 1 + random_corpus_pick(seed, 3); left > 0; left--, state++) {
        graph = harness_format("%s; %d %s %d", graph, state, PICK(seed, labels), state + 1);
        if (left > 1 && random_corpus_pick(seed, 4) == 0) {
            graph = harness_format("%s; %d.", graph, state + 1);
        }
    }
    if (random_corpus_pick(seed, 3) == 0) { /* the scanner cannot tell that this fails */
        graph = harness_format("%s; %d $![ %d; %d %s %d; %d $] %d", graph, state, state + 1,
                               state + 1, PICK(seed, labels), state + 2, state + 2, state + 3);
        state += 3;
    }
    return harness_format("%s; %d %s %d; %d.", graph, state,
                          random_corpus_pick(seed, 4) == 0 ? oddity : "<E>", state + 1, state + 1);
}

static const char *random_text(uint64_t *seed)
{
    static const char *const words[] = {"a", "a", "b", "le", "chat", "chats", "porte", ","};
    const char *text = "";
    for (int i = 0; i < WORDS; i++) {
        text = harness_format("%s%s ", text, PICK(seed, words));
    }
    return text;
}

/* Called from two states, each with too few calls to be wide, every row is searched. */
TEST(rows_give_the_same_answers_when_all_are_searched)
{
    static const char *const mains[] = {
        "0 :2 1; 1.",
        "0 :2 1; 1 <E>/. 2; 2.",
        "0 :2 1; 0 a/x 2; 2 b 1; 1.",
        "0 :2 3; 0 <MOT> 1; 1 $* 2; 2 :2 3; 3.",
        "0 :2 1; 1 :3 2; 2.",
        "0 :2 1; 1 $![ 2; 2 a 3; 3 $] 4; 4.",
        "0 $x( 1; 1 <MOT> 2; 2 $x) 3; 3 <E>/$x$ 4; 0 <MOT> 4; 4 :2 5; 5.",
        "0 $|o( 1; 1 :2 2; 2.",
        "0 :2 1; 1 <E>/${1}$ 2; 0 a/${2}$ 2; 2."};
    static const char *const oddities[] = {"<E>", "<E>", "<E>", "@␣", "$x(", "$*", ":2"};
    static const char *const tails[] = {"1.", "1.", "1.", "1 b 2; 2."};
    static const char *const shared[] = {"1.", "1.", "1 @␣ 2; 1.; 2."};
    static const char *const flags[] = {"-L -R -z", "-L -M -z", "-L -M -z", "-L -I", "-S -M -z"};
    int matched = 0;
    for (uint64_t number = 0; number < SEEDS; number++) {
        uint64_t seed = number;
        const char *main_graph = PICK(&seed, mains);
        const char *oddity = PICK(&seed, oddities);
        const char *rest = harness_format("0 b/s 1; 0 <N> 1; 1 b 1; %s", PICK(&seed, shared));
        for (int row = 0; row < ROWS; row++) {
            rest = harness_format("%s\n%s", rest, random_row(&seed, row, oddity));
        }
        const char *tail = PICK(&seed, tails);
        const char *text = random_text(&seed);
        const char *given = PICK(&seed, flags);
        const char *halves = calls(3, 0, ROWS / 2, calls(4, ROWS / 2, ROWS, tail));
        locating_prepare(harness_format("%s\n0 <E> 3; 0 <E> 4; %s\n%s", main_graph, halves, rest),
                         text);
        const char *wanted = locating_matches(given);
        locating_prepare(harness_format("%s\n%s\n%s", main_graph, calls(0, 0, ROWS, tail), rest),
                         text);
        matched += *wanted != '\0';
        ck_assert_msg(strcmp(locating_matches(given), wanted) == 0, "%s, with %s, for the seed %d",
                      main_graph, given, (int)number);
    }
    ck_assert_int_gt(matched, SEEDS * 9 / 10);
}
