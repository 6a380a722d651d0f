/* Occurrences and their places, however a document is cut and however many threads search it. */
#include "support/fixture.h"

#include "corpus/pipeline.h"

#include <inttypes.h>

struct record {
    struct buffer lines;
    size_t most_held;
};

static enum sink_reply record_occurrence(void *context, const struct occurrence *found,
                                         struct error *error)
{
    (void)error;
    struct record *record = context;
    buffer_format(
        &record->lines, "%" PRIu64 ":%" PRIu64 "-%" PRIu64 "@%" PRIu64 " %.*s[%.*s]%.*s\n",
        found->start.line, found->start.character, found->end.character, found->start.byte,
        SPAN_ARGUMENTS(found->left), SPAN_ARGUMENTS(found->text), SPAN_ARGUMENTS(found->right));
    return SINK_GO_ON;
}

static enum sink_reply record_pass(void *context, const struct passage *passage, uint64_t offset,
                                   struct error *error)
{
    (void)offset;
    (void)error;
    struct record *record = context;
    record->most_held = MAX(record->most_held, passage->text.size);
    return SINK_GO_ON;
}

struct trial {
    const char *expression;
    enum match_policy policy;
    size_t chunk_size, threads;
    size_t most_held; /* set by `search` */
};

static const char *search(struct trial *trial, const char *text)
{
    struct error error = {0};
    struct language *language = language_open(&(struct language_options){.folder = "lang"}, &error);
    ck_assert_msg(language != NULL, "%s", error.message);
    struct query_options options = {.expression = trial->expression, .match.policy = trial->policy};
    struct query *query = query_load(language, &options, &error);
    ck_assert_msg(query != NULL, "%s", error.message);
    struct pipeline *pipeline =
        pipeline_new(query, &(struct pipeline_options){.threads = trial->threads,
                                                       .chunk_size = trial->chunk_size});
    struct record record = {0};
    struct sink sink = {.context = &record,
                        .places = true,
                        .context_characters = 3,
                        .accept = record_occurrence,
                        .pass = record_pass};
    struct input input = {.name = "memory", .text = span_of(text)};
    struct pipeline_totals totals;
    ck_assert_msg(pipeline_run(pipeline, &input, 1, &sink, &totals, &error), "%s", error.message);
    const char *lines = harness_keep(buffer_span(&record.lines));
    trial->most_held = record.most_held;
    buffer_free(&record.lines);
    pipeline_free(pipeline);
    query_free(query);
    language_free(language);
    return lines;
}

TEST(places_are_in_the_text_as_it_was_saved)
{
    fixture_language();
    struct trial trial = {.expression = "<N>+lequel"};
    ck_assert_str_eq(search(&trial, "à\r\n\r😀 cœur\nauquel"),
                     "3:6-10@10 \r😀 [cœur]\nau\n4:11-17@16 ur\n[auquel]\n");
    ck_assert_str_eq(search(&trial, "<?xml version='1.0'?>\n<p>&lt;<b>c</b>hat<i>!</i></p>"),
                     "2:32-40@32  <[chat]! \n");
}

static const char *random_text(bool xml, size_t words)
{
    static const char *const plain[] = {
        "le ",  "chat",    " ",   "\r\n", ". Le ",          "auquel ",
        "cœur", "e\u0301", "{S}", "l’",   "pomme de terre "};
    static const char *const marked[] = {"</p><p>", "<hi>le</hi> ", "&#233;", "<![CDATA[chat]]>",
                                         "<lb/>"};
    struct buffer text = {0};
    buffer_add_string(&text, xml ? "<?xml version='1.0'?><d><p>" : "");
    uint64_t state = 1;
    for (size_t i = 0; i < words; i++) {
        state = hash_combine(state, i);
        size_t choice = (state >> 32) % (COUNT_OF(plain) + (xml ? COUNT_OF(marked) : 0));
        buffer_add_string(&text, choice < COUNT_OF(plain) ? plain[choice]
                                                          : marked[choice - COUNT_OF(plain)]);
    }
    buffer_add_string(&text, xml ? "</p></d>" : "");
    const char *kept = harness_keep(buffer_span(&text));
    buffer_free(&text);
    return kept;
}

static const struct trial trials[] = {
    {"<TOKEN>", MATCH_LONGEST, 997, 3, 0},
    {"<TOKEN> <TOKEN> (<E>+<TOKEN>)", MATCH_ALL, 1500, 2, 0},
    {"<MOT> <MOT>* (<N>+{S})", MATCH_SHORTEST, 1201, 4, 0},
    {"<DET> <TOKEN>* <N>", MATCH_LONGEST, 800, 3, 0},
};

TEST_ROUNDS(chunks_and_threads_change_nothing, 2 * COUNT_OF(trials))
{
    fixture_language();
    const char *text = random_text(_i % 2 == 1, 15000);
    struct trial cut = trials[_i / 2];
    struct trial whole = {.expression = cut.expression, .policy = cut.policy};
    const char *expected = search(&whole, text);
    ck_assert_uint_gt(strlen(expected), 1000);
    ck_assert(strcmp(search(&cut, text), expected) == 0);
}

TEST(text_is_let_go_long_after_the_last_match)
{
    fixture_language();
    struct trial trial = {.expression = "chien", .chunk_size = 4096};
    ck_assert_str_eq(search(&trial, harness_format("chien dort %s", random_text(false, 60000))),
                     "1:0-5@0 [chien] do\n");
    ck_assert_uint_lt(trial.most_held, 40000);
}

TEST(a_token_beyond_the_memory_limit_is_refused)
{
    fixture_language();
    struct outcome outcome = harness_run("{ echo; yes a | tr -d '\\n' | head -c 3000000; } >t.txt; "
                                         "lacis tag -l lang -e a --memory 16M t.txt -o out.xml");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "more than 1 MiB of text; --memory raises");
}
