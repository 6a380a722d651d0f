#include "compile/flatten.h"
#include "grammar/packed.h"
#include "support/graphs.h"

static struct grammar *compile(const char *boxes, struct compile_options options)
{
    struct error error = {0};
    struct grammar *grammar = graphs_compile(boxes, options, &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    return grammar;
}

static const char *flat_paths(struct grammar *grammar, uint32_t depth, bool finite_state)
{
    enum { LONGEST = 6 };
    struct error error = {0};
    bool exact = false;
    struct grammar *flat =
        grammar_flatten(grammar, &(struct flatten_options){depth, finite_state}, &exact, &error);
    ck_assert_msg(flat != NULL, "%s", error.message);
    const char *paths = harness_format("%s%s", graphs_paths(flat, 0, LONGEST), exact ? "" : " ~");
    grammar_free(flat);
    grammar_free(grammar);
    return paths;
}

TEST(calls_reach_folders_and_repositories)
{
    graphs_write("dir/a.grf", ":b+:..:c -> 1");
    graphs_write("dir/b.grf", "b -> 1");
    graphs_write("c.grf", "c -> 1");
    graphs_write("store/x/d.grf", ":e -> 1");
    graphs_write("store/x/e.grf", "e -> 1");
    graphs_write("named/f.grf", "f -> 1");
    struct compile_options options = {.repository = "store", .named_repositories = "a=b;lib=named"};
    ck_assert_str_eq(flat_paths(compile(":dir:a.grf+::x:d+::$lib:f -> 1", options), 2, true),
                     "b | c | e | f");
    ck_assert_str_eq(graphs_warnings(), "");
}

TEST(recursion_across_folders_ends)
{
    graphs_write("x/a.grf", "a -> 3 1\n:..:y:b -> 1");
    graphs_write("y/b.grf", "b -> 3\n:..:x:a -> 1");
    struct grammar *grammar = compile(":x:a -> 1", (struct compile_options){0});
    ck_assert_uint_eq(grammar->graphs.count, 3);
    ck_assert_str_eq(flat_paths(grammar, 3, true), "a | a b a ~");
}

TEST(a_missing_subgraph_matches_nothing_with_a_warning)
{
    ck_assert_str_eq(flat_paths(compile("a+:gone -> 1", (struct compile_options){0}), 1, true),
                     "a");
    assert_contains(graphs_warnings(), "g.grf: box 2: the subgraph gone.grf is missing");
}

TEST(a_compiled_subgraph_stands_in_for_its_source)
{
    harness_write("ready.fst2", "0000000002\n-1 r\n: -2 1\nt\nf\n-2 s\n: 1 1\nt\nf\n%<E>\n%r\nf\n");
    graphs_write("after.grf", "z -> 1");
    struct grammar *grammar = compile(":ready -> 3\n:after -> 1", (struct compile_options){0});
    ck_assert_str_eq(flat_paths(grammar, 2, true), "r z");
}

TEST(flattening_keeps_or_drops_the_deep_calls)
{
    graphs_write("s.grf", "a -> 3 4\n:s -> 4\nb -> 1");
    struct compile_options options = {0};
    ck_assert_str_eq(flat_paths(compile(":s -> 1", options), 2, false),
                     "a a :s b b | a a b b | a b");
    ck_assert_str_eq(flat_paths(compile(":s -> 1", options), 2, true), "a a b b | a b ~");
}

static struct span pack_example(bool debug)
{
    graphs_write("sub.grf", "$|v( -> 3\n\\\"É\\\"+<N><<s$>>_f_/😀 -> 4\n$|v) -> 1");
    struct grammar *grammar = compile("a+b+:sub -> 2 1", (struct compile_options){.debug = debug});
    struct error error = {0};
    ck_assert(grammar_write_packed(grammar, "packed.fst2", &error));
    ck_assert(grammar_write_fst2(grammar, "text.fst2", (struct text_format){0}, &error));
    grammar_free(grammar);
    return harness_read_bytes("packed.fst2");
}

TEST_ROUNDS(a_packed_grammar_reads_back_the_same, 2)
{
    ck_assert(packed_is_packed(pack_example(_i == 1)));
    ck_assert_int_eq(harness_run("lacis compile packed.fst2 -o back.fst2").status, 0);
    ck_assert_str_eq(harness_read("back.fst2"), harness_read("text.fst2"));
}

TEST(the_packed_form_has_these_bytes)
{
    struct span bytes = SPAN("FST2pk\0\1\x12\0\0\0\x12\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                             "\x01\x01\x10\x20\x20\x20\x10\x10\x10\x10\0\0\x10\0\0\0\x20\0"
                             "\0\0\0\0\0\0\0\0<E>\0a\0b\0g\0");
    struct error error = {0};
    ck_assert_ptr_null(grammar_parse_packed(bytes, "p", &error));
    assert_contains(error.message, "p: a damaged packed .fst2: it is cut short");
    bytes = SPAN("FST2pk\0\1\x13\0\0\0\x12\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                 "\x11\x01\x10\x20\x20\x20\x10\x10\x10\x10\0\0\x10\0\0\0\x20\0\0"
                 "\4\0\0\0\6\0\0\0<E>\0a\0b\0g\0");
    struct buffer latin = {0};
    buffer_add(&latin, bytes);
    latin.data[latin.size - sizeof "g"] = '\xE9';
    error = (struct error){0};
    ck_assert_ptr_null(grammar_parse_packed(buffer_span(&latin), "p", &error));
    assert_contains(error.message, "p: a damaged packed .fst2: a string is not in UTF-8");
    buffer_free(&latin);
    struct grammar *grammar = grammar_parse_packed(bytes, "p", &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    ck_assert_str_eq(graphs_paths(grammar, 0, 2), "a/b");
    ck_assert(grammar_write_packed(grammar, "p.fst2", &error));
    ck_assert(span_equals(harness_read_bytes("p.fst2"), bytes));
    grammar_free(grammar);
}

TEST(a_damaged_packed_grammar_is_refused_or_stays_in_range)
{
    struct span bytes = pack_example(false);
    char *copy = memory_copy(bytes.data, bytes.size);
    for (size_t bit = 0; bit < 8 * bytes.size; bit++) {
        struct error error = {0};
        ck_assert_ptr_null(grammar_parse_packed(span_slice(bytes, 0, bit / 8), "p", &error));
        copy[bit / 8] = (char)((unsigned char)copy[bit / 8] ^ 1U << bit % 8);
        struct grammar *grammar =
            grammar_parse_packed((struct span){copy, bytes.size}, "p", &error);
        for (size_t i = 0; grammar != NULL && i < grammar->transitions.count; i++) {
            const struct transition *transition = &grammar->transitions.items[i];
            ck_assert_uint_lt(transition->target, grammar->states.count);
            ck_assert_uint_lt(transition_callee(transition), transition_calls(transition)
                                                                 ? grammar->graphs.count
                                                                 : grammar->labels.count);
        }
        grammar_free(grammar);
        copy[bit / 8] = bytes.data[bit / 8];
    }
    free(copy);
}
