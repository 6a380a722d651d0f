#include "cascade/cascade.h"
#include "harness.h"
#include "support/cascade_graphs.h"
#include "support/fixture.h"

#define NAMES "\"first.grf\" M\n\"last.grf\" M\n\"person.grf\" M\n"
#define PERSON "<person kind=\"real\" traits=\"known\" inflections=\"ms\">"

enum { BASE = 1000 };

/* The original tokens, with the pieces put among them. */
static void add_merged(struct buffer *out, const struct vocabulary *vocabulary,
                       const id_vector *types, const struct match_list *found)
{
    const struct match *match = found->matches.items;
    size_t matches = found->matches.count;
    uint32_t piece = 0;
    for (size_t token = 0; token <= types->count; token++) {
        struct span text =
            token < types->count ? vocabulary_text(vocabulary, types->items[token]) : SPAN("");
        size_t written = 0;
        while (matches > 0 &&
               (piece == match->piece_count || match->pieces[piece].position == BASE + token)) {
            if (piece == match->piece_count) {
                match++, matches--, piece = 0;
                continue;
            }
            buffer_add(out, span_slice(text, written, match->pieces[piece].offset));
            written = match->pieces[piece].offset;
            buffer_add(out, match->pieces[piece++].text);
        }
        buffer_add(out, span_from(text, written));
    }
}

/* The tagged text, or the error. The runner is used twice, since it must forget each text. */
static const char *tag(const char *list_text, const char *text)
{
    write_graphs();
    struct alphabet *alphabet = alphabet_unicode();
    struct lexicon lexicon = {.alphabet = alphabet};
    struct vocabulary vocabulary = {0};
    struct glossary glossary = glossary_start(&lexicon, &vocabulary);
    struct cascade_options options = {&lexicon, .match = {.outputs = OUTPUTS_MERGE}};
    struct cascade_list list = {0};
    struct error error;
    ck_assert(cascade_list_parse(&list, span_of(list_text), "x.csc", &error));
    struct cascade *cascade = cascade_load(&list, &options, &error);
    struct cascade_runner *runner =
        cascade != NULL ? cascade_runner_new(cascade, &vocabulary, &glossary) : NULL;
    struct match_list found = {0};
    id_vector types = {0};
    bool done = runner != NULL;
    for (int round = 0; done && round < 2; round++) {
        types.count = 0;
        match_list_clear(&found);
        tokenise(&(struct tokeniser){alphabet, &vocabulary, false, entry_is_tag, false},
                 span_of(round == 0 ? "Anne Roy" : text), &types, NULL);
        done = cascade_run(runner, (struct tokens){types.items, (uint32_t)types.count, true, true},
                           BASE, &found, &error);
    }
    struct buffer out = {0};
    add_merged(&out, &vocabulary, &types, &found);
    const char *result = harness_keep(done ? buffer_span(&out) : span_of(error.message));
    buffer_free(&out);
    vector_free(&types);
    match_list_free(&found);
    cascade_runner_free(runner);
    cascade_free(cascade);
    cascade_list_free(&list);
    glossary_free(&glossary);
    vocabulary_free(&vocabulary);
    alphabet_free(alphabet);
    return result;
}

static const struct {
    const char *list, *text, *tagged;
} cascades[] = {
    {"", "Jean", "Jean"},
    {NAMES, "", ""},
    {NAMES, "Jean Bart et Anne.",
     PERSON "<first>Jean</first> <last>Bart</last></person> et <first>Anne</first>."},
    {NAMES "\"again.grf\" M Enabled 1 @", "Bart, Roy, Jean Bart",
     "<family><last>Bart</last></family>, Roy, " PERSON
     "<first>Jean</first> <last>Bart</last></person>"},
    {"\"again.grf\" M Enabled * @", "Jean Bart", "Jean Bart"},
    {"\"bold.grf\" M", "a b", "a <b>b</b>"},
    {"\"twice.grf\" R Enabled *", "très très très bon",
     "<match output=\"très\">très très très</match> bon"},
    {"\"drop.grf\" R\n\"first.grf\" M", "a très bon Jean",
     "a <match output=\"\">très</match> bon <first>Jean</first>"},
    {"\"glue.grf\" R\n\"glued.grf\" M\n\"first.grf\" M", "a-b Jean",
     "<match output=\"&lt;tag code=&quot;1st&quot; lemma=&quot;x&quot;&gt;aob&lt;/tag&gt;\">a-b"
     "</match> <first>Jean</first>"},
};

TEST_EACH(a_cascade_puts_nested_elements_among_the_original_tokens, cascades)
{
    ck_assert_str_eq(tag(cascades[_i].list, cascades[_i].text), cascades[_i].tagged);
}

static void write_chain(void)
{
    fixture_language();
    fixture_graph("name.grf", "le|chat/{|<E>/,.animal}|et|le|chien/{|<E>/,.aside}");
    fixture_graph("tei.grf", "\\<csc\\>\\<form\\>|$x(|<WORD>|$x)|"
                             "\\<\\/form\\>\\<code\\>animal\\<\\/code\\>\\<\\/csc\\>/<rs>$x$</rs>");
    fixture_graph("erase.grf", "\\<csc\\>\\<form\\>|$x(|<WORD>|$x)|"
                               "\\<\\/form\\>\\<code\\>aside\\<\\/code\\>\\<\\/csc\\>/$x$");
    harness_write("analysis.csc", "\"name.grf\" M\n");
    harness_write("synthesis.csc", "\"tei.grf\" R\n\"erase.grf\" R\n");
    harness_write("t.txt", "le chat et le chien");
}

TEST(a_match_leaves_out_the_words_beside_its_tag)
{
    write_chain();
    ck_assert_str_eq(harness_run("lacis count -l lang analysis.csc t.txt").out,
                     "1\tchat\n1\tchien\n");
}

TEST(a_further_cascade_reads_the_tags_as_markup)
{
    write_chain();
    ck_assert_str_eq(fixture_tag("analysis.csc synthesis.csc t.txt"),
                     "le <rs>chat</rs> et le chien");
}

TEST(a_graph_that_never_settles_is_named)
{
    assert_contains(tag("\"endless.grf\" M Enabled *", "très"), "endless.grf: this repeated graph");
}

TEST(a_generic_box_needs_a_code)
{
    assert_contains(tag("\"broken.grf\" M Enabled 1 @", "a"), "broken.grf: box 2: $G must lead");
}
