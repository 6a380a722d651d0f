/* The recipe "expressions", on the sample tables. */
#include "harness.h"

/* Each is a paragraph of its own, so that one run serves them all. In the expected text, [TYPE ID
 * …] is an expression and (…) a gap. The numbers of the supplements' rows are left out. */
static const char *const sentences[][2] = {
    {"Il a rendu l'âme.", "Il a [VID c1d_1 rendu l'âme]."},
    {"Jettera-t-elle enfin l’éponge ?", "[VID c1d_2 Jettera(-t-elle enfin) l’éponge] ?"},
    {"La glace fut vite rompue.", "La [VID c1d_4 glace (fut vite) rompue]."},
    {"La tête fut perdue.", "La tête fut perdue."},
    {"Nous nous sommes serré la ceinture.", "Nous [VID c1d_6 nous (sommes) serré la ceinture]."},
    {"Nous serrons la ceinture.", "Nous serrons la ceinture."},
    {"Ils vident leur sac.", "Ils [VID c1gpn_1 vident leur sac]."},
    {"Elle n'a pas mâché ses mots.", "Elle [VID c1r_2 n'(a) pas mâché ses mots]."},
    {"Elle mâche ses mots.", "Elle mâche ses mots."},
    {"Il fit deux pas de clerc.", "Il [VID c1r_3 fit deux pas de clerc]."},
    {"Prenez le vieux marin au mot.", "[VID cnp2_1 Prenez (le vieux marin) au mot]."},
    {"Une prise au mot.", "Une prise au mot."},
    {"Il pleuvait des cordes.", "[collocation c0_1 Il pleuvait des cordes]."},
    {"Il est à bord.", "Il [copular epc_1 est à bord]."},
    {"Allez, bon vent !", "Allez, [formula c0e_1 bon vent] !"},
    {"Un bon vent, une gare à Brest.", "Un bon vent, une gare à Brest."},
    /* The support verbs come from the table of classes, and their variants from the row. */
    {"Il reçut deux graves avertissements.", "Il [LVC dr1_1 reçut (deux graves) avertissements]."},
    {"Le pardon qu'elle lui a accordé.", "Le [LVC dr1_2 pardon (qu'elle lui a) accordé]."},
    {"Elle adresse un pardon.", "Elle adresse un pardon."},
    {"Donne à Luc un coup de main.", "[LVC drc_1 Donne (à Luc un) coup de main]."},
    {"Le bateau fait relâche.", "Le bateau [LVC fn_2 fait relâche]."},
    {"Le gardien fait ronde.", "Le gardien fait ronde."},
    {"Elles se sont tues.", "Elles [IRV 31H_4 se (sont) tues]."},
    {"Je m'en souviens.", "Je [IRV 8_1 m'(en) souviens]."},
    {"Méfiez-vous !", "[IRV 8_2 Méfiez-vous] !"},
    {"Il me tait la chose.", "Il me tait la chose."},
    {"Il ne peut pas y avoir de brume.", "[VID more Il (ne peut pas) y avoir] de brume."},
    {"De quoi s'agit-il ?", "De quoi [VID more s'agit-il] ?"},
    {"Il partit il y a trois ans.", "Il partit il y a trois ans."},
    {"Il commet une bévue.", "Il [LVC more commet (une) bévue]."},
    {"Il mène sa ronde.", "Il [LVC fn_1 mène (sa) ronde]."},
    {"Elle présente une anémie.", "Elle [LVC more présente (une) anémie]."},
    {"Il l'emporte sur Luc, et elle l'emporte chez elle.",
     "Il [VID more l'emporte] sur Luc, et elle l'emporte chez elle."},
};

TEST(an_expression_is_found_in_the_forms_that_its_row_allows)
{
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(sentences); i++) {
        buffer_format(&text, "<p>%s</p>\n", sentences[i][0]);
    }
    harness_write("t.xml", harness_format("<body>\n%s</body>", buffer_string(&text)));
    buffer_free(&text);
    harness_write("short.sed",
                  "s/<mwe type=\"\\([^\"]*\\)\" id=\"\\([^\"]*\\)\"[^>]*>/[\\1 \\2 /g\n"
                  "s/more-[a-z]*_[0-9]*/more/g\ns/<\\/mwe>/]/g\ns/<\\/*p>//g\n"
                  "s/<gap>/(/g\ns/<\\/gap>/)/g\n1d\n");
    struct outcome outcome = harness_run("lacis table '%s' --recipe expressions --test -o e.fst2 "
                                         "&& lacis tag e.fst2 t.xml | sed -f short.sed",
                                         harness_source("corpora/tables"));
    ck_assert_str_eq(outcome.err, "");
    struct lines lines = {.rest = span_of(outcome.out)};
    for (size_t i = 0; i < COUNT_OF(sentences); i++) {
        struct span line = {0};
        ck_assert(lines_next(&lines, &line));
        assert_span(line, sentences[i][1]);
    }
}

/* The first would match every compound tense of "voir", and the second any noun. */
TEST(a_row_that_cannot_be_told_from_free_words_is_reported_and_left_out)
{
    harness_write("C_a1.lgt.csv",
                  "<ID>;<ENT>V;<ENT>Det1;<ENT>C1\n1;avoir;<E>;vue\n"
                  "2;contracter;le;Nmaladie\n3;avoir;<E>;congé\n4;être;<E>;lui-0-même\n");
    struct outcome outcome = harness_run(
        "lacis table C_a1.lgt.csv --recipe expressions -o e.fst2 && "
        "echo \"Il l'a vue contracter le bras. C'est moi. Je suis moi-même. Il a congé.\" | "
        "lacis tag e.fst2 | grep -o 'a1_[0-9]' | xargs");
    assert_contains(outcome.err, "C_a1.lgt.csv:2: a notation that the recipe cannot read");
    assert_contains(outcome.err, "(2 of ");
    ck_assert_str_eq(outcome.out, "a1_4 a1_3\n");
}

TEST(one_table_is_enough_and_an_entry_is_written_as_french)
{
    struct outcome outcome = harness_run("lacis table '%s' --recipe expressions -o e.fst2 && "
                                         "echo 'Pris au mot.' | lacis tag e.fst2",
                                         harness_source("corpora/tables/figees/C_cnp2.lgt.csv"));
    assert_contains(outcome.out, "id=\"cnp2_1\" entry=\"prendre au mot\">Pris au mot</mwe>");
}
