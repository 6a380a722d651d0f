#include "compile/check/check.h"
#include "support/graphs.h"

/* A main graph, the subgraph s, and all the findings. */
static const char *const cases[][3] = {
    {"<E>/<a> -> 3\n:s -> 1", "x/<b n=\\\"1\\\"><c/></b></a> -> 1", ""},
    {":s -> 1", "a/<s> -> 3 4\n:s -> 4\n<E>/</s> -> 1", ""},
    {"$v( -> 3\n:s -> 2 1", "a -> 3\n$v) -> 4\n<E>/{$v$,.N}${1}$ -> 1", ""},
    {"a -> 3 1\nb ->", "", "g.grf: box 3: it leads nowhere: no path goes on to the final box\n"},
    {"a -> 1\nb -> 1", "", "g.grf: box 3: no path from the initial box leads to it\n"},
    {"a -> 3\n<E>/x -> 3 1", "",
     "g.grf: box 3: an empty loop: it can go round without reading anything\n"},
    {"a -> 3\n:s -> 3 1", "b+<E> -> 1",
     "g.grf: box 3: an empty loop: it can go round without reading anything\n"},
    {"a -> 3\n:s -> 3 1", "b -> 1", ""},
    {"$v( -> 3\na -> 4 1\n$v) -> 1", "",
     "g.grf: box 2: on some path, the variable $v is never closed\n"},
    {"a -> 3\n$|v) -> 1", "",
     "g.grf: box 3: on some path, the variable $|v is closed without being opened\n"},
    {"a -> 3\n:s -> 1", "$[ -> 3\nb -> 1",
     "s.grf: box 2: on some path, the context is never closed\n"},
    {"a -> 3\n$] -> 1", "",
     "g.grf: box 3: on some path, the context is closed without being opened\n"},
    {"$< -> 3\na -> 1", "", "g.grf: box 2: on some path, morphological mode is never closed\n"},
    {"a/<x> -> 3 4\nb/</x> -> 1\n:s -> 1", "c -> 1",
     "g.grf: box 2: on some path, <x> is never closed\n"},
    {"a/<x> -> 2 3\nb/</x> -> 1", "", "g.grf: box 2: on some path, <x> is never closed\n"},
    {"a/<x><y> -> 3\nb/</x></y> -> 1", "",
     "g.grf: box 3: on some path, <x> is closed while <y> is open\n"},
    {"a/$v$ -> 1", "", "g.grf: box 2: no box sets the variable $v\n"},
    {"<N+> -> 1", "", "g.grf: box 2: <N+> is not a mask: one of its codes is empty\n"},
};

static const char *findings(const char *boxes, struct check_options options)
{
    struct error error = {0};
    struct grammar *grammar =
        graphs_compile(boxes, (struct compile_options){.debug = true, .thorough = true}, &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    options.findings = graphs_listener();
    check_grammar(grammar, &options);
    grammar_free(grammar);
    return graphs_warnings();
}

TEST_EACH(a_finding_names_its_box, cases)
{
    graphs_write("s.grf", cases[_i][1]);
    struct alphabet *alphabet = alphabet_unicode();
    struct lexicon lexicon = {.alphabet = alphabet};
    struct check_options options = {.loops = true, .pairs = true, .lexicon = &lexicon};
    ck_assert_str_eq(findings(cases[_i][0], options), cases[_i][2]);
    alphabet_free(alphabet);
}

TEST(a_context_gives_back_what_it_reads)
{
    assert_contains(
        findings("a -> 3\n$[ -> 4\nb -> 5\n$] -> 3 1", (struct check_options){.loops = true}),
        "an empty loop");
}

TEST(left_recursion_is_found_through_an_empty_subgraph)
{
    graphs_write("s.grf", "b+<E> -> 1");
    struct check_options options = {.left_recursion = true};
    ck_assert_str_eq(findings("a -> 3 1\n:g -> 1", options), "");
    assert_contains(findings(":s -> 3 4\n:g -> 4\na -> 1", options),
                    "g.grf: box 3: left recursion");
}
