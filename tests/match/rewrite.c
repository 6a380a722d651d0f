/* Fst2Txt remembers what it found on tokens of the same kinds. Each text has tokens that look alike
 * to that memory, and must be rewritten differently. */
#include "support/locating.h"

#define ONE_WORD "0 $a( 1; 1 <MOT> 2; 2 $a) 3; "

static const struct locate_case cases[] = {
    {ONE_WORD "3 <E>/$a.TO_FIRSTUPPER$ 4; 4.", "; ; Ab ; AbC ; ; ;", "-R", "; ; Ab ; Abc ; ; ;"},
    {ONE_WORD "3 <MOT>/$a$ 4; 4.", "; ; p p ; p q ; ; ;", "-R", "; ; p ; p ; ; ;"},
    {"0 {^} 1; 1 a/x 2; 2.", " a a", "-R", " x a"},
    {"0 a 1; 1 - 2; 2 b/x 3; 3.", "; ; a-a ; a-b ; ; ;", "-R", "; ; a-a ; x ; ; ;"},
    /* A variable takes the space before it, if there is one. */
    {"0 <br>/1 1; 1 $a( 2; 2 <E>/2 3; 3 $a) 4; 4.", "; <br> , <br> , <br> , <br>- ; ;", "-M",
     "; 1<br> 2, 1<br> 2, 1<br> 2, 1<br>2- ; ;"},
    /* An open brace hides the rest of its line only. */
    {"0 a/x 1; 1.", "{a\r\na {a,.N} a", "-R", "{a\r\nx {a,.N} x"},
};

TEST_EACH(each_place_is_rewritten_for_what_it_holds, cases)
{
    locating_prepare(cases[_i].grammar, "a");
    harness_write("t.txt", cases[_i].text);
    struct outcome outcome =
        harness_run("lacis-unitex Fst2Txt -t t.txt g.fst2 -qutf8-no-bom %s", cases[_i].flags);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert_str_eq(harness_read("t.txt"), cases[_i].matches);
}

/* The second thread starts a little before its share, and here never falls into step. */
TEST(a_thread_that_guessed_its_start_wrongly_searches_again)
{
    enum { TRIPLES = 100000 };
    locating_prepare("0 - 1; 1 - 2; 2 -/x 3; 3.", "a");
    harness_write("t.txt", harness_format("a%s", repeated("---", TRIPLES)));
    struct outcome outcome =
        harness_run("LACIS_THREADS=2 lacis-unitex Fst2Txt -t t.txt g.fst2 -qutf8-no-bom -R");
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert(strcmp(harness_read("t.txt"), harness_format("a%s", repeated("x", TRIPLES))) == 0);
}
