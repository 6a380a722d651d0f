/* The recipe "clauses", on the sample tables. */
#include "harness.h"

/* Each is a paragraph of its own, so that one run serves them all. The expected text is in short:
 * [ID …] is a clause, and a letter with parentheses one of its parts. */
static const char *const sentences[][2] = {
    {"Le vieux gardien du phare allume la lampe.",
     "[32C_1 s(Le vieux gardien du phare) v(allume) o(la lampe)]."},
    {"Il ne la lui a pas donnée.", "[36DT_1 s(Il) ne o(la) b(lui) v(a pas donnée)]."},
    {"Le marin pose sur la table un gros pain.",
     "[38LD_1 s(Le marin) v(pose) b(sur la table) o(un gros pain)]."},
    {"La lampe a été allumée par le gardien.",
     "[32C_1 s(La lampe) v(a été allumée) g(par le gardien)]."},
    {"A-t-il mangé la soupe ?", "[32C_2 A-t-s(il) v(mangé) o(la soupe)] ?"},
    {"Non, répondit le marin.", "Non, [9_2 v(répondit) s(le marin)]."},
    {"Le chien qui dort ronfle.", "[31H_5 s(Le chien [31H_1 s(qui) v(dort)]) v(ronfle)]."},
    {"La lettre que le gardien écrit est longue.",
     "[31H_2 s(La lettre [9_3 o(que) s(le gardien) v(écrit)]) v(est) a(longue)]."},
    {"Le gardien, posé sur un banc, regarde la mer.",
     "[32C_4 s(Le gardien), [38LD_1 v(posé) b(sur un banc)], v(regarde) o(la mer)]."},
    {"Elle dit que le bateau est entré dans le port.",
     "[9_1 s(Elle) v(dit) c(que [35LD_1 s(le bateau) v(est entré) b(dans le port)])]."},
    {"Pour lire le journal.", "Pour [32C_3 v(lire) o(le journal)]."},
    {"La tempête dont il se souvient.", "La tempête [8_1 b(dont) s(il) se v(souvient)]."},
    {"Il s'en souvient.", "[8_1 s(Il) s'b(en) v(souvient)]."},
    {"Il mange la soupe et le pain.", "[32C_2 s(Il) v(mange) o(la soupe et le pain)]."},
    {"Il mange la soupe et le chien dort.",
     "[32C_2 s(Il) v(mange) o(la soupe)] et [31H_1 s(le chien) v(dort)]."},
    {"Il est le gardien et le cuisinier.", "[31H_2 s(Il) v(est) a(le gardien et le cuisinier)]."},
    {"Il a, pourtant, mangé la soupe.", "[32C_2 s(Il) v(a, pourtant, mangé) o(la soupe)]."},
    /* Subjects of many shapes. */
    {"Plus de cent marins dorment.", "[31H_1 s(Plus de cent marins) v(dorment)]."},
    {"La moitié des marins dorment.", "[31H_1 s(La moitié des marins) v(dorment)]."},
    {"De vieux marins dorment.", "[31H_1 s(De vieux marins) v(dorment)]."},
    {"Le 3e marin de Batz-sur-Mer dort.", "[31H_1 s(Le 3e marin de Batz-sur-Mer) v(dort)]."},
    {"Le chien le plus vieux dort.", "[31H_1 s(Le chien le plus vieux) v(dort)]."},
    {"Le gardien du phare et du port dort.", "[31H_1 s(Le gardien du phare et du port) v(dort)]."},
    {"Luc J. Morvan (50 ans), marin, dort.", "[31H_1 s(Luc J. Morvan) (50 ans), marin, v(dort)]."},
    /* "avec" is licensed only by the table of classes. */
    {"Il bavarde avec le marin.", "[35S_1 s(Il) v(bavarde) b(avec le marin)]."},
    /* What a row does not license is no argument. */
    {"Il obéit au capitaine.", "[33_1 s(Il) v(obéit) b(au capitaine)]."},
    {"Il obéit le premier.", "[33_1 s(Il) v(obéit)] le premier."},
    {"Il pose la lampe dans la cour.", "[38LD_1 s(Il) v(pose) o(la lampe)] dans la cour."},
    {"Il souvient de tout.", "Il souvient de tout."},
    /* A noun phrase that does not agree, or follows a preposition, is no subject. */
    {"Les poses du marin.", "Les poses du marin."},
    {"Les gardiens pose.", "Les gardiens pose."},
};

TEST(a_clause_has_the_arguments_that_its_row_licenses)
{
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(sentences); i++) {
        buffer_format(&text, "<p>%s</p>\n", sentences[i][0]);
    }
    harness_write("t.xml", harness_format("<body>\n%s</body>", buffer_string(&text)));
    buffer_free(&text);
    harness_write("short.sed", "s/<clause id=\"\\([^\"]*\\)\">/[\\1 /g\ns/<\\/clause>/]/g\n"
                               "s/<\\/*p>//g\ns/<oblique>/b(/g\ns/<agent>/g(/g\n"
                               "s/<\\([a-z]\\)[^>]*>/\\1(/g\ns/<\\/[a-z]*>/)/g\n1d\n");
    struct outcome outcome = harness_run(
        "lacis table '%s' --recipe clauses -o c.fst2 && lacis tag c.fst2 t.xml | sed -f short.sed",
        harness_source("corpora/tables"));
    ck_assert_str_eq(outcome.err, "");
    struct span rest = span_of(outcome.out);
    for (size_t i = 0; i < COUNT_OF(sentences); i++) {
        ck_assert_str_eq(harness_keep(span_take_field(&rest, '\n')), sentences[i][1]);
    }
}

TEST(each_row_matches_its_own_example)
{
    struct outcome outcome = harness_run("lacis table '%s' --recipe clauses --test -o c.fst2",
                                         harness_source("corpora/tables/verbes"));
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_str_eq(outcome.err, "");
}
