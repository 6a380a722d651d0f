/* A compressed dictionary keeps its own spelling, and is found all the same. */
#include "support/fixture.h"

#include "lexicon/excuse.h"

#define OXIA "\xE1\xBD\xB9"
#define TONOS "\xCF\x8C"
#define ACUTE "\xCC\x81"
#define BEH "\xD8\xA8"
#define FATHA "\xD9\x8E"
#define SHADDA "\xD9\x91"

static const struct {
    const char *listed, *written;
} forms[] = {
    {"λ" OXIA "γος", "λ" OXIA "γος"},
    {"λ" OXIA "γος", "Λ" TONOS "γος"},
    {"λ" TONOS "γος", "λ" OXIA "γος"},
    {"λ " OXIA "γος", "λ " TONOS "γος"},
    {"e" ACUTE "te" ACUTE, "Été"},
    {"le e" ACUTE "te" ACUTE, "le été"},
    {BEH SHADDA FATHA BEH, BEH SHADDA FATHA BEH},
    {BEH SHADDA FATHA BEH, BEH FATHA SHADDA BEH},
    {"œil de bœuf", "oeil de boeuf"},
};

TEST_EACH(a_form_is_found_in_any_equivalent_spelling, forms)
{
    fixture_language();
    harness_write("lang/Alphabet.txt", harness_format("%sΛλ\nγ\nο\nς\n" OXIA "\n" BEH "\n" FATHA
                                                      "\n" SHADDA "\r\xEF\xBB\xBF\r\n",
                                                      harness_read("lang/Alphabet.txt")));
    harness_write("more.dic", harness_format("%s,.X\noeil,.N\n", forms[_i].listed));
    harness_run("lacis-unitex Compress more.dic");
    harness_write("t.txt", forms[_i].written);
    const char *expected = harness_format("<match>%s</match>", forms[_i].written);
    ck_assert_str_eq(fixture_tag("-d more.bin -e '<X>' t.txt"), expected);
    ck_assert_str_eq(fixture_tag(harness_format("-d more.bin -e '<%s>' t.txt", forms[_i].listed)),
                     expected);
}

TEST(two_spellings_of_a_word_pool_their_entries)
{
    fixture_language();
    harness_write("more.dic", "sœur,.N\nsoeur,.N\nsœur,.A\n");
    harness_run("lacis-unitex Compress more.dic");
    ck_assert_str_eq(harness_run("lacis lookup -l lang -d more.bin soeur").out,
                     "soeur,.N\nsoeur,.A\n");
}

TEST(a_word_is_not_unknown_where_it_stands_in_a_compound)
{
    struct alphabet *alphabet = alphabet_unicode();
    struct word_list list = {.alphabet = alphabet};
    word_list_add_lines(&list, SPAN("a b,.X\nb c d,.X\n"), "list", &(struct warnings){0});
    struct lexicon lexicon = {.alphabet = alphabet};
    vector_push(&lexicon.sources, (struct lexicon_source){.list = &list});
    struct vocabulary vocabulary = {0};
    id_vector types = {0};
    tokenise(&(struct tokeniser){.alphabet = alphabet, .vocabulary = &vocabulary},
             SPAN("a a b c d c,b c"), &types, NULL);
    struct glossary glossary = glossary_start(&lexicon, &vocabulary);
    ck_assert_uint_eq(glossary_excuse(&glossary, &vocabulary, types.items, types.count), 12);
    char unknown[16] = "";
    for (size_t i = 0; i < types.count; i++) {
        const struct phrase *token = glossary_phrase(&glossary, types.items[i]);
        unknown[i] = *((token->shape & SHAPE_UNKNOWN) != 0 ? "?" : token->form.data);
    }
    ck_assert_str_eq(unknown, "? a b c d ?,? ?");
    glossary_free(&glossary);
    vector_free(&types);
    vocabulary_free(&vocabulary);
    lexicon_free(&lexicon);
    word_list_free(&list);
    alphabet_free(alphabet);
}
