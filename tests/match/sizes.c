/* Inputs that Unitex caps. A slow algorithm would not finish them; a small stack shows recursion.
 */
#include "base/table.h"
#include "support/locating.h"

#include <stdio.h>

#define PAPER "0 a/{ 1; 0 a/[ 4; 1 :1 2; 2 b/} 3; 4 :1 5; 5 b/] 3; 0 <E> 3; 3."

static const char *first_match(const char *flags)
{
    struct outcome outcome =
        harness_run("ulimit -s 256; lacis-unitex Locate -t t.snt g.fst2 -qutf8 %s >/dev/null && "
                    "sed -n '2{s/\\r//;p}' t_snt/concord.ind",
                    flags);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    return outcome.out;
}

TEST(two_to_the_thousand_analyses_give_one_at_once)
{
    locating_prepare(PAPER, harness_format("%s%sb", repeated("a ", 1000), repeated("b ", 999)));
    ck_assert_str_eq(first_match("-I"), "0.0.0 3998.0.0\n");
    ck_assert_str_eq(
        first_match("-R -z"),
        harness_format("0.0.0 3998.0.0 %s%s\n", repeated("[", 1000), repeated("]", 1000)));
    assert_contains(first_match("-M -z"), "[a [a ]b ]b");
}

TEST(too_many_outputs_are_an_error_that_names_the_limit)
{
    locating_prepare(PAPER, harness_format("%s%s", repeated("a ", 100), repeated("b ", 100)));
    struct outcome outcome = harness_run("LACIS_MEMORY=8 lacis-unitex Locate -t t.snt g.fst2 -M");
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err,
                    "g.fst2: graph G1: the search from one token needs more than 8 MiB");
    assert_contains(outcome.err, "at token 0 (\"a a a");
    ck_assert_int_ne(harness_run("test -e t_snt/concord.ind").status, 0);
}

static const struct {
    const char *grammar, *output;
} long_matches[] = {
    {"0 <TOKEN> 1; 1 <TOKEN> 1; 1.", ""},
    {"0 :2 1; 1 <E>/! 2; 2.\n0 a 1; 1 a 1; 1.", "!"},
    {"0 a 1; 1 :1 2; 1.; 2.", ""},
    {"0 :1 1; 1 a 2; 0 a 2; 2.", ""},
    {"0 :2 1; 1 z/! 2; 2.\n0 a 1; 1 :2 2; 1.; 2.", "!"},
};

TEST_EACH(a_match_may_be_a_hundred_thousand_tokens_long, long_matches)
{
    bool closed = strchr(long_matches[_i].grammar, 'z') != NULL;
    locating_prepare(long_matches[_i].grammar,
                     harness_format("%s%s", repeated("a ", 100000), closed ? "z" : "a"));
    ck_assert_str_eq(first_match("-R"),
                     harness_format("0.0.0 200000.0.0 %s\n", long_matches[_i].output));
}

TEST(calls_may_nest_ten_thousand_deep)
{
    locating_prepare("0 a/( 1; 1 :1 2; 2 b/) 3; 0 c 3; 3.",
                     harness_format("%sc%s", repeated("a ", 10000), repeated(" b", 10000)));
    ck_assert_str_eq(first_match("-R"), harness_format("0.0.0 40000.0.0 %s%s\n",
                                                       repeated("(", 10000), repeated(")", 10000)));
}

TEST(a_word_may_have_ten_thousand_letters)
{
    locating_prepare("0 $< 1; 1 <LETTER> 1; 1 <DIC> 2; 2 $> 3; 0 <<^(é|chat)+$>> 3; 3.",
                     harness_format("%schat", repeated("é", 9996)));
    ck_assert_str_eq(first_match("-I -m m.bin"), "0.0.0 0.9999.0\n");
}

static const char *const policies[] = {"-L -M", "-S -M", "-A -R", "-L -M -z"};

TEST_EACH(threads_change_no_result, policies)
{
    locating_prepare(
        "0 <DET>/[ 1; 1 <N> 2; 1 <A>/a 2; 2 <TOKEN> 1; 2 <MOT>/m 3; 2.; 3.",
        repeated("le chat , la pomme de terre et noir noir les noir chats zut ", 9000));
    struct outcome outcome =
        harness_run("for n in 1 3; do mkdir $n; LACIS_THREADS=$n lacis-unitex Locate -t t.snt "
                    "g.fst2 %s -d $n/ || exit; done; diff -r 1 3",
                    policies[_i]);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert_uint_gt(harness_read_bytes("1/concord.ind").size, 100000);
}

#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

/* The hash takes in eight bytes at a time, so the last eight can make up for the first. */
TEST(outputs_with_one_hash_are_both_listed)
{
    char first[17] = "aaaaaaaaaaaaaaaa";
    char second[17] = "";
    uint64_t words[2];
    memcpy(words, first, sizeof words);
    uint64_t start = sizeof words * HASH_MULTIPLIER;
    uint64_t wanted = hash_combine(start, words[0]) ^ words[1];
    for (uint64_t attempt = 1; strspn(second, PLAIN_CHARACTERS) < sizeof words; attempt++) {
        char head[9];
        snprintf(head, sizeof head, "%08x", (unsigned)attempt);
        memcpy(&words[0], head, sizeof words[0]);
        words[1] = hash_combine(start, words[0]) ^ wanted;
        memcpy(second, words, sizeof words);
    }
    ck_assert_uint_eq(span_hash(span_of(first)), span_hash(span_of(second)));
    locating_prepare(harness_format("0 a/%s 1; 0 a/%s 1; 1.", first, second), "a");
    ck_assert_str_eq(locating_matches("-R -A"), harness_format("0-0 %s|0-0 %s", first, second));
}

TEST(equal_outputs_are_merged_however_they_were_joined)
{
    locating_prepare("0 :1 1; 1 :1 2; 0 a/x 2; 2.", repeated("a ", 40));
    ck_assert_str_eq(locating_matches("-R"), harness_format("0-78 %s", repeated("x", 40)));
}

TEST(a_filter_refuses_a_very_long_number)
{
    locating_prepare("0 <NB><<2$>> 1; 1.", repeated("1", 100000));
    struct outcome outcome = locating_run("");
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, "a number of more than 5000 digits");
}
