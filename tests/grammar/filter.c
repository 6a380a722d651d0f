#include "grammar/filter.h"

#include "harness.h"

#include <locale.h>

static const struct {
    const char *filter, *accepted, *refused;
} filters[] = {
    {"<<^[[:alpha:]]+$>>", "été", "éτé"},
    {"<<^\\w+$>>", "Été_2", "l'été"},
    {"<<^\\w{3}$>>_f_", "été", "é-é"},
    {"<<^\\W$>>", "]", "é"},
    {"<<^\\d{2}$>>", "42", "dd"},
    {"<<^\\S+\\s\\D$>>", "é é", "é 1"},
    {"<<^[[:upper:]][[:lower:]]+$>>", "Été", "ÉTÉ"},
    {"<<^[^e[:alpha:]-]$>>", "^", "t"},
    {"<<^[^e[:alpha:]-]$>>", "\\", "-"},
    {"<<^[][:digit:]]$>>", "]", "["},
    {"<<^[é[:digit:]]$>>", "É", "e"},
    {"<<^[[:punct:]]+$>>", "«^»", "é"},
    {"<<^[[:graph:]]+$>>", "é😀", "é é"},
    {"<<^\\([[:alpha:]]\\)t\\1$>>_b_", "été", "éte"},
    {"<<\\bt>>", "e-t", "ét"},
    {"<<(?i)^é$>>_f_", "É", "e"},
    {"<<^\\Q\\w\\E$>>_f_", "\\w", "é"},
    {"<<^\\x{e9}\\x74>>", "ét", "xx"},
    {"<<^\\x{2019}{60}|\\x{100000}|e>>_f_", "e", "’"},
    {"<<^[\\x{]nconstitutionnellementtttttttttttt>>_f_", "{nconstitutionnellementtttttttttttt",
     "x"},
};

static void check_filter(size_t rank, const struct alphabet *alphabet)
{
    struct error error = {0};
    struct filter *filter = filter_compile(span_of(filters[rank].filter), alphabet, &error);
    ck_assert_msg(filter != NULL, "%s", error.message);
    struct filter_scratch scratch = {0};
    ck_assert(filter_accepts(filter, span_of(filters[rank].accepted), &scratch));
    ck_assert(!filter_accepts(filter, span_of(filters[rank].refused), &scratch));
    filter_scratch_free(&scratch);
    filter_free(filter);
}

TEST_EACH(classes_follow_the_alphabet_in_any_locale, filters)
{
    harness_write("alphabet", "Ee\nÉé\nTt\nDd\nWw\nXx\nBb\nSs\n");
    struct error error = {0};
    struct alphabet *alphabet = alphabet_read("alphabet", &(struct decoding){0}, &error);
    check_filter((size_t)_i, alphabet);
    setlocale(LC_ALL, "C.UTF-8");
    check_filter((size_t)_i, alphabet);
    alphabet_free(alphabet);
}

TEST(with_no_alphabet_the_letters_are_those_of_unicode)
{
    struct alphabet *alphabet = alphabet_unicode();
    struct error error = {0};
    struct filter *filter = filter_compile(SPAN("<<^[[:upper:]]\\w+$>>"), alphabet, &error);
    struct filter_scratch scratch = {0};
    ck_assert(filter_accepts(filter, SPAN("Ωμέγα"), &scratch));
    ck_assert(!filter_accepts(filter, SPAN("ωμέγα"), &scratch));
    filter_scratch_free(&scratch);
    filter_free(filter);
    alphabet_free(alphabet);
}
