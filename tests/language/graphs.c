/* The graphs of a language: those that rewrite the text, and those that make entries. */
#include "language/dictionary_graph.h"
#include "language/view.h"
#include "support/fixture.h"

#define REPLACE "lang/Graphs/Preprocessing/Replace/Replace.grf"

TEST(the_words_that_a_replacement_keeps_have_their_own_places)
{
    fixture_language();
    fixture_graph(REPLACE, "le ptit chat/le petit chat");
    harness_write("t.txt", "le ptit chat");
    ck_assert_str_eq(fixture_tag("-e le t.txt"), "<match>le</match> ptit chat");
    ck_assert_str_eq(fixture_tag("-e chat t.txt"), "le ptit <match>chat</match>");
}

TEST(the_replace_graph_starts_on_a_space_only_if_the_language_does)
{
    fixture_language();
    fixture_graph(REPLACE, "\" \"/-");
    harness_write("t.txt", "le chat");
    ck_assert_str_eq(fixture_tag("-e le-chat t.txt"), "le chat");
    ck_assert_str_eq(fixture_tag("--start-on-space -e le-chat t.txt"), "<match>le chat</match>");
}

static const struct {
    const char *listed, *boxes, *flags, *text, *tagged;
} entries[] = {
    {"words.dic\ng.grf\n", "<DET>|<E>/,.X", "", "le chat", "<match>le</match> chat"},
    {"g.grf\nwords.dic\n", "<DET>|<E>/,.X", "", "le chat", "le chat"},
    {"words.dic\ng.grf\n", "<!DIC>|<E>/,.X", "", "pomme de terre zut",
     "pomme de terre <match>zut</match>"},
    {"g.grf\n", "zut|<E>/,.X", "--char-by-char", "azuta", "a<match>zut</match>a"},
    {"g.grf\n", "a|,|b|<E>/,.X", "", "a a,b", "a <match>a,b</match>"},
};

TEST_EACH(a_dictionary_graph_reads_the_text_as_a_grammar_would, entries)
{
    fixture_language();
    harness_write("lang/system_dic.def", entries[_i].listed);
    fixture_graph("lang/Dela/g.grf", entries[_i].boxes);
    harness_write("t.txt", entries[_i].text);
    ck_assert_str_eq(fixture_tag(harness_format("%s -e '<X>' t.txt", entries[_i].flags)),
                     entries[_i].tagged);
}

TEST(the_codes_of_every_dictionary_graph_are_known)
{
    fixture_language();
    fixture_graph("one.grf", "le|<E>/,.One");
    fixture_graph("two.grf", "chat|<E>/,.N+Two");
    harness_write("t.txt", "le chat");
    struct outcome outcome =
        harness_run("lacis count -l lang -d one.grf -d two.grf -e '<One> <N+Two>' t.txt");
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, "1\tle chat\n");
}

TEST(the_name_of_a_dictionary_graph_chooses_its_matches)
{
    ck_assert_int_eq(dictionary_graph_switches("g-s.fst2").policy, MATCH_SHORTEST);
    ck_assert_int_eq(dictionary_graph_switches("g-ra+.fst2").policy, MATCH_ALL);
    ck_assert_int_eq(dictionary_graph_switches("g-l.fst2").policy, MATCH_LONGEST);
    ck_assert_int_eq(dictionary_graph_switches("nouns.fst2").policy, MATCH_LONGEST);
}

TEST(a_window_that_ends_inside_a_compound_calls_none_of_it_unknown)
{
    fixture_language();
    struct error error;
    struct language *language = language_open(&(struct language_options){.folder = "lang"}, &error);
    struct grammar *grammar =
        grammar_compile_expression(SPAN("<!DIC>"), &(struct compile_options){0}, &error);
    ck_assert(language_adopt(language, grammar, &(struct match_options){0}, &error));
    struct view *view = view_new(language);
    struct passage passage = {0};
    for (size_t i = 0; i < 200; i++) {
        buffer_add_string(&passage.text, "pomme de terre ");
    }
    for (size_t cut = 0; cut < strlen("pomme de terre "); cut++, passage.text.size--) {
        ck_assert(view_read_window(view, &(struct view_window){.passage = &passage}, &error));
        struct tokens tokens = view_tokens(view);
        uint32_t shapes = 0;
        for (uint32_t i = 0; i < tokens.count; i++) {
            shapes |= glossary_phrase(view_glossary(view), tokens.types[i])->shape;
        }
        ck_assert_uint_eq(shapes & (SHAPE_WORD | SHAPE_UNKNOWN), SHAPE_WORD);
    }
    passage_free(&passage);
    view_free(view);
    grammar_free(grammar);
    language_free(language);
}
