/* What documents say of themselves, as find --fields shows it. */
#include "harness.h"

#define TEI(header, text)                                                                          \
    "<TEI><teiHeader><fileDesc>" header "</fileDesc></teiHeader><text>" text "</text></TEI>"
#define TITLES(inside) "<titleStmt>" inside "</titleStmt>"
#define CAT "<p>chat</p>"
#define ROW "1\tchat\tchat\tNOUN\t_\t_\t0\troot\t_\t_\n\n"

static const struct {
    const char *name, *document, *fields, *values;
} cases[] = {
    {"a.xml",
     TEI(TITLES("<title>Rouge &amp;\n <hi>noir</hi></title><title>Autre</title>"
                "<author>Stendhal <idno>7</idno></author>"),
         CAT),
     "title,author", "Rouge & noir\tStendhal\n"},
    {"a.xml",
     TEI(TITLES("<author><persName><forename>Jean</forename><surname>Racine</surname></persName>"
                "<persName><surname>Расин</surname></persName><date>1639</date></author>"
                "<author>Anonyme</author>"),
         CAT),
     "author,date", "Racine, Jean; Anonyme\t\n"},
    {"a.xml",
     TEI("<publicationStmt><date when='2021'/></publicationStmt><sourceDesc>"
         "<bibl type='digitalSource'><date>2019</date></bibl><bibl><date>1868</date></bibl>"
         "<bibl type='firstEdition'><date>1860</date></bibl></sourceDesc>",
         CAT),
     "date", "1860\n"},
    {"a.xml",
     TEI("<publicationStmt><date>2021</date></publicationStmt><sourceDesc><date/></sourceDesc>",
         "<date when='1900'>hier</date>" CAT),
     "date", "2021\n"},
    {"a.xml",
     "<teiCorpus>" TEI(TITLES("<author>A</author>"), CAT)
         TEI(TITLES("<title>T</title>"), CAT) "</teiCorpus>",
     "author,title", "A\t\n\tT\n"},
    {"a.xml",
     TEI("",
         "<div type='act' n='II'><div type='scene'/><div type='scene' xml:id='s'><head>Fin</head>"
         "<sp who='#a #b'><l n='4'>chat</l></sp><sp><speaker>LE ROI.</speaker>" CAT "</sp>" CAT
         "</div></div><pb n='9'/>" CAT),
     "div,head,speaker,xml:id,l@n,pb@n",
     "act II / scene 2\tFin\ta b\ts\t4\t\nact II / scene 2\tFin\tLE ROI\ts\t\t\n"
     "act II / scene 2\tFin\t\ts\t\t\n\t\t\t\t\t9\n"},
    {"a.html", "<html><head><title>T</title><meta name=author content=A></head><p id=x>chat",
     "title,author,id", "T\tA\tx\n"},
    {"a.jsonl",
     "{\"text\":\"chat\",\"author\":\"Zo\\u00e9\",\"meta\":{\"year\":1900}}\n\n"
     "{\"author\":null,\"text\":\"un chat\"}",
     "author,meta.year", "Zoé\t1900\n\t\n"},
    {"a.conllu", "# newdoc id = d\n# sent_id = 1\n# genre = x\n" ROW "# sent_id = 2\n" ROW,
     "'newdoc id,id,genre'", "d\t1\tx\nd\t2\t\n"},
};

TEST_EACH(a_match_has_the_metadata_of_its_place, cases)
{
    harness_write(cases[_i].name, cases[_i].document);
    struct outcome outcome = harness_run("lacis find -e chat %s --fields %s | cut -f 10-",
                                         cases[_i].name, cases[_i].fields);
    ck_assert_str_eq(outcome.out, cases[_i].values);
}

TEST(each_part_has_its_own_words)
{
    harness_write("a.xml", TEI("", "<sp who='a'><p>le chat dort</p></sp><sp who='b'><p>oui</p></sp>"
                                   "<sp who='a'><p>bon</p></sp>"));
    ck_assert_str_eq(harness_run("lacis count -e chat a.xml --by speaker --rate").out,
                     "1\ta\t4\t250000.00\n0\tb\t1\t0.00\n");
}
