/* Rows that differ only in what they write are searched once, and nothing shows it. */
#include "support/locating.h"

enum { ROWS = 40 };

/* Every row reads "a". The 20th alone goes on with "b", and "c" may follow the 30th alone. */
static void prepare(void)
{
    const char *calls = "2 c 1; 1.";
    const char *rows = "";
    for (int row = 2; row <= ROWS; row++) {
        calls = harness_format("0 :%d 1; %s", row, calls);
        rows = harness_format("%s\n0 <E>/r%d 1; 1 a 2; %s2.", rows, row,
                              row == 20 ? "2 b 3; 3.; " : "");
    }
    locating_prepare(harness_format("0 :30 2; %s%s", calls, rows), "a , a b , a c");
}

static const char *outputs(const char *flags)
{
    return harness_run("lacis-unitex Locate -t t.snt g.fst2 -qutf8 -L -R %s >/dev/null && "
                       "sed '1d;s/\\r//' t_snt/concord.ind | cut -d' ' -f3 | xargs",
                       flags)
        .out;
}

TEST(of_twins_the_one_that_unitex_keeps_is_written)
{
    prepare();
    ck_assert_str_eq(outputs("-z"), "r2 r20 r30\n");
}

TEST(twins_are_all_listed_when_all_outputs_are_wanted)
{
    prepare();
    const char *all = outputs("");
    for (int row = 2; row <= ROWS; row++) {
        assert_contains(all, harness_format("r%d ", row));
    }
}
