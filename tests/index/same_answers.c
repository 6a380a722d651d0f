/* An index gives what its documents give, whatever the grammar and however it was cut. */
#include "support/fixture.h"
#include "support/random_corpus.h"

#include "corpus/indexing/indexed.h"
#include "corpus/indexing/indexer.h"

#include <inttypes.h>

static enum sink_reply record(void *context, const struct occurrence *found, struct error *error)
{
    (void)error;
    buffer_format(context, "%s:%" PRIu64 ":%" PRIu64 "-%" PRIu64 " %.*s[%.*s]%.*s",
                  found->document->name, found->start.line, found->start.character, found->end.byte,
                  SPAN_ARGUMENTS(found->left), SPAN_ARGUMENTS(found->text),
                  SPAN_ARGUMENTS(found->right));
    const struct match *match = found->outputs[0];
    for (uint32_t i = 0; i < match->piece_count; i++) {
        buffer_format(context, " %" PRIu64 ":%.*s", match->pieces[i].position,
                      SPAN_ARGUMENTS(match->pieces[i].text));
    }
    buffer_add_string(context, "\n\n");
    return SINK_GO_ON;
}

static enum sink_reply record_end(void *context, const struct document *document,
                                  struct error *error)
{
    (void)error;
    buffer_format(context, "%" PRIu64 " bytes, %" PRIu64 " characters\n\n", document->bytes,
                  document->characters);
    return SINK_GO_ON;
}

static struct language *open_language(struct dependencies *read)
{
    struct error error = {0};
    dependencies_watch(read);
    struct language *language = language_open(&(struct language_options){.folder = "lang"}, &error);
    ck_assert_msg(language != NULL && language_load_dictionaries(language, &error), "%s",
                  error.message);
    dependencies_stop(read);
    return language;
}

static void make_index(uint64_t *seed)
{
    struct dependencies read = {0};
    struct language *language = open_language(&read);
    struct inputs inputs = {0};
    inputs_add(&inputs, "corpus", "");
    struct indexing indexing = {
        .path = "c.lacis",
        .language = language,
        .read = &read,
        .inputs = &inputs,
        .operands = {(const char *[]){"corpus"}, 1},
        .options = {.threads = 2, .chunk_size = 300 + random_corpus_pick(seed, 3000)},
        .segment_size = (1 + random_corpus_pick(seed, 12)) * INDEX_BLOCK};
    struct indexing_totals totals;
    struct error error = {0};
    ck_assert_msg(indexer_run(&indexing, &totals, &error), "%s", error.message);
    inputs_free(&inputs);
    language_free(language);
    dependencies_free(&read);
}

static const char *search(const struct query *query, const char *path,
                          struct pipeline_options options)
{
    struct error error = {0};
    struct inputs inputs = {0};
    if (!pages_recognise(path)) {
        inputs_add(&inputs, path, "");
    } else {
        ck_assert_msg(indexed_add(&inputs, path, &(struct warnings){0}, &error), "%s",
                      error.message);
    }
    struct pipeline *pipeline = pipeline_new(query, &options);
    struct buffer lines = {0};
    struct sink sink = {.context = &lines,
                        .places = true,
                        .context_characters = 4,
                        .accept = record,
                        .end = record_end};
    struct pipeline_totals totals;
    ck_assert_msg(
        pipeline_run(pipeline, inputs.list.items, inputs.list.count, &sink, &totals, &error), "%s",
        error.message);
    const char *kept = harness_keep(buffer_span(&lines));
    buffer_free(&lines);
    pipeline_free(pipeline);
    inputs_free(&inputs);
    return kept;
}

static void compare(struct query_options wanted, uint64_t *seed)
{
    struct dependencies read = {0};
    struct language *language = open_language(&read);
    wanted.match = (struct match_options){
        .policy = (enum match_policy)random_corpus_pick(seed, 2 + (wanted.expression != NULL)),
        .outputs = OUTPUTS_MERGE,
        .wanted = WANT_PIECES,
        .one_output = true};
    struct error error = {0};
    struct query *query = query_load(language, &wanted, &error);
    ck_assert_msg(query != NULL, "%s", error.message);
    const char *expected = search(query, "corpus", (struct pipeline_options){0});
    /* With a rarity of 1, any anchors are used; with the highest, only those that never occur. */
    const struct pipeline_options cuts[] = {
        {.rarity = 1},
        {.rarity = 1, .threads = 2, .chunk_size = 1 + random_corpus_pick(seed, 200)},
        {.rarity = UINT32_MAX, .threads = 2, .chunk_size = 1 + random_corpus_pick(seed, 900)}};
    for (size_t i = 0; i < COUNT_OF(cuts); i++) {
        random_corpus_compare(search(query, "c.lacis", cuts[i]), expected);
    }
    query_free(query);
    language_free(language);
    dependencies_free(&read);
}

static void write_corpus(uint64_t *seed)
{
    harness_write("corpus/a.txt", random_corpus_text(seed, false, 500));
    harness_write("corpus/b.txt", "");
    harness_write("corpus/c.xml", random_corpus_text(seed, true, 500));
}

TEST_ROUNDS(an_index_gives_the_matches_of_its_documents, 24)
{
    uint64_t seed = 1000 + (uint64_t)_i;
    fixture_language();
    if (_i % 3 == 0) {
        random_corpus_preprocessing(&seed);
    }
    if (_i % 5 == 1) { /* a word then has other entries in each document */
        fixture_graph("lang/Dela/names-.grf", "rarissime+12|$*|<MOT>+<MOT> <MOT>|<E>/,.N+Name");
        harness_write("lang/user_dic.def", "names-.grf\n");
    }
    write_corpus(&seed);
    make_index(&seed);
    if (_i % 2 == 0) { /* so that the other documents are copied */
        harness_write("corpus/b.txt", random_corpus_text(&seed, false, 90));
        make_index(&seed);
    }
    for (int round = 0; round < 3; round++) {
        random_corpus_grammar(&seed);
        compare((struct query_options){.path = "g.grf"}, &seed);
    }
    random_corpus_cascade(&seed);
    compare((struct query_options){.path = "g.csc"}, &seed);
}

/* Each has its rarest part in another place, or of another kind. */
static const char *const expressions[] = {
    "rarissime",
    "RARISSIME+Le",
    "<N> <N> rarissime",
    "<N> <dormir>",
    "(<MOT>+,)* rarissime",
    "<TOKEN> <TOKEN> <TOKEN> rarissime",
    "<NB> rarissime",
    "rarissime <TOKEN>* dort",
    "(rarissime+<NB>) (<E>+le) <dormir>",
    "<pomme de terre.N> <MOT>",
    "<N><<terre>>",
    "<MOT><<issime$>> le",
    "<N:fs>",
    "<!DIC> <PRE>",
    "<lequel> {S}",
};

TEST_EACH(anchors_lose_no_match, expressions)
{
    uint64_t seed = (uint64_t)_i;
    fixture_language();
    write_corpus(&seed);
    harness_write("corpus/d.txt",
                  harness_format("%s pomme de terre chat rarissime 12 rarissime dort",
                                 random_corpus_text(&seed, false, 60)));
    make_index(&seed);
    compare((struct query_options){.expression = expressions[_i]}, &seed);
}

TEST_ROUNDS(a_compound_may_run_from_one_segment_into_the_next, 4)
{
    uint64_t seed = (uint64_t)_i;
    fixture_language();
    struct buffer text = {0};
    for (int i = 0; i < 400; i++) {
        buffer_add_string(&text, "le pomme de terre dort ");
    }
    harness_write("corpus/a.txt", buffer_string(&text));
    buffer_free(&text);
    make_index(&seed);
    compare((struct query_options){.expression = _i % 2 == 0 ? "<N:fs>" : "<DET> <N> dort"}, &seed);
}

TEST(outputs_inside_a_respelt_word_keep_their_places)
{
    uint64_t seed = 0;
    fixture_language();
    fixture_graph("g.grf",
                  "$<|<LETTER>|<E>/<a>|<LETTER>|<E>/</a>|<LETTER>|<E>/<b/>|<LETTER>|<LETTER>|$>");
    harness_write("corpus/a.xml",
                  "<p>cœur c<i>h</i>ien e\u0301te\u0301es &#233;pi<b>es</b> ptit</p>");
    make_index(&seed);
    compare((struct query_options){.path = "g.grf"}, &seed);
}

static const char *const stored_questions[] = {"<TOKEN>",      "CHAT",    "<dormir>",
                                               "<DET> <N:fs>", "<N+Anl>", "<NB>"};

/* That file must never be made again: it stands for those that users have kept. */
TEST_EACH(an_index_of_version_1_is_read_whole, stored_questions)
{
    uint64_t seed = 0;
    ck_assert_int_eq(
        harness_run("cp -R '%s'/. . && chmod -R u+w .", harness_source("tests/index/version-1"))
            .status,
        0);
    compare((struct query_options){.expression = stored_questions[_i]}, &seed);
}
