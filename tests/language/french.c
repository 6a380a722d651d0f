/* The default French and the example grammars, as the build makes them. */
#include "harness.h"

static const char *const entries[] = {
    "plaçons,placer.V:P1p:Y1p",
    "mangions,manger.V:I1p:S1p",
    "achèterai,acheter.V:F1s",
    "jettent,jeter.V:P3p:S3p",
    "enverra,envoyer.V:F3s",
    "vînmes,venir.V:J1p",
    "bâtissait,bâtir.V:I3s",
    "naquit,naître.V:J3s",
    "connu,connaître.V:Kms",
    "chevaux,cheval.N+Anl:mp",
    "eaux,eau.N:fp",
    "cous,cou.N:mp",
    "coeurs,cœur.N:mp",
    "inquiète,inquiet.A:fs",
    "meilleure,meilleur.A+Ante:fs",
    "parce qu',parce que.CONJS",
    "hui,.X",
    "pommes de terre,pomme de terre.N:fp",
};

TEST_EACH(lemmas_inflect_by_their_class, entries)
{
    assert_contains(harness_read(harness_built("share/lacis/fr/Dela/french.dic")),
                    harness_format("\n%s\n", entries[_i]));
}

TEST(the_lexicon_has_every_word_of_the_sample_and_the_tables)
{
    struct outcome unknown =
        harness_run("{ cat '%s'; tail -qn +2 '%s' '%s' | cut -f 1,2; echo zorglub; } | "
                    "lacis tag -e '<!DIC>' | grep -o '<match[^/]*'",
                    harness_source("corpora/phare.txt"), harness_source("fst2/verbs.tsv"),
                    harness_source("fst2/idioms.tsv"));
    ck_assert_str_eq(unknown.out, "<match>zorglub<\n");
}

static const struct {
    const char *grammar, *text, *tagged;
} sentences[] = {
    {"dates", "le 1er mai 1900, en mars", "le <date>1er mai 1900</date>, en mars"},
    {"noun-phrases", "voici l'autre jeune chat noir", "voici <np>l'autre jeune chat noir</np>"},
    {"noun-phrases", "Il voit M. Morel. Jeanne dort.",
     "Il voit <np>M. Morel</np>. <np>Jeanne</np> dort."},
    {"idioms", "Ne vendez surtout pas la mèche",
     "Ne <idiom gloss=\"tell a secret\">vendez surtout pas la mèche</idiom>"},
    {"verbs", "J'obéis au roi",
     "<subject>J'</subject><verb lemma=\"obéir\">obéis</verb> <oblique>au roi</oblique>"},
    {"verbs", "Elle a arrivé", "Elle a arrivé"},
};

TEST_EACH(the_example_grammars_tag, sentences)
{
    harness_write("text", sentences[_i].text);
    const char *grammar = harness_built(harness_format("fst2/%s.fst2", sentences[_i].grammar));
    ck_assert_str_eq(harness_run("lacis tag --format text '%s' text", grammar).out,
                     sentences[_i].tagged);
}

TEST(the_demo_shows_tagged_xml_and_a_concordance)
{
    struct outcome demo = harness_run("'%s' '%s' '%s'", harness_source("examples/demo"),
                                      harness_built("."), harness_source("."));
    ck_assert_int_eq(demo.status, 0);
    assert_contains(demo.out, "<object>la gare</object>");
    assert_contains(demo.out, "<idiom gloss=\"leave\">mis les voiles</idiom>");
}
