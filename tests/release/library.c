/* The public interface, used as a program would use it. */
#include "harness.h"
#include "lacis.h"

#include <inttypes.h>
#include <pthread.h>

enum { THREADS = 4, ROUNDS = 5 };

static lacis_language *open_french(lacis_warning_handler *on_warning, void *context)
{
    lacis_language *language =
        lacis_language_open(harness_built("share/lacis/fr"), on_warning, context, NULL);
    ck_assert_ptr_nonnull(language);
    return language;
}

static bool add_outputs(void *out, const lacis_match *match)
{
    for (size_t i = 0; i < lacis_match_output_count(match); i++) {
        buffer_format(out, "[%s]", lacis_match_output(match, i));
    }
    return true;
}

/* What `on_match` writes for a text. A source that ends in ".fst2" is a file. */
static const char *searched(const char *source, unsigned flags, const char *text,
                            lacis_match_handler *on_match)
{
    lacis_language *language = open_french(NULL, NULL);
    lacis_error *error = NULL;
    lacis_grammar *grammar = span_ends_with(span_of(source), ".fst2")
                                 ? lacis_grammar_load(language, source, flags, &error)
                                 : lacis_grammar_from_expression(language, source, flags, &error);
    ck_assert_msg(grammar != NULL, "%s", lacis_error_message(error));
    lacis_cursor *cursor = lacis_cursor_new(grammar);
    struct buffer out = {0};
    ck_assert(lacis_search_text(cursor, text, strlen(text), on_match, &out, &error));
    ck_assert_ptr_null(error);
    const char *result = harness_keep(buffer_span(&out));
    buffer_free(&out);
    lacis_cursor_free(cursor);
    lacis_grammar_free(grammar);
    lacis_language_free(language);
    return result;
}

static const char ambiguous[] = "1\n-1 g\n: 2 1 1 1\nt 3 2\nt\nf\n%<E>\n%un/A\n%un/B\n%chat\nf\n";

static const struct {
    unsigned flags;
    const char *text, *outputs;
} choices[] = {
    {0, "un chat", "[Aun chat][Bun chat]"},
    {0, "", ""},
    {0, "<?xml version='1.0'?><un", "[Aun][Bun]"},
    {LACIS_MATCH_SHORTEST, "un chat", "[Aun][Bun]"},
    {LACIS_MATCH_ALL, "un chat", "[Bun chat][Aun chat][Bun][Aun]"}, /* as Unitex orders them */
    {LACIS_OUTPUTS_REPLACE, "un chat", "[A][B]"},
    {LACIS_OUTPUTS_IGNORE, "un chat", "[]"},
    {LACIS_ONE_OUTPUT, "un chat", "[Aun chat]"},
};

TEST_EACH(flags_choose_matches_and_outputs, choices)
{
    harness_write("g.fst2", ambiguous);
    ck_assert_str_eq(searched("g.fst2", choices[_i].flags, choices[_i].text, add_outputs),
                     choices[_i].outputs);
}

static bool add_first_place(void *out, const lacis_match *match)
{
    buffer_format(out, "%s %" PRIu64 " %" PRIu64 "-%" PRIu64 " %" PRIu64 "-%" PRIu64,
                  lacis_match_text(match), lacis_match_line(match), lacis_match_start(match),
                  lacis_match_end(match), lacis_match_start_byte(match),
                  lacis_match_end_byte(match));
    return false;
}

TEST(a_match_has_its_place_and_a_handler_can_stop)
{
    ck_assert_str_eq(searched("<DET> <N>", 0, "Déjà\nla tempête, la mer", add_first_place),
                     "la tempête 2 5-15 7-18");
}

static bool add_noun(void *out, const lacis_match *match)
{
    ck_assert_ptr_null(lacis_match_variable(match, 0, "verb"));
    ck_assert_ptr_null(lacis_match_variable(match, 1, "noun"));
    ck_assert_ptr_null(lacis_match_output(match, 1));
    ck_assert_str_eq(lacis_match_variable_name(match, 0, 0), "noun");
    ck_assert_ptr_null(lacis_match_variable_name(match, 0, 1));
    buffer_add_string(out, lacis_match_variable(match, 0, "noun"));
    return true;
}

TEST(a_match_has_its_variables)
{
    harness_write("g.fst2", "1\n-1 g\n: 1 1\n: 2 2\n: 3 3\n: 4 4\nt\nf\n"
                            "%<E>\n%<DET>\n%$noun(\n%<N>\n%$noun)\nf\n");
    ck_assert_str_eq(searched("g.fst2", 0, "le phare", add_noun), "phare");
}

static void expect_error(lacis_error **error, enum lacis_error_kind kind, const char *part)
{
    ck_assert_int_eq(lacis_error_kind(*error), kind);
    assert_contains(lacis_error_message(*error), part);
    lacis_error_free(*error);
    *error = NULL;
}

TEST(failures_have_a_kind_and_a_message)
{
    lacis_error *error = NULL;
    ck_assert_ptr_null(lacis_language_open("nowhere", NULL, NULL, NULL));
    lacis_language *language = open_french(NULL, NULL);
    ck_assert_ptr_null(lacis_grammar_load(language, "absent.fst2", 0, &error));
    expect_error(&error, LACIS_ERROR_SYSTEM, "absent.fst2");
    harness_write("short.fst2", "1\n-1 g\n");
    ck_assert_ptr_null(lacis_grammar_load(language, "short.fst2", 0, &error));
    expect_error(&error, LACIS_ERROR_INPUT, "short.fst2:2");
    ck_assert_ptr_null(lacis_grammar_from_expression(language, "a", 1U << 20, &error));
    expect_error(&error, LACIS_ERROR_INPUT, "flags");
    lacis_language_free(language);
}

TEST(a_cursor_outlives_a_failed_search)
{
    lacis_error *error = NULL;
    lacis_language *language = open_french(NULL, NULL);
    lacis_grammar *grammar = lacis_grammar_from_expression(language, "<mer>", 0, NULL);
    lacis_cursor *cursor = lacis_cursor_new(grammar);
    struct buffer out = {0};
    ck_assert(!lacis_search_file(cursor, "absent.txt", add_outputs, &out, &error));
    expect_error(&error, LACIS_ERROR_SYSTEM, "absent.txt");
    harness_write("text.xml", "<p n='mer'>les mers</p>");
    ck_assert(lacis_search_file(cursor, "text.xml", add_outputs, &out, &error));
    assert_span(buffer_span(&out), "[mers]");
    buffer_free(&out);
    lacis_cursor_free(cursor);
    lacis_grammar_free(grammar);
    lacis_language_free(language);
}

struct watcher {
    uint64_t calls, done, total, allowed;
};

static bool watch(void *context, uint64_t done, uint64_t total)
{
    struct watcher *watcher = context;
    ck_assert_uint_ge(done, watcher->done);
    *watcher = (struct watcher){watcher->calls + 1, done, total, watcher->allowed};
    return watcher->calls < watcher->allowed;
}

TEST(a_search_that_finds_nothing_can_be_followed_and_cancelled)
{
    harness_run("yes 'le chat' | head -n 150000 >long.txt");
    lacis_language *language = open_french(NULL, NULL);
    lacis_grammar *grammar = lacis_grammar_from_expression(language, "chien", 0, NULL);
    lacis_cursor *cursor = lacis_cursor_new(grammar);
    struct watcher watcher = {.allowed = 1};
    lacis_cursor_set_progress(cursor, watch, &watcher);
    lacis_error *error = NULL;
    ck_assert(!lacis_search_file(cursor, "long.txt", add_outputs, NULL, &error));
    expect_error(&error, LACIS_ERROR_CANCELLED, "cancelled");
    ck_assert(watcher.calls == 1 && watcher.done < watcher.total);
    watcher = (struct watcher){.allowed = UINT64_MAX};
    ck_assert(lacis_search_file(cursor, "long.txt", add_outputs, NULL, &error));
    ck_assert(watcher.calls > 1 && watcher.done == 1200000 && watcher.total == 1200000);
    lacis_cursor_free(cursor);
    lacis_grammar_free(grammar);
    lacis_language_free(language);
}

static bool add_context(void *out, const lacis_match *match)
{
    buffer_format(out, "%s:%s|%s ", lacis_match_file(match), lacis_match_left(match),
                  lacis_match_right(match));
    return true;
}

TEST(a_folder_is_searched_and_tagged_with_one_cursor)
{
    harness_write("in/b.txt", "la mer & le ciel");
    harness_write("in/a.xml", "<p>la <i>mer</i></p>");
    lacis_language *language = open_french(NULL, NULL);
    lacis_error *error = NULL;
    for (unsigned flags = 0; flags <= LACIS_FOR_TAGGING; flags += LACIS_FOR_TAGGING) {
        lacis_grammar *grammar = lacis_grammar_from_expression(language, "mer", flags, NULL);
        lacis_cursor *cursor = lacis_cursor_new(grammar);
        lacis_cursor_set_width(cursor, 2);
        struct buffer out = {0};
        ck_assert(lacis_search_file(cursor, "in", add_context, &out, NULL));
        assert_contains(buffer_string(&out), "in/a.xml:a |");
        assert_contains(buffer_string(&out), "in/b.txt:a | & ");
        const char *tagged = lacis_tag_file(cursor, "in/b.txt", &error);
        if (flags == 0) {
            expect_error(&error, LACIS_ERROR_INPUT, "LACIS_FOR_TAGGING");
        } else {
            assert_contains(tagged, "<text>la <match>mer</match> &amp; le ciel</text>\n");
            assert_contains(lacis_tag_text(cursor, "mer", 3, NULL), "<text><match>mer</match>");
        }
        buffer_free(&out);
        lacis_cursor_free(cursor);
        lacis_grammar_free(grammar);
    }
    lacis_language_free(language);
}

static void add_warning(void *out, const char *message)
{
    buffer_add_string(out, message);
}

TEST(warnings_reach_their_handler)
{
    struct buffer out = {0};
    lacis_language *language = open_french(add_warning, &out);
    lacis_grammar_free(lacis_grammar_from_expression(language, "<N+Humm>", 0, NULL));
    assert_contains(buffer_string(&out), "Humm");
    buffer_free(&out);
    lacis_language_free(language);
}

struct worker {
    pthread_t thread;
    lacis_language *language;
    const lacis_grammar *grammar;
    const char *path;
    struct buffer out;
};

static void *work(void *context)
{
    struct worker *worker = context;
    lacis_cursor *cursor = lacis_cursor_new(worker->grammar);
    for (size_t round = 0; round < ROUNDS; round++) {
        /* A language may serve a new grammar while other threads search. */
        lacis_grammar_free(lacis_grammar_from_expression(worker->language, "<V:K>", 0, NULL));
        lacis_search_file(cursor, worker->path, add_outputs, &worker->out, NULL);
    }
    lacis_cursor_free(cursor);
    return NULL;
}

TEST(threads_share_one_grammar)
{
    lacis_language *language = open_french(NULL, NULL);
    lacis_grammar *verbs = lacis_grammar_load(language, harness_built("fst2/verbs.fst2"), 0, NULL);
    ck_assert_ptr_nonnull(verbs);
    struct worker alone = {
        .language = language, .grammar = verbs, .path = harness_source("corpora/phare.txt")};
    struct worker workers[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        workers[i] = alone;
        ck_assert_int_eq(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    work(&alone);
    assert_contains(buffer_string(&alone.out), "<object>la gare</object>");
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(workers[i].thread, NULL);
        ck_assert(span_equals(buffer_span(&workers[i].out), buffer_span(&alone.out)));
        buffer_free(&workers[i].out);
    }
    buffer_free(&alone.out);
    lacis_grammar_free(verbs);
    lacis_language_free(language);
}
