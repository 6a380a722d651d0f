/* A cascade run on a part of a text says which tokens it has settled, and at which ones another run
 * may start. Both claims are checked at every token. */
#include "cascade/cascade.h"
#include "support/fixture.h"

static const struct {
    const char *first, *second; /* graphs, as fixture_graph takes them */
    const char *list, *text;
} cases[] = {
    {"a|,|$*|b/{|<E>/,.X}", "<E>", "\"1.grf\" M", "; a , b ; a , b"},
    {"a/{|,|b|<E>/,.X}", "<X>/{|;|<E>/,.Y}", "\"1.grf\" M\n\"2.grf\" M", "; a , b ; a , c ;"},
    /* The first graph joins words. */
    {"\\-/o", "aob/{|<E>/,.X}", "\"1.grf\" R\n\"2.grf\" M", "; a-b a ; a-b"},
    {"\\-/o", "a/{|<E>/,.X}", "\"1.grf\" R\n\"2.grf\" M", "; a-b a ; a-b"},
    {"\\-/o", ",/{|aob|<E>/,.X}", "\"1.grf\" R\n\"2.grf\" M", "; , a-b , a-b c ;"},
    {"\\-/o", ",/{|ao|<E>/,.X}", "\"1.grf\" R\n\"2.grf\" M", "; , a-b , a- c ;"},
    {"\\-/o", "c/{|aob|<E>/,.X}", "\"1.grf\" R\n\"2.grf\" M", "c c a-b c c"},
    /* At each round, a tag takes in the token before it. */
    {"a+,/{|<X>+z|<E>/,.X}", "<E>", "\"1.grf\" M Enabled *", "; b ; a , a , a , z ; b"},
};

/* The changes that start from `from` to `to`. */
static const char *describe(const struct match_list *changes, uint64_t from, uint64_t to)
{
    const char *text = "";
    for (size_t i = 0; i < changes->matches.count; i++) {
        const struct match *change = &changes->matches.items[i];
        if (change->start >= from && change->start < to) {
            text = harness_format("%s%u-%u %.*s|", text, (unsigned)change->start,
                                  (unsigned)change->end, SPAN_ARGUMENTS(change->text));
        }
    }
    return text;
}

static void run(struct cascade_runner *runner, const id_vector *types, uint32_t from, uint32_t to,
                struct match_list *changes)
{
    struct error error = {0};
    struct tokens tokens = {types->items + from, to - from, from == 0, to == types->count};
    match_list_clear(changes);
    ck_assert_msg(cascade_rewrite(runner, tokens, from, changes, &error), "%s", error.message);
}

static void check_each_cut(struct cascade_runner *runner, const id_vector *types)
{
    uint32_t count = (uint32_t)types->count;
    struct match_list whole = {0};
    struct match_list part = {0};
    uint32_t most_settled = 0;
    uint32_t entries = 0;
    for (uint32_t cut = 1; cut < count; cut++) {
        run(runner, types, 0, count, &whole);
        if (!cascade_touches(runner, cut)) {
            run(runner, types, cut, count, &part);
            ck_assert_str_eq(describe(&part, 0, count), describe(&whole, cut, count));
            entries++;
        }
        run(runner, types, 0, cut, &part);
        ck_assert_str_eq(describe(&part, 0, count), describe(&whole, 0, cascade_settled(runner)));
        most_settled = MAX(most_settled, cascade_settled(runner));
    }
    ck_assert(whole.matches.count > 0 && entries > 0 && most_settled > 0);
    match_list_free(&whole);
    match_list_free(&part);
}

TEST_EACH(a_part_of_a_text_is_rewritten_as_it_is_in_the_whole, cases)
{
    fixture_graph("1.grf", cases[_i].first);
    fixture_graph("2.grf", cases[_i].second);
    struct alphabet *alphabet = alphabet_unicode();
    struct lexicon lexicon = {.alphabet = alphabet};
    struct cascade_list list = {0};
    struct error error = {0};
    ck_assert(cascade_list_parse(&list, span_of(cases[_i].list), "x.csc", &error));
    struct cascade *cascade =
        cascade_load(&list, &(struct cascade_options){.lexicon = &lexicon}, &error);
    ck_assert_msg(cascade != NULL, "%s", error.message);
    struct vocabulary vocabulary = {0};
    struct glossary glossary = glossary_start(&lexicon, &vocabulary);
    struct cascade_runner *runner = cascade_runner_new(cascade, &vocabulary, &glossary);
    id_vector types = {0};
    tokenise(&(struct tokeniser){.alphabet = alphabet, .vocabulary = &vocabulary},
             span_of(cases[_i].text), &types, NULL);
    check_each_cut(runner, &types);
    vector_free(&types);
    cascade_runner_free(runner);
    cascade_free(cascade);
    cascade_list_free(&list);
    glossary_free(&glossary);
    vocabulary_free(&vocabulary);
    alphabet_free(alphabet);
}
