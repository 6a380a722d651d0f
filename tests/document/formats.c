/* HTML, CoNLL-U and JSON Lines: how they are told, read and given back. */
#include "support/fixture.h"
#include "support/reading.h"

static const struct {
    const char *document, *reading;
    struct source_options options;
} pages[] = {
    {"<P CLASS=chat title=l'eau alt='a>b'>le<BR>ch<b>at</B>", "le chat", USUAL},
    {"<head><title>un</title><style>p>b{}</style><body><script>a<b; '</p>'</SCRIPT >le", "un|le",
     USUAL},
    {"le <script src='a'></script><!-- <p> --><!-->chat", "le chat", USUAL},
    {"&eacute;t&eacute &#233&#xE9; &#146; &amacr; &c < 3 &#0;", "été éé ’ ā &c < 3 \uFFFD", USUAL},
    {"<p>le\nChat<pre>le\nChat</pre>", "le Chat|le\nChat", USUAL},
    {"<p>un<p class='a b'>deux<div>trois</div>", "un|trois", {.skip = "p[@class=b]"}},
    {"<ul><li>un<ul><li>deux</ul><li><b>trois<li>quatre</ul>cinq",
     "un|deux|trois|quatre",
     {.within = "li"}},
    {"<table><tr><td><p>un<td>deux<tr><th>trois</table>", "un|deux", {.within = "td"}},
    {"<b>un<p>deux</b>trois</p>quatre</p>cinq", "un|deuxtrois|quatre|cinq", USUAL},
    {"<ruby>le<rt>la</ruby> chat", "le chat // la", USUAL},
    {"le <a href='chat",
     "le (t.html: '<a href='chat' is never closed, so the last 13 bytes are not searched)", USUAL},
};

TEST_EACH(a_page_reads_as_a_browser_shows_it, pages)
{
    reading_assert("t.html", "<!--", "-->", pages[_i].document, pages[_i].options,
                   pages[_i].reading);
}

#define ROW(id, form, lemma, category, features, misc)                                             \
    id "\t" form "\t" lemma "\t" category "\t_\t" features "\t_\t_\t_\t" misc "\n"
#define SENTENCES(le, chat, a, article)                                                            \
    "# text = Le chat dort au lit.\n" ROW("1", "Le", "le", "DET", "_", le)                         \
        ROW("2", "chat", "chat", "NOUN", "Gender=Masc,Fem",                                        \
            chat) ROW("3", "dort", "dormir", "VERB", "Mood=Ind|Person=3|Tense=Pres",               \
                      "_") ROW("4-5", "au", "_", "_", "_", "_") ROW("4", "à", "à", "ADP", "_", a)  \
            ROW("5", "le", "le", "DET", "_", article) ROW("5.1", "est", "être", "AUX", "_", "_")   \
                ROW("6", "lit", "_", "NOUN", "_", "SpaceAfter=No")                                 \
                    ROW("7", "!", "!", "PUNCT", "_", "_") "\n" ROW("1", "Oui", "_", "_", "_", "_")
#define TREEBANK SENTENCES("_", "A=b", "_", "_")

TEST(only_the_forms_of_conllu_are_text)
{
    reading_assert("t.conllu", "#", "\n", TREEBANK, (struct source_options)USUAL,
                   "Le chat dort au lit!|Oui");
    reading_assert(
        "t.conllu", "#", "\n", TREEBANK, (struct source_options){.annotations = true},
        "{Le,le.DET} {chat,chat.N:mf} {dort,dormir.V:P3} {à,à.PREP} {le,le.DET} {lit,.N}!|Oui");
    reading_assert("t.cupt", "#", "\n",
                   "# global.columns = FORM UPOS\r\nl'\tDET\r\neau\tNOUN\r\n\r\n",
                   (struct source_options){.annotations = true}, "{l',.DET}{eau,.N}");
}

#define RECORDS                                                                                    \
    "{\"a\":{\"text\":\"non\",\"b\":\"un\"}, \"te\\u0078t\" : "                                    \
    "\"l\\u2019\\\"a\\ud83d\\ude00\"}\r\n\n{\"n\":[NaN,-1e3,{}],\"text\":\"b\\nc\"}"

TEST(only_the_chosen_fields_of_json_are_text)
{
    reading_assert("t.jsonl", "", "\n", RECORDS, (struct source_options)USUAL, "l’\"a😀|b\nc");
    reading_assert("t.jsonl", "", "\n", RECORDS, (struct source_options){.fields = "text,a.b,text"},
                   "un|l’\"a😀|b\nc");
}

static const struct {
    const char *name, *document, *reading;
} files[] = {
    {"-", "<!-- a -->\n<!doctype HTML><p>le", "le"},
    {"-", "{\"text\":\"le\"}\n", "le"},
    {"-", "# a\n" ROW("1", "le", "_", "_", "_", "_"), "le"},
    {"t.json", "{\"text\":\"le\"}\n{\"text\":\"la\"}\n", "le|la"},
    {"-", "{chat,.N} dort", "{chat,.N} dort"},
    {"-", "1\tle chat\n", "1\tle chat"},
    {"t.html", "<meta charset='iso-8859-1'>\xC3\xA9\x80", "Ã©€"},
    {"t.htm", "<meta http-equiv=content-type content='text/html; charset=koi8-r'>\xC4\xC1", "да"},
    {"t.json", "[{\"text\":\"le\"}]", "t.json: this is JSON, but not JSON Lines"},
    {"-", "{\n \"text\":\"le\"\n}", "-: this is JSON, but not JSON Lines"},
    {"t.csv.gz", "id,text\n", "t.csv.gz: this is a CSV table"},
    {"t.jsonl", "{}\n{\"text\":\"le\",}\n", "t.jsonl:2: malformed JSON at character 14"},
    {"t.jsonl", "{\"text\":\"l\\e\"}", "t.jsonl:1: malformed JSON at character 11"},
    {"t.jsonl", "{\"text\":[\"le\"]}", "t.jsonl:1: the field \"text\" is not a string"},
    {"t.jsonl", "{\"text\":\"le\"}\n{\"body\":\"la\"}",
     "le (t.jsonl:2: no field \"text\" to search in 1 of 2 records"},
    {"t.conllu", "# a\n1 le le DET\n",
     "t.conllu:2: malformed CoNLL-U: expected 10 columns between tabs, not 1"},
};

TEST_EACH(a_format_is_told_or_refused_by_name, files)
{
    struct span reading =
        span_of(reading_of(files[_i].name, files[_i].document, (struct source_options)USUAL));
    bool message = strchr(files[_i].reading, ':') != NULL;
    reading.size = message ? MIN(reading.size, strlen(files[_i].reading)) : reading.size;
    assert_span(reading, files[_i].reading);
}

static const struct {
    const char *name, *flags, *document, *tagged;
} results[] = {
    {"t.html", "", "<meta charset=latin1><p>\xE9 le <i>chat<p>le",
     "<meta charset=UTF-8><p>é <np n='a b'>le </np><i><np n='a b'><n>chat</n></np><p>le"},
    {"t.conllu", "", TREEBANK, SENTENCES("Lacis=B-np;n:a%20b", "A=b|Lacis=I-np,B-n", "_", "_")},
    {"t.conllu", "-e au", TREEBANK, SENTENCES("_", "A=b", "Lacis=B-match", "Lacis=I-match")},
    {"t.conllu", "--annotations -e '<PREP>'", TREEBANK,
     SENTENCES("_", "A=b", "Lacis=B-match", "_")},
    {"t.conllu", "-e chat", SENTENCES("_", "Lacis=x", "_", "_"),
     SENTENCES("_", "Lacis=x|Lacis2=B-match", "_", "_")},
    {"t.conllu", "--format text -e chat", TREEBANK, "Le chat dort au lit!  Oui "},
    {"t.jsonl", "", "{\"text\":\"\\u00e9\\nle chat\" }\r\n{\"text\":\"\",\"lacis\":1}",
     "{\"text\":\"\\u00e9\\nle chat\" "
     ",\"lacis\":[{\"label\":\"np\",\"field\":\"text\",\"start\":2,\"end\":9,"
     "\"text\":\"le chat\",\"attributes\":{\"n\":\"a "
     "b\"}},{\"label\":\"n\",\"field\":\"text\",\"start\":5,"
     "\"end\":9,\"text\":\"chat\"}]}\r\n{\"text\":\"\",\"lacis\":1,\"lacis2\":[]}"},
    {"t.jsonl", "-e x t.jsonl", "{\"text\":\"\"}",
     "{\"text\":\"\",\"lacis\":[]}\n{\"text\":\"\",\"lacis\":[]}"},
    {"t.jsonl", "--format xml -e le", "{\"text\":\"le<\"}",
     DECLARATION "<text>{\"text\":\"<match>le</match>&lt;\"}</text>\n"},
};

TEST_EACH(a_document_comes_back_in_its_own_format, results)
{
    fixture_language();
    fixture_graph("g.grf", "<E>/<np n='a b'>|le|chat/<n>|<E>/</n></np>");
    harness_write(results[_i].name, results[_i].document);
    const char *flags = results[_i].flags;
    struct outcome outcome = harness_run("lacis tag -l lang %s %s",
                                         flags[0] != '\0' ? flags : "g.grf", results[_i].name);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, results[_i].tagged);
}

TEST(a_result_in_a_folder_keeps_its_extension)
{
    fixture_language();
    harness_write("in/a.cupt", TREEBANK);
    harness_write("in/b.htm", "le");
    harness_write("in/c.jsonl", "{\"text\":\"le\"}");
    harness_write("in/d.txt", "le");
    ck_assert_str_eq(harness_run("gzip in/c.jsonl; lacis tag -l lang -e le in -o out; ls out").out,
                     "a.cupt\nb.htm\nc.jsonl\nd.xml\n");
    assert_contains(harness_run("lacis tag -l lang -e le --replace in/a.cupt").err,
                    "--replace cannot write CoNLL-U");
}
