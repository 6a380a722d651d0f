#include "support/graphs.h"

enum { LONGEST = 6 };

static const struct {
    const char *boxes, *paths;
    struct compile_options options;
} readings[] = {
    {"le chat+l'été -> 1", "l ' été | le chat", {0}},
    {"3.14 -> 1", "3 . 1 4", {0}},
    {"a b+c/out -> 1", "a/out b | c/out", {0}},
    {"a/x/y\\\\z -> 1", "a/x/y\\z", {0}},
    {"\\\"Le chat\\\" -> 1", "@Le @  @chat", {0}},
    {"\\\"a/b+c\\\"/out -> 1", "@a/out @/ @b @+ @c", {0}},
    {"\\\"a\\\\\\\"b\\\"/out -> 1", "@a/out @\" @b", {0}},
    {"\\\"\\\" -> 3\n   -> 4\na -> 1", "a", {0}},
    {"\\+\\:\\/\\<\\\\\\\" -> 1", "+ : / < \"", {0}},
    {"#\\#+: -> 1", "# @# | :", {0}},
    {"@/out -> 1", "@/out", {0}},
    {"\\\\/out -> 1", "<E>/out \\", {0}},
    {"<N+Hum:p>+<<a+$>>_f_+<V><<^re>> -> 1", "<N+Hum:p> | <TOKEN><<a+$>>_f_ | <V><<^re>>", {0}},
    {"{S}+{a b,.N+x} -> 1", "{S} | {a b,.N+x}", {0}},
    {"$a( -> 3\n$[ -> 4\n$![ -> 5\n$] -> 1", "$a( $[0 $![1 $]", {0}},
    {"a -> 2 1", "a | a a | a a a | a a a a | a a a a a | a a a a a a", {0}},
    {"<E> -> 3 4\n<E> -> 2 5\na -> 1\nb -> 1", "a | b", {0}},
    {"a -> 1\nnot < a box + + ->", "a", {0}},
    {"a/$[2,3]$x -> 1", "a/x a/x | a/x a/x a/x", {0}},
    {"a/$[2]$ -> 1", "a a", {0}},
    {"a/$[,2]$ -> 1", "a | a a", {0}},
    {"a/$[5,]$ -> 1", "a a a a a | a a a a a a", {0}},
    {"x -> 3\na/$[0,1]$ -> 4\nb/$[0,1]$ -> 1", "x | x a | x a b | x b", {0}},
    {"pi=3 x -> 1", "pi # = # 3   x", {.strict = true}},
    {"été -> 1", "é t é", {.char_by_char = true}},
    {"a -> 3\nb+c/out -> 1", "X/out", {.outputs_only = true}},
    {"a+b/x -> 1", "a/\1x\0021:2:0\3a\4 | b/\1x\0021:2:1\3b\4", {.debug = true}},
};

TEST_EACH(a_box_reads_what_it_says, readings)
{
    struct error error = {0};
    struct grammar *grammar = graphs_compile(readings[_i].boxes, readings[_i].options, &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    size_t longest = readings[_i].options.strict ? LONGEST + 1 : LONGEST;
    ck_assert_str_eq(graphs_paths(grammar, 0, longest), readings[_i].paths);
    ck_assert_str_eq(graphs_warnings(), "");
    grammar_free(grammar);
}

static const struct {
    const char *boxes, *message;
    enum error_kind kind;
} faults[] = {
    {"a++b -> 1", "g.grf: box 2: a line is empty", ERROR_INPUT},
    {"a -> 3\n<N -> 1", "g.grf: box 3: no '>' closes <N", ERROR_INPUT},
    {"<N><<a> -> 1", "no '>>' closes the filter", ERROR_INPUT},
    {"<<a>>_f -> 1", "no '_' closes", ERROR_INPUT},
    {"{S -> 1", "no '}' closes", ERROR_INPUT},
    {"{STOP} -> 1", "{STOP}", ERROR_INPUT},
    {"a :b -> 1", "the call :b must be alone", ERROR_INPUT},
    {"a/$[3,2]$ -> 1", "$[3,2]$ is not an interval", ERROR_INPUT},
    {"a/$[$ -> 1", "is not an interval", ERROR_INPUT},
    {"a/$[1,2]$ -> 2 1", "may not lead to itself", ERROR_INPUT},
    {"a/$[1,1001]$ -> 1", "may not exceed 1000", ERROR_LIMIT},
    {"a/$x.WHAT$ -> 1", "malformed", ERROR_INPUT},
    {"::$lib:a -> 1", "g.grf: box 2: no repository is named 'lib'", ERROR_INPUT},
    {"a -> 2", "no path leads from the initial box", ERROR_INPUT},
    {"a -> 9", "g.grf:6: box 2: a link leads to box 9", ERROR_INPUT},
    {"a\"b -> 1", "g.grf:6: box 2: expected x, y", ERROR_INPUT},
};

TEST_EACH(a_broken_box_is_named, faults)
{
    struct error error = {0};
    ck_assert_ptr_null(
        graphs_compile(faults[_i].boxes, (struct compile_options){.check_outputs = true}, &error));
    assert_contains(error.message, faults[_i].message);
    ck_assert_int_eq(error.kind, faults[_i].kind);
}

TEST(a_nul_in_a_box_is_refused)
{
    struct error error = {0};
    struct span text = SPAN("#Unigraph\n#\n3\n\"<E>\" 0 0 1 2\n\"\" 0 0 0\n\"<\0>/x\" 0 0 1 1\n");
    ck_assert_ptr_null(
        grammar_compile_text(text, "g.grf", &(struct compile_options){.debug = true}, &error));
    ck_assert_str_eq(error.message, "g.grf: box 2: it holds a NUL, which no label can");
}

TEST(an_automaton_that_explodes_meets_a_limit)
{
    struct error error = {0};
    ck_assert_ptr_null(graphs_compile("<E> -> 3 4\na+b -> 3 4\na -> 5\na+b/$[40]$ -> 1",
                                      (struct compile_options){0}, &error));
    ck_assert_int_eq(error.kind, ERROR_LIMIT);
}

TEST(every_start_of_a_graph_is_refused)
{
    struct span text = span_trim(span_of(graphs_text("a -> 3\nb -> 1")));
    for (size_t size = 0; size < text.size; size++) {
        struct error error = {0};
        ck_assert_ptr_null(grammar_compile_text(span_slice(text, 0, size), "g.grf",
                                                &(struct compile_options){0}, &error));
        assert_contains(error.message, "g.grf:");
    }
}

TEST(transitions_come_in_falling_order_of_labels_after_calls)
{
    graphs_write("sub.grf", "d -> 1");
    graphs_write("g.grf", "a+:sub+b+c -> 1");
    ck_assert_int_eq(harness_run("lacis compile g.grf").status, 0);
    ck_assert_str_eq(harness_read("g.fst2"), "0000000002\n-1 g\n: -2 1 3 1 2 1 1 1 \nt \nf \n"
                                             "-2 sub\n: 4 1 \nt \nf \n%<E>\n%a\n%b\n%c\n%d\nf\n");
}

static const char *const expressions[][2] = {
    {"a b+c", "a b | c"},     {"a.(b+<E>) c", "a b c | a c"},
    {" a + b ", "a | b"},     {"a b*", "a | a b | a b b"},
    {"(a b)*c", "a b c | c"}, {"\"A\"<N+z1><<s$>>_f_{S}", "@A <N+z1><<s$>>_f_ {S}"},
    {"\\+\\*\\.", "+ * ."},   {"\\\"\\(", "\" ("},
};

TEST_EACH(an_expression_reads_what_it_says, expressions)
{
    struct error error = {0};
    struct grammar *grammar = grammar_compile_expression(span_of(expressions[_i][0]),
                                                         &(struct compile_options){0}, &error);
    ck_assert_msg(grammar != NULL, "%s", error.message);
    ck_assert_str_eq(graphs_paths(grammar, 0, 3), expressions[_i][1]);
    grammar_free(grammar);
}

static const char *const broken_expressions[][2] = {
    {"", "character 1 of the expression: expected a word"},
    {"é+", "character 3 of the expression: expected a word"},
    {"(a", "character 3 of the expression: expected ')'"},
    {"a)", "character 2 of the expression: this ')' closes nothing"},
    {"a <N", "character 3 of the expression: this bracket"},
    {"a\\", "character 2 of the expression: the backslash"},
    {"é \xE9t\xE9", "character 3 of the expression: it is not in UTF-8"},
};

TEST_EACH(a_broken_expression_gives_the_place, broken_expressions)
{
    struct error error = {0};
    ck_assert_ptr_null(grammar_compile_expression(span_of(broken_expressions[_i][0]),
                                                  &(struct compile_options){0}, &error));
    assert_contains(error.message, broken_expressions[_i][1]);
}

TEST(parentheses_nest_to_any_depth)
{
    enum { DEPTH = 200000 };
    char *text = memory_zeroed(2 * DEPTH + 2, 1);
    memset(text, '(', DEPTH);
    text[DEPTH] = 'a';
    memset(text + DEPTH + 1, ')', DEPTH);
    struct error error = {0};
    struct grammar *grammar =
        grammar_compile_expression(span_of(text), &(struct compile_options){0}, &error);
    ck_assert_str_eq(graphs_paths(grammar, 0, 2), "a");
    grammar_free(grammar);
    free(text);
}
