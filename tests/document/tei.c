/* The reading text of an edition. */
#include "support/fixture.h"
#include "support/reading.h"

#define CHOICE "<p>le <choice>\n <sic>chta</sic>\n <corr>chat</corr>\n</choice>s</p>"
#define APP "<p>le <app><lem>chat</lem><rdg wit='#A'>rat</rdg><rdg wit='#B'>loir</rdg></app></p>"
#define SUBST                                                                                      \
    "<p>le <subst> <del>r</del> <add>ch</add> </subst>at <del>noir</del><add>gris</add></p>"
#define PLAY                                                                                       \
    "<div><sp who='#a #b'><speaker>A</speaker><l>le</l>\n<stage>Bas</stage><l>chat</l></sp><sp "   \
    "who=\"#c\"><l>dort</l></sp></div>"
#define WORD(attributes, text) "<w " attributes ">" text "</w>\n"

static const struct {
    const char *document, *reading;
    struct source_options options;
} readings[] = {
    {CHOICE, "le chats", {.original = false}},
    {CHOICE, "le chtas", {.original = true}},
    {CHOICE, "le chtas", {.skip = "corr"}},
    {CHOICE, "chta", {.within = "sic"}},
    {APP, "le chat", {.original = false}},
    {APP, "le rat", {.original = true}},
    {APP, "le loir", {.original = true, .skip = "rdg[@wit='#A']"}},
    {SUBST, "le chat gris", {.original = false}},
    {SUBST, "le rat noir", {.original = true}},
    {"<p><sic>le</sic> <abbr>ch</abbr></p>", "le ch", USUAL},
    {"<p><choice><unclear>le</unclear><unclear>la</unclear></choice></p>", "le", USUAL},
    {"<p>le<app><rdg>la</rdg></app> chat</p>", "le chat", USUAL},
    {"<p><app><rdg>le</rdg><rdg>la</rdg></app></p>", "le", USUAL},
    {"<p><choice><sic>a</sic><choice><orig>b</orig><reg>c</reg></choice></choice></p>", "c", USUAL},
    {"<p>le <choice><sic>le </sic><corr/></choice>chat</p>", "le chat", USUAL},

    {"<p>le<note>un <hi>mot</hi><p>deux</p></note> chat<fw>3</fw></p>", "le chat // un mot|deux|3",
     USUAL},
    {"<p>le<note>a<note>b</note>c</note> chat</p>", "le chat // a|b|c", USUAL},
    {"<p>le<note>mai-<lb break='no'/>son &amp;</note></p>", "le // mai-?son &", USUAL},
    {"<d><note>un</note><p>le</p></d>", "un|le", USUAL},
    {"<p>le<note><p>un</p></note> <x>gros </x>chat</p>", "le chat", {.skip = "note,x"}},
    {"<p>le<note>un</note> chat</p>", "un", {.within = "note"}},
    {"<d>le<p>un</p>chat</d>", "le|chat", {.skip = "p"}},

    {"<p>mai\n <lb break = 'no' />\n son</p>", "maison", USUAL},
    {"<p>mai<pc force='weak'>-</pc>\n<pb break='no'/><fw>2</fw>\n<lb/>son</p>", "maison // 2",
     USUAL},
    {"<p><hi>mai¬</hi><lb/>son mai&#173;<lb/>son</p>", "maison maison", USUAL},
    {"<p>mai-\n<pb break='no'/><lb break='no'/>son</p>", "mai-?son", USUAL},
    {"<p>dit<pc force='strong'>-</pc><lb break='no'/>il</p>", "dit-il", USUAL},
    {"<p>a<pb/>b<pb break='yes'/>c<milestone break='yes'/>d<cb/>e <gb break='no'/>f</p>",
     "ab c d ef", USUAL},
    {"<p>a<lb n='break=\"no\"'/>b</p>", "a b", USUAL},
    {"<p>Monsieur de\n   Paris, ex-\nemple</p>", "Monsieur de Paris, ex-\nemple", USUAL},
    {"<text>Titre\nTexte</text>", "Titre\nTexte", USUAL},

    {"<p><w>Voici</w><w>la</w>maison<w>grise</w><pc>.</pc></p>", "Voici la maison grise.", USUAL},
    {"<s>" WORD("", "l’") WORD("", "été") WORD("", ",") WORD("", "dis") WORD("", "-le")
         WORD("", "-") "</s>",
     "l’été, dis-le -", USUAL},
    {"<p>" WORD("join='right'", "de") WORD("", "s") WORD("part='I'", "ch")
         WORD("part='F'", "at") "</p>",
     "des chat", USUAL},

    {PLAY, "A|le|Bas|chat|dort", USUAL},
    {PLAY, "A|le chat|dort // Bas", {.inlined = "l"}},
    {PLAY, "le chat|dort // ", {.inlined = "l", .within = "l"}},
    {PLAY, "le|chat", {.within = "sp[@who='#b']", .skip = "speaker, stage"}},
    {PLAY, "dort", {.within = "*[@who][@who!=\"#a\"]"}},
    {PLAY, " (t.xml: --within and --skip leave nothing to search)", {.within = "sp[@who='#']"}},

    {"<p>" WORD("lemma='le' pos='DET'", "L'")
         WORD("lemma='été' pos='NOUN' msd='Gender=Masc|Number=Sing'", "&#233;t<hi>é</hi>")
             WORD("pos='PUNCT'", ".") "</p>",
     "{L',le.DET}{été,été.N:ms}.",
     {.annotations = true}},
    {"<p><w pos='PROPN'>A.,{</w><w lemma='a&amp;b' type='Nc:m'> x\n y </w><w>z</w></p>",
     "{A\\.\\,\\{,.N+PR} {x y,a&b.Nc\\:m} z",
     {.annotations = true}},
    {"<p><w lemma='maison' pos='NOM'><choice><sic>x</sic><corr>mai-<lb "
     "break='no'/>son</corr></choice></w></p>",
     "{maison,maison.N}",
     {.annotations = true}},
    {"<p><w pos='Nc' msd='g=f'>eau</w></p>",
     "{eau,.N+z1:f}",
     {.annotations = true, .codes = "Nc\tN\ng=f\t:f\nNc|g=f\t+z1\n"}},
};

TEST_EACH(an_edition_has_one_reading_wherever_a_block_ends, readings)
{
    reading_assert("t.xml", "<!--", "-->", readings[_i].document, readings[_i].options,
                   readings[_i].reading);
}

static const struct {
    const char *flags, *tagged;
} notes[] = {
    {"", "<p><a>le<note>et <a>le chat</a></note> chat</a>.</p>"},
    {"--replace", "<p><a></a><note>et <a></a></note>.</p>"},
    {"--format text", " <a>le et <a>le chat</a>  chat</a>. "},
};

TEST_EACH(a_match_in_a_note_is_tagged_inside_one_that_reads_round_it, notes)
{
    fixture_language();
    fixture_graph("g.grf", "le/<a>|chat|<E>/</a>");
    harness_write("t.xml", "<p>le<note>et le chat</note> chat.</p>");
    ck_assert_str_eq(harness_run("lacis tag -l lang g.grf t.xml %s", notes[_i].flags).out,
                     notes[_i].tagged);
}

TEST(a_malformed_selector_is_refused)
{
    fixture_language();
    struct outcome outcome = harness_run("lacis find -l lang -e le --skip 'sp[who=a]' </dev/null");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "--skip: expected elements such as");
}

static const struct {
    const char *expression, *found;
} annotated[] = {
    {"<N>", "dort\n"},
    {"<V>", ""},
    {"<dormir.N>", "dort\n"},
    {"l'<N>", "L'dort\n"},
    {"peut-être", "peut-être\n"},
    {"<DET><N>,<NB>", "L'dort, 12\n"},
    {"<!DIC>", "chat\n"},
};

TEST_EACH(masks_see_the_annotations_and_no_dictionary, annotated)
{
    fixture_language();
    harness_write("t.xml",
                  "<p><w pos='DET'>L'</w> <w pos='NOUN' lemma='dormir'>dort</w><w pos='PUNCT'>,</w>"
                  "<w pos='NUM'>12</w><w pos='ADV'>peut-être</w><w>chat</w></p>");
    harness_write("lang/Alphabet.txt", harness_format("%sÊê\n", harness_read("lang/Alphabet.txt")));
    struct outcome outcome = harness_run(
        "lacis find -l lang --annotations -e \"%s\" t.xml | cut -f6", annotated[_i].expression);
    ck_assert_str_eq(outcome.out, annotated[_i].found);
    ck_assert_str_eq(outcome.err, "");
}

TEST(a_language_may_have_its_own_table_of_codes)
{
    fixture_language();
    harness_write("t.xml", "<p><w pos='Nc'>eau</w></p>");
    harness_write("lang/Annotations.tsv", "# Mine\r\nNc\tN+Conc\r\n");
    ck_assert_int_eq(harness_run("lacis find -l lang --annotations -e '<N+Conc>' t.xml").status, 0);
    harness_write("lang/Annotations.tsv", "Nc\tN\nVm\n");
    assert_contains(harness_run("lacis find -l lang --annotations -e '<N>' t.xml").err,
                    "Annotations.tsv:2: expected");
}
