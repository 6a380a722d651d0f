/* A part of a text is read as it is in the whole: from any seam, and up to any byte. */
#include "language/view.h"

#include "support/fixture.h"

#define SENTENCE "lang/Graphs/Preprocessing/Sentence/Sentence.grf"
#define REPLACE "lang/Graphs/Preprocessing/Replace/Replace.grf"

/* In bytes. The padding is more than what normalisation holds back. */
enum { PADDING = 1100 };

static const struct {
    const char *sentence, *replace, *text; /* NULL for no graph */
} cases[] = {
    /* Which marks open a pair depends on all those before. */
    {"*|<MOT>|<MOT>|*|<E>/{S}", NULL, "le chat * le chat * le chat * le chat * dort"},
    {NULL, "le|le/un", "un chat le le le le le chat dort"},
    /* Norm.txt makes several tokens of the ampersand. */
    {NULL, NULL, "le chat & le chien && dort"},
    {".|<E>/{S}|<PRE>", "auquel/à lequel", "le chat. Le chien auquel & dort. Et"},
};

static const char *spell(struct view *view, uint32_t from)
{
    struct tokens tokens = view_tokens(view);
    struct buffer out = {0};
    for (uint32_t i = from; i < tokens.count; i++) {
        buffer_add(&out, vocabulary_text(view_vocabulary(view), tokens.types[i]));
        buffer_add_byte(&out, '|');
    }
    const char *text = harness_keep(buffer_span(&out));
    buffer_free(&out);
    return text;
}

static const char *read_part(struct view *view, struct span text, struct view_window window)
{
    struct passage passage = {0};
    buffer_add(&passage.text, text);
    window.passage = &passage;
    struct error error = {0};
    ck_assert_msg(view_read_window(view, &window, &error), "%s", error.message);
    const char *tokens = spell(view, 0);
    buffer_free(&passage.text);
    return tokens;
}

TEST_EACH(a_part_of_a_text_has_the_tokens_of_the_whole, cases)
{
    fixture_language();
    harness_run("rm -r lang/Graphs");
    harness_write("lang/Norm.txt", "&\tet-le-reste\n");
    if (cases[_i].sentence != NULL) {
        fixture_graph(SENTENCE, cases[_i].sentence);
    }
    if (cases[_i].replace != NULL) {
        fixture_graph(REPLACE, cases[_i].replace);
    }
    struct error error = {0};
    struct language *language = language_open(&(struct language_options){.folder = "lang"}, &error);
    ck_assert_msg(language != NULL, "%s", error.message);
    struct view *whole = view_new(language);
    struct view *part = view_new(language);
    struct span text = span_of(cases[_i].text);
    ck_assert(view_read(whole, text, &error));
    size_t seams = 0;
    for (uint32_t token = 0; token < view_tokens(whole).count; token++) {
        struct view_window window = {.ends_text = true};
        if (view_find_seam(whole, token, &window.start)) {
            ck_assert_str_eq(read_part(part, text, window), spell(whole, token));
            seams++;
        }
    }
    ck_assert_uint_gt(seams, 0);
    struct span padded = span_of(harness_format("%s%*s", text.data, PADDING, ""));
    const char *all = read_part(whole, padded, (struct view_window){.ends_text = true});
    const char *start = "";
    for (size_t size = PADDING - 100; size < padded.size; size++) {
        start = read_part(part, span_slice(padded, 0, size), (struct view_window){0});
        ck_assert_msg(span_starts_with(span_of(all), start), "%s does not start %s", start, all);
    }
    ck_assert_uint_gt(strlen(start), strlen("le| |chat|"));
    view_free(whole);
    view_free(part);
    language_free(language);
}

TEST(the_words_that_a_replacement_keeps_stay_in_their_places)
{
    fixture_language();
    fixture_graph(REPLACE, "le|ptit|chat/le petit chat");
    harness_write("t.txt", "le ptit chat");
    ck_assert_str_eq(fixture_tag("-e le+chat t.txt"), "<match>le</match> ptit <match>chat</match>");
}
