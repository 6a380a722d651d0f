/* What the tests of find, count and merge search, and with what. */
#ifndef LACIS_TESTS_EMIT_SAMPLES_H
#define LACIS_TESTS_EMIT_SAMPLES_H

#include "harness.h"

/* "chat" has two outputs, one with a variable; "chien" has one. */
static inline void samples_write(void)
{
    harness_write("pets.fst2", "0000000001\n"
                               "-1 pets\n"
                               ": 1 1 5 4 6 4 \n"
                               ": 2 2 \n"
                               ": 3 3 \n"
                               ": 4 4 \n"
                               "t \n"
                               "f \n"
                               "%<E>\n%$name(\n%chat\n%$name)\n%<E>/<cat>\n%chat/pet\n%chien/pet\n"
                               "f\n");
    harness_write("one.txt", "Été 😀\r\nun \"chat\" & moi");
    harness_write("corpus/a.txt", "zèbre chat noir\nÂne Chat été\nbeau chien faux\n");
    harness_write("corpus/b.txt", "rien\n");
    harness_write("corpus/c.txt", "cheval chat début\n");
    harness_write("corpus/d\xE9\t.txt", "yack chien\\ \033[m\n");
}

struct example {
    const char *command, *expected;
};

static inline void samples_check(const struct example *example)
{
    samples_write();
    struct outcome outcome = harness_run("%s", example->command);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, example->expected);
    ck_assert_int_eq(outcome.status, 0);
}

/* What is expected is a part of the message. */
static inline void samples_check_refusal(const struct example *example)
{
    struct outcome outcome = harness_run("%s", example->command);
    assert_contains(outcome.err, example->expected);
    ck_assert_str_eq(outcome.out, "");
    ck_assert_int_eq(outcome.status, 2);
}

#endif
