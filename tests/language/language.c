/* Language folders, dictionaries, and lacis lookup. */
#include "support/fixture.h"

TEST(lookup_shows_the_entries_of_the_first_priority)
{
    fixture_language();
    harness_write("first-.dic", "chat,.N+Anl\nnot an entry\n");
    struct outcome outcome =
        harness_run("LACIS_LANG=lang lacis lookup -d first-.dic Chat 'pomme de terre' x");
    ck_assert_str_eq(outcome.out, "chat,.N+Anl\npomme de terre,.N:fs\n");
    assert_contains(outcome.err, "first-.dic:2: ");
    assert_contains(outcome.err, "'x' is in no dictionary");
    ck_assert_int_eq(outcome.status, 1);
    ck_assert_str_eq(harness_run("printf 'dort\\r\\n' | lacis lookup -l lang").out,
                     "dort,dormir.V:P3s\n");
}

static const char *const dictionaries[] = {"more.dic", "more.bin"};

TEST_EACH(a_dictionary_may_have_typographic_spellings, dictionaries)
{
    fixture_language();
    harness_write("more.dic", "yeux,œil.X\nhors-d’œuvre,.X\nsœur,.X\n");
    harness_run("lacis-unitex Compress more.dic");
    harness_write("t.txt", "yeux hors-d'oeuvre Sœur");
    ck_assert_str_eq(fixture_tag(harness_format("-d %s -e '<œil>+<X>' t.txt", dictionaries[_i])),
                     "<match>yeux</match> <match>hors-d'oeuvre</match> <match>Sœur</match>");
}

TEST(a_dictionary_graph_holds_for_the_whole_text)
{
    fixture_language();
    fixture_graph("names+.grf", "et|$*|<PRE>|<E>/,.N+Name");
    harness_write("t.txt", "Zoé et Zoé et Chat, Max");
    ck_assert_str_eq(fixture_tag("-d names+.grf -e '<N+Name>' t.txt"),
                     "<match>Zoé</match> et <match>Zoé</match> et Chat, Max");
}

TEST(the_rules_of_norm_shape_only_what_the_grammar_sees)
{
    fixture_language();
    harness_write("lang/Norm.txt", "&\tet\n");
    harness_write("t.txt", "a & b");
    ck_assert_str_eq(fixture_tag("-e et t.txt"), "a <match>&amp;</match> b");
}

TEST(dictionaries_are_opened_only_for_masks)
{
    fixture_language();
    harness_write("lang/user_dic.def", "missing.bin\n");
    harness_write("t.txt", "chat");
    ck_assert_str_eq(fixture_tag("-e chat t.txt"), "<match>chat</match>");
    assert_contains(harness_run("lacis tag -l lang -e '<N>' t.txt").err, "lang/Dela/missing.bin");
    assert_contains(harness_run("lacis tag -l . -e chat t.txt").err, "not a language folder");
}

TEST(masks_on_mostly_unknown_words_get_a_warning)
{
    fixture_language();
    harness_write("t.txt", "the cat sat on le chat");
    assert_contains(harness_run("lacis tag -l lang -e '<N>' t.txt").err, "4 of the first 6");
    ck_assert_str_eq(harness_run("lacis tag -l lang -e cat t.txt").err, "");
}

TEST(french_is_the_default_language)
{
    assert_contains(harness_run("unset LACIS_LANG; lacis lookup est").out, "est,être.V");
}

/* The chain's text has {S} and other spaces, so matches are compared by their outputs. */
TEST(find_and_the_unitex_chain_find_the_same_matches)
{
    const char *french = harness_built("share/lacis/fr");
    struct outcome chain = harness_run(
        "L='%s' && cp '%s' t.txt && mkdir t_snt && u() { lacis-unitex \"$@\" -qutf8-no-bom; } && "
        "A=\"$L/Alphabet.txt\" && { u Normalize t.txt && "
        "u Fst2Txt -t t.snt \"$L/Graphs/Preprocessing/Sentence/Sentence.fst2\" -a \"$A\" -M && "
        "u Tokenize t.snt -a \"$A\" && u Dico -t t.snt -a \"$A\" \"$L/Dela/french.bin\" && "
        "u Locate -t t.snt '%s' -a \"$A\" -L -M; } >&2 && "
        "sed 1d t_snt/concord.ind | cut -d ' ' -f 3- | tr -d '\\r'",
        french, harness_source("corpora/phare.txt"), harness_built("fst2/noun-phrases.fst2"));
    struct outcome found = harness_run("lacis find -l '%s' '%s' t.txt --merge | cut -f 8", french,
                                       harness_built("fst2/noun-phrases.fst2"));
    ck_assert_msg(strlen(chain.out) > 1000, "%s", chain.err);
    ck_assert_str_eq(found.out, chain.out);
}
