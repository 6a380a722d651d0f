/* Chunks of a few dozen bytes give what one whole chunk gives, whatever the graphs. */
#include "support/fixture.h"
#include "support/graphs.h"
#include "support/random_corpus.h"

#include "corpus/pipeline.h"

#include <inttypes.h>

static enum sink_reply record(void *context, const struct occurrence *found, struct error *error)
{
    (void)error;
    buffer_format(context, "%" PRIu64 "-%" PRIu64, found->start.byte, found->end.byte);
    const struct match *match = found->outputs[0];
    for (uint32_t i = 0; i < match->piece_count; i++) {
        buffer_format(context, " %" PRIu64 ":%.*s", match->pieces[i].position,
                      SPAN_ARGUMENTS(match->pieces[i].text));
    }
    buffer_add_byte(context, '\n');
    return SINK_GO_ON;
}

static const char *search(const char *path, const char *text, struct pipeline_options options)
{
    struct error error = {0};
    struct language *language = language_open(&(struct language_options){.folder = "lang"}, &error);
    ck_assert_msg(language != NULL, "%s", error.message);
    struct query_options wanted = {
        .path = path,
        .match = {.outputs = OUTPUTS_MERGE, .wanted = WANT_PIECES, .one_output = true}};
    struct query *query = query_load(language, &wanted, &error);
    ck_assert_msg(query != NULL, "%s", error.message);
    struct pipeline *pipeline = pipeline_new(query, &options);
    struct buffer lines = {0};
    struct pipeline_totals totals;
    ck_assert_msg(pipeline_run(pipeline, &(struct input){.name = "text", .text = span_of(text)}, 1,
                               &(struct sink){.context = &lines, .accept = record}, &totals,
                               &error),
                  "%s", error.message);
    const char *kept = harness_keep(buffer_span(&lines));
    buffer_free(&lines);
    pipeline_free(pipeline);
    query_free(query);
    language_free(language);
    return kept;
}

TEST_ROUNDS(cutting_changes_no_match, 48)
{
    uint64_t seed = (uint64_t)_i;
    fixture_language();
    if (_i % 3 != 0) {
        random_corpus_preprocessing(&seed);
    }
    bool cascade = _i % 2 == 0;
    (cascade ? random_corpus_cascade : random_corpus_grammar)(&seed);
    const char *path = cascade ? "g.csc" : "g.grf";
    const char *text = random_corpus_text(&seed, _i % 8 >= 6, 1200);
    const char *expected = search(path, text, (struct pipeline_options){0});
    struct pipeline_options cut = {.chunk_size = 24 + random_corpus_pick(&seed, 60)};
    for (cut.threads = 1; cut.threads <= 3; cut.threads += 2) {
        random_corpus_compare(search(path, text, cut), expected);
    }
}

/* Which marks open a quotation depends on the very first, however far back. */
TEST_ROUNDS(quotations_are_never_taken_for_the_text_between_them, 2)
{
    fixture_language();
    graphs_write("q.grf", "<E>/{ -> 3\n* -> 4\n<MOT> -> 4 5\n* -> 6\n<E>/,.Q} -> 1");
    harness_write("g.csc", "\"q.grf\" Merge Enabled 1\n");
    struct buffer text = {0};
    size_t words = _i == 0 ? 2 : 3000;
    size_t count = _i == 0 ? 3000 : 6;
    for (size_t i = 0; i < count; i++) {
        buffer_add_string(&text, "il dit *");
        for (size_t word = 0; word < words; word++) {
            buffer_add_string(&text, "viens ");
        }
        buffer_add_string(&text, "* et ");
    }
    struct lines lines = {.rest =
                              span_of(search("g.csc", buffer_string(&text),
                                             (struct pipeline_options){3, .chunk_size = 5000}))};
    for (struct span line; lines_next(&lines, &line);) {
        ck_assert(span_starts_with(
            line, harness_format("%zu-", (lines.number - 1) * (text.size / count) + 7)));
    }
    ck_assert_uint_eq(lines.number, count);
    buffer_free(&text);
}

TEST(a_tag_may_be_longer_than_any_margin)
{
    fixture_language();
    fixture_graph("g.grf", "<TOKEN>");
    struct buffer text = {0};
    for (size_t i = 0; i < 6000; i++) {
        buffer_add_string(&text, i % 2000 == 5 ? "{" : i % 2000 == 1995 ? "x,.N} " : "le chat ");
    }
    const char *expected = search("g.grf", buffer_string(&text), (struct pipeline_options){0});
    ck_assert_uint_eq(span_count_byte(span_of(expected), '\n'), (size_t)3 * (2 * 9 + 1));
    random_corpus_compare(
        search("g.grf", buffer_string(&text), (struct pipeline_options){2, .chunk_size = 700}),
        expected);
    buffer_free(&text);
}
