/* What every test program shares. It provides main(), and runs each test in a process of its own,
 * inside a new empty folder. A test file only defines tests:
 *
 *     TEST(a_word_matches_its_capitals) { … }
 *     TEST_EACH(masks_match, cases) { … cases[_i] … }
 */
#ifndef LACIS_TESTS_HARNESS_H
#define LACIS_TESTS_HARNESS_H

#include "base/buffer.h"

#include <check.h>

void harness_register(const TTest *test, size_t rounds);

#define TEST_ROUNDS(name, rounds)                                                                  \
    static void name##_body(int _i);                                                               \
    static const TTest name##_test = {#name, name##_body, __FILE__, __LINE__};                     \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        harness_register(&name##_test, rounds);                                                    \
    }                                                                                              \
    static void name##_body(int _i __attribute__((unused)))
#define TEST(name) TEST_ROUNDS(name, 1)
#define TEST_EACH(name, table) TEST_ROUNDS(name, COUNT_OF(table))

/* The strings that these return last until the test ends. */
const char *harness_keep(struct span text);
const char *harness_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* A path in the source tree, and one in the build folder. */
const char *harness_source(const char *path);
const char *harness_built(const char *path);

/* Creates the folders on the way. */
void harness_write_bytes(const char *path, struct span content);
void harness_write(const char *path, const char *content);
struct span harness_read_bytes(const char *path);
const char *harness_read(const char *path);

struct outcome {
    int status;
    const char *out, *err;
};

/* Runs a shell command with the build folder first on PATH. */
struct outcome harness_run(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define assert_span(span, expected) ck_assert_str_eq(harness_keep(span), expected)
#define assert_contains(text, part) harness_assert_contains(text, part, __FILE__, __LINE__)
void harness_assert_contains(const char *text, const char *part, const char *file, int line);

#endif
