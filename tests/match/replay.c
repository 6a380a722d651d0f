/* Paths that are replayed are those that a chart would find. Each text comes back often enough for
 * its trails to be recorded, with words that only a question tells apart. */
#include "support/locating.h"

#define TWO "0 $a( 1; 1 <MOT> 2; 2 $a) 3; 3 $b( 4; 4 <MOT> 5; 5 $b) 6; "

static const struct {
    const char *grammar, *flags;
    const char *phrases[3], *outputs[3];
} cases[] = {
    {TWO "6 <E>/$b$-$a.TO_UPPER$ 7; 7.", "-R", {"p q", "ré s", "t u"}, {"q-P", "s-RÉ", "u-T"}},
    {TWO "6 <E>/$a.EQUAL=b$= 7; 6 <E>/$a.UNEQUAL=b$! 7; 7.",
     "-R",
     {"p p", "p q", "q q"},
     {"=", "!", "="}},
    {TWO "6 <E>/$a$ 7; 6 <E>/$b$ 7; 7.", "-R -A", {"p p", "p q", "q q"}, {"p", "p q", "q"}},
    {TWO "6 $|c( 7; 7 <E>/<$b$> 8; 8 $|c) 9; 9 <E>/$c$$c$ 10; 10.",
     "-R",
     {"p q", "p r", "s q"},
     {"<q><q>", "<r><r>", "<q><q>"}},
    {"0 p 1; 1 $[ 2; 2 <MOT> 3; 3 r 4; 4 $] 5; 5 <E>/y 6; 1 $![ 7; 7 q 8; 8 $] 9; 9 <E>/n 6; 6.",
     "-R -A",
     {"p q r", "p s r", "p s s"},
     {"y", "y n", "n"}},
    {"0 p 1; 1 # 2; 2 <E>/y 4; 1 @␣ 3; 3 <E>/n 4; 4.", "-R", {"p-", "p -", "p q"}, {"y", "n", "n"}},
    {"0 $< 1; 1 <N>/$e$ 2; 2 $> 3; 3 <E>/$e.LEMMA$ 4; 4.",
     "-R -m m.bin",
     {"chats", "porte", "chatte"},
     {"chat", "porte", "chat"}},
};

TEST_EACH(a_replay_gives_what_the_chart_would, cases)
{
    enum { ROUNDS = 40 };
    const char *const *phrases = cases[_i].phrases;
    const char *const *outputs = cases[_i].outputs;
    locating_prepare(cases[_i].grammar,
                     repeated(harness_format("; %s ; %s ; %s ; %s ; %s ", phrases[0], phrases[0],
                                             phrases[0], phrases[1], phrases[2]),
                              ROUNDS));
    struct outcome outcome = locating_run(cases[_i].flags);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert_str_eq(
        harness_run("sed 1d t_snt/concord.ind | cut -d' ' -f3 | tr -s '\\r\\n' ' '").out,
        repeated(harness_format("%s %s %s %s %s ", outputs[0], outputs[0], outputs[0], outputs[1],
                                outputs[2]),
                 ROUNDS));
}
