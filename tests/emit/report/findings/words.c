/* The reports that read a text's words: sentences, sizes and collocates. */
#include "corpus/pipeline.h"
#include "emit/report/concordance.h"
#include "emit/report/findings/describer.h"
#include "emit/report/findings/sentences.h"
#include "emit/report/frequencies.h"
#include "emit/samples.h"

#define ON(text) "printf '" text "' | lacis "
#define SENTENCES "find -e chat -C sentence | cut -f 5-7"

static const struct example examples[] = {
    {ON("Il pleut. M. Morel voit le\\nchat dormir. Oui.") SENTENCES,
     "M. Morel voit le \tchat\t dormir.\n"},
    {ON("TITRE\\n\\nLe chat\\r\\n \\r\\nSuite") SENTENCES, "Le \tchat\t\n"},
    {ON("<TEI><text><p>Un</p><p>Le <hi>chat</hi><note>Un chat gris</note> dort</p></text></TEI>")
         SENTENCES,
     "Le \tchat\t dort\nUn \tchat\t gris\n"},
    {ON("Oui. Le chat dort.") "find -e chat -C sentence -f text", "      1  Le [chat] dort.\n"},
    /* Near: b, a, b, a. Far: a, c, c, c. For b, G² = 2 (2 ln 2 + 2 ln ⅔ + 4 ln ⁴⁄₃). */
    {ON("a c b x a, x b c c. a x") "count -e x --collocates 1",
     "2\tb\t2\t1.00\t3.45\n2\ta\t3\t1.50\t0.54\n"},
    {ON("a a x b b a b x a b b b") "count -e x --collocates 0,1",
     "1\ta\t4\t0.80\t0.10\n1\tb\t6\t1.20\t-0.10\n"},
    {ON("<TEI><text><p>a</p><p>x b</p></text></TEI>") "count -e x --collocates 5 | cut -f 1-3",
     "1\tb\t1\n"},
    {ON("les chats noirs, l\\047autre chat noir") "count -e '<chat>' --collocates 2 --by lemma | "
                                                  "cut -f 1-3 | sort",
     "1\tautre\t1\n2\tle\t2\n2\tnoir\t2\n"},
};

TEST_EACH(the_words_round_a_match_are_read, examples)
{
    samples_check(&examples[_i]);
}

static const char *report_on(const char *text, struct report_options options, size_t chunk_size)
{
    struct error error = {0};
    struct language *language = language_open(
        &(struct language_options){.folder = harness_built("share/lacis/fr")}, &error);
    ck_assert_msg(language != NULL, "%s", error.message);
    struct query *query =
        query_load(language, &(struct query_options){.expression = "chat"}, &error);
    options.limit = REPORT_NO_LIMIT;
    options.title = options.locale = "";
    options.sort_memory = 1 << 20;
    struct writer writer;
    struct report report;
    ck_assert(query != NULL && writer_open(&writer, "report", (struct text_format){0}, &error) &&
              (options.kind == REPORT_CONCORDANCE ? concordance_open : frequencies_open)(
                  &report, &options, &writer, &error));
    struct catalogue none = {0};
    struct warnings quiet = {0};
    struct sink sink = report.sink;
    struct sentence_finder *finder = sentence_finder_insert(&sink, &options);
    struct describer *describer = describer_insert(&sink, &options, &none, &quiet);
    struct pipeline *pipeline =
        pipeline_new(query, &(struct pipeline_options){.threads = 2, .chunk_size = chunk_size});
    struct input input = {.name = text[0] == '{' ? "a.jsonl" : "a", .text = span_of(text)};
    struct pipeline_totals totals;
    ck_assert_msg(pipeline_run(pipeline, &input, 1, &sink, &totals, &error) &&
                      report.finish(report.context, &error) && writer_commit(&writer, &error),
                  "%s", error.message);
    ck_assert_uint_gt(totals.occurrences, 0);
    pipeline_free(pipeline);
    describer_free(describer);
    sentence_finder_free(finder);
    report.close(report.context);
    query_free(query);
    language_free(language);
    return harness_read("report");
}

static const struct {
    const char *head, *before, *after, *tail;
} documents[] = {
    {"", "", "\n", ""},
    {"<TEI><text>", "<sp who='#a%d'><p>", "</p></sp>", "</text></TEI>"},
    {"", "{\"text\":\"", "\",\"speaker\":\"a%d\"}\n", ""},
};

static void add_with_number(struct buffer *text, const char *pattern, int number)
{
    struct span rest = span_of(pattern);
    size_t at = span_find(rest, SPAN("%d"));
    buffer_add(text, span_slice(rest, 0, at));
    if (at < rest.size) {
        buffer_format(text, "%d%s", number, pattern + at + 2);
    }
}

TEST_EACH(cutting_changes_no_finding, documents)
{
    struct buffer text = {0};
    buffer_add_string(&text, documents[_i].head);
    for (int part = 0; part < 8; part++) {
        add_with_number(&text, documents[_i].before, part % 3);
        for (int word = 0; word < 1 + part * part * 20; word++) {
            buffer_format(&text, word % 97 == part ? "chat %c " : "mot %c ", 'a' + word % 7);
        }
        buffer_add_string(&text, "chat fini. Le chat dort.");
        add_with_number(&text, documents[_i].after, part % 3);
    }
    buffer_add_string(&text, documents[_i].tail);
    struct key_list speaker = {{key_named(SPAN("speaker"))}, 1};
    const struct report_options reports[] = {
        {.format = FORMAT_HTML, .keys = speaker, .page_data = true, .context = 5},
        {.kind = REPORT_FREQUENCIES, .keys = speaker, .rates = true},
        {.kind = REPORT_FREQUENCIES,
         .keys = {{key_named(SPAN("match"))}, 1},
         .window_left = 90,
         .window_right = 3},
    };
    for (size_t i = 0; i < COUNT_OF(reports); i++) {
        ck_assert_msg(strcmp(report_on(buffer_string(&text), reports[i], 150),
                             report_on(buffer_string(&text), reports[i], 0)) == 0,
                      "report %zu differs", i);
    }
    buffer_free(&text);
}
