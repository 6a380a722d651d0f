/* A program written against release 0.1.0 still compiles, and one built against it still runs: each
 * function has the type, and each constant the value, that it had there. Never change a line. */
#include "harness.h"
#include "lacis.h"

#define KEEPS(function, ...)                                                                       \
    _Static_assert(__builtin_types_compatible_p(__typeof__(function), __VA_ARGS__), #function)

typedef void warning_handler(void *, const char *);
typedef bool match_handler(void *, const lacis_match *);

KEEPS(lacis_warning_handler, warning_handler);
KEEPS(lacis_match_handler, match_handler);
KEEPS(lacis_version, const char *(void));
KEEPS(lacis_error_kind, enum lacis_error_kind(const lacis_error *));
KEEPS(lacis_error_message, const char *(const lacis_error *));
KEEPS(lacis_error_free, void(lacis_error *));
KEEPS(lacis_language_open,
      lacis_language *(const char *, warning_handler *, void *, lacis_error **));
KEEPS(lacis_language_free, void(lacis_language *));
KEEPS(lacis_grammar_load,
      lacis_grammar *(lacis_language *, const char *, unsigned, lacis_error **));
KEEPS(lacis_grammar_from_expression, __typeof__(lacis_grammar_load));
KEEPS(lacis_grammar_free, void(lacis_grammar *));
KEEPS(lacis_cursor_new, lacis_cursor *(const lacis_grammar *));
KEEPS(lacis_cursor_free, void(lacis_cursor *));
KEEPS(lacis_search_file,
      bool(lacis_cursor *, const char *, match_handler *, void *, lacis_error **));
KEEPS(lacis_search_text,
      bool(lacis_cursor *, const char *, size_t, match_handler *, void *, lacis_error **));
KEEPS(lacis_match_text, const char *(const lacis_match *));
KEEPS(lacis_match_line, uint64_t(const lacis_match *));
KEEPS(lacis_match_start, uint64_t(const lacis_match *));
KEEPS(lacis_match_end, uint64_t(const lacis_match *));
KEEPS(lacis_match_start_byte, uint64_t(const lacis_match *));
KEEPS(lacis_match_end_byte, uint64_t(const lacis_match *));
KEEPS(lacis_match_output_count, size_t(const lacis_match *));
KEEPS(lacis_match_output, const char *(const lacis_match *, size_t));
KEEPS(lacis_match_variable, const char *(const lacis_match *, size_t, const char *));

static const int constants[][2] = {
    {LACIS_ERROR_INPUT, 1},       {LACIS_ERROR_SYSTEM, 2},  {LACIS_ERROR_LIMIT, 3},
    {LACIS_ERROR_UNSUPPORTED, 4}, {LACIS_MATCH_LONGEST, 0}, {LACIS_MATCH_SHORTEST, 1},
    {LACIS_MATCH_ALL, 2},         {LACIS_OUTPUTS_MERGE, 0}, {LACIS_OUTPUTS_REPLACE, 4},
    {LACIS_OUTPUTS_IGNORE, 8},    {LACIS_EVERY_OUTPUT, 0},  {LACIS_ONE_OUTPUT, 16},
};

TEST_EACH(a_constant_keeps_its_value, constants)
{
    ck_assert_int_eq(constants[_i][0], constants[_i][1]);
}

static bool describe(void *out, const lacis_match *match)
{
    buffer_format(out, "%d-%d %s %s %s|", (int)lacis_match_start(match),
                  (int)lacis_match_end(match), lacis_match_text(match),
                  lacis_match_output(match, 0), lacis_match_variable(match, 0, "noun"));
    return true;
}

TEST(a_program_of_the_release_gives_what_it_gave)
{
    const char *folder = harness_source("tests/release/0.1.0");
    lacis_language *language =
        lacis_language_open(harness_format("%s/lang", folder), NULL, NULL, NULL);
    lacis_grammar *grammar =
        lacis_grammar_load(language, harness_format("%s/phrase.fst2", folder), 0, NULL);
    lacis_cursor *cursor = lacis_cursor_new(grammar);
    struct buffer out = {0};
    ck_assert(
        lacis_search_file(cursor, harness_format("%s/texts/b.xml", folder), describe, &out, NULL));
    ck_assert_str_eq(buffer_string(&out),
                     "3-13 le chat <np>le chat</np> chat|24-31 un chat <np>un chat</np> chat|");
    buffer_free(&out);
    lacis_cursor_free(cursor);
    lacis_grammar_free(grammar);
    lacis_language_free(language);
}
