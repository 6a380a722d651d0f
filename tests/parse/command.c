/* lacis parse, as a user runs it. */
#include "harness.h"

#include "base/memory.h"

/* Standard error comes with standard output. The examples are in the current folder. */
static struct outcome run(const char *command)
{
    return harness_run("cp '%s'/* . && (%s) 2>&1", harness_source("fst2/parsing"), command);
}

TEST(the_examples_of_the_manual_give_what_it_shows)
{
    struct lines lines = {.rest = harness_read_bytes(harness_source("docs/parsing.md"))};
    const char *command = NULL;
    const char *shown = "";
    size_t examples = 0;
    for (struct span line; lines_next(&lines, &line);) {
        bool starts = span_starts_with(line, "$ ");
        if (!starts && !span_is(line, "```")) {
            shown = command != NULL ? harness_format("%s%.*s\n", shown, SPAN_ARGUMENTS(line)) : "";
            continue;
        }
        if (command != NULL) {
            assert_span(span_trim(span_of(run(command).out)),
                        harness_keep(span_trim(span_of(shown))));
            examples++;
        }
        command = starts ? harness_keep(span_from(line, 2)) : NULL;
        shown = "";
    }
    ck_assert_uint_gt(examples, 20);
}

#define TELESCOPE "I saw a tall old man in the park with a telescope"
#define A100 "yes a | head -n 100 | xargs"
#define CATALAN_99 "227508830794229349661819540395688853956041682601541047340\n"
#define DEEP "(yes a | head -n 100000; yes b | head -n 100000) | tr '\\n' ' '"

/* The grammar, if there is one, is written to the file that has its first line's name. */
static const struct {
    const char *grammar, *command;
    int status;
    const char *output;
} cases[] = {
    /* The papers' examples, and near misses. */
    {NULL,
     "echo " TELESCOPE
     " | lacis parse g1.dep | awk '{ printf \"%s \", $7 }' | grep -c '2 0 6 6 6 2 6 9 7 9 12 10'",
     0, "1\n"},
    {NULL, "echo I saw tall a man | lacis parse g1.dep", 1, "token 4, 'a': expected A or N"},
    {NULL, "echo I saw a man in | lacis parse g1.dep", 1, "at the end, after token 5: expected"},
    {NULL, "printf 'e\\nabecd\\naaabbbecccddd\\n' | lacis parse anbnecndn.rcg --letters -c", 0,
     "1\n1\n1\n"},
    {NULL, "echo aabbeccd | lacis parse anbnecndn.rcg --letters", 1, "token 8: expected 'd'"},
    {NULL, "echo aabbecd | lacis parse anbnecndn.rcg --letters", 1, "token 7, 'd': expected 'c'"},
    {NULL, "echo ababaab | lacis parse ababab.rcg --letters", 1, "token 6, 'a': expected 'b'"},
    {NULL, "echo abab | lacis parse ababab.rcg --letters", 1, "token 4: expected 'a'"},
    {NULL, "echo aacb | lacis parse aacbb.tag --letters", 1, "token 4: expected 'b'"},
    {NULL, "echo acbb | lacis parse aacbb.tag --letters", 1, "token 4, 'b': expected the end"},
    {"g.tag\n(S '')\n(S@NA 'a'\n  (S 'b' S* 'c') 'd')",
     "echo aabbccdd | lacis parse g.tag --letters", 0, "(S a (S a (S b (S b (S) c) c) d) d)\n"},
    {NULL,
     "head -n 9 trees.conllu >one.conllu; lacis parse one.conllu | cmp - one.conllu && echo same",
     0, "same"},

    /* Forests. */
    {NULL, A100 " | lacis parse catalan.cfg -c -a glr", 0, CATALAN_99},
    {NULL, A100 " | lacis parse catalan.cfg -c -a cky", 0, CATALAN_99},
    {NULL, A100 " | lacis parse catalan.cfg -c -a threads", 0, CATALAN_99},
    {NULL, A100 " | lacis parse catalan.cfg --limit 7 | sort -u | wc -l", 0, "7\n"},
    {NULL,
     "echo a a a a a a a a | lacis parse catalan.cfg -a top-down --limit 2 --max-steps 3000 | wc "
     "-l",
     0, "2\n"},
    {NULL, A100 " | lacis parse catalan.cfg -c -a top-down --max-steps 999", 2,
     "more than 999 steps; raise --max-steps"},
    {NULL,
     "printf 'a a a\\n< &\\n' | lacis parse catalan.cfg --forest --format xml 2>/dev/null | "
     "xmllint --xpath 'count(//choice)' -",
     0, "7"},
    {NULL, "echo a a a | lacis parse catalan.cfg --forest --format dot | grep -c shape=point", 0,
     "2\n"},
    {"g.cfg\nS -> '\"' '\\'", "printf '\"\\\\\\n' | lacis parse g.cfg --format dot", 0,
     "label=\"\\\"\"];\n  n0 -> n1;"},

    /* No recursion. */
    {"g.cfg\nS -> 'a' S 'b' | 'a' 'b'",
     "ulimit -s 1024; for a in earley lr0 glr top-down threads; do " DEEP
     " | lacis parse g.cfg -a $a | wc -c; done | uniq",
     0, "800000\n"},

    /* Terminals. */
    {"g.cfg\nS -> \"aujourd'hui\" 'New York' <NB> '#' '/' '<' '$' <<ing$>>",
     "echo \"Aujourd'hui New  York 1984 # / < \\$ going\" | lacis parse g.cfg", 0,
     "(S Aujourd'hui New York 1984 # / < $ going)\n"},
    {"g.cfg\nS -> <NB> 'a'", "printf '1871 a\\n5 a\\n' | lacis parse g.cfg -c | xargs", 0, "1 1\n"},
    {"g.cfg\nS -> N | N '<PREP>' N\nN -> <N>",
     "printf 'pomme de terre,.N\\npomme,.N\\nterre,.N\\nde,.PREP\\n' >d.dic; for a in earley glr "
     "cky top-down; do echo pomme de terre | lacis parse g.cfg --dict d.dic -a $a -c; done | xargs",
     0, "2 2 2 2\n"},
    {"g.cfg\n%start B\nA -> 'a'\nB -> A \\\n A # two\n  | 'b'\n\n  |",
     "printf 'a a\\nb\\n' | lacis parse g.cfg; echo | lacis parse g.cfg", 0,
     "(B (A a) (A a))\n\n(B b)\n(B)\n"},
    {"g.dep\n%start V N\nV(N #); N(#); N: a; V: a | b",
     "printf 'a\\na b\\n' | lacis parse g.dep --format brackets", 0, "(N a)\n\n(V (N a) b)\n"},

    /* What is refused by name. */
    {"g.cfg\nS -> E A 'c' | 'a'\nE ->\nA -> S", "echo a c | lacis parse g.cfg -a breadth-first", 2,
     "is left-recursive"},
    {"g.cfg\nS -> A\nA -> A | 'a'", "echo a | lacis parse g.cfg -c", 2,
     "analyses: A derives itself"},
    {"g.cfg\nS -> A\nA -> A | 'a'", "echo a | lacis parse g.cfg -a top-down", 2,
     "g.cfg: A derives itself"},
    {"g.cfg\nS -> A\nA -> A | 'a'", "echo a | lacis parse g.cfg --forest", 0,
     "#1 [0,1] A -> #2 | #1"},
    {"g.cfg\nS -> A | B\nA -> 'a'\nB -> 'a'", "lacis parse g.cfg -a lr0", 2,
     "reduce/reduce conflict in state"},
    {"g.cfg\nS -> 'a' | <MOT>", "echo a | lacis parse g.cfg -a lr0", 2,
     "shift/shift conflict at token 1"},
    {NULL, "echo I saw man | lacis parse telescope.cfg -a cky", 1,
     "token 3, 'man': expected 'I', 'a' or 'the'"},
    {NULL, "lacis parse g1.dep -a cky", 2,
     "cky does not take a dependency grammar; these do: earley"},
    {NULL, "lacis parse catalan.cfg -a glr --outputs trie", 2, "--outputs trie is for an RTNSO"},
    {NULL, "lacis parse anbn.grf --outputs none --count", 2, "keeps no analyses"},
    {NULL, "lacis parse anbn.grf --outputs trie --format xml", 2, "keeps no trees"},
    {NULL, "lacis parse anbn.grf --count --limit 1", 2, "--count does not go with --limit"},
    {"g.fst2\n0000000001\n-1 G\n: 1 1 \nt \nf \n%<E>\n%a/$x$\nf", "lacis parse g.fst2", 2,
     "'$x$' has a variable"},
    {"g.fst2\n0000000001\n-1 G\n: 1 1 \nt \nf \n%<E>\n%$*\nf", "lacis parse g.fst2", 2,
     "'$*' marks a context"},
    {"g.cfg\nS -> S | 'a'", "echo a | lacis parse g.cfg -o out; ls out", 2, "derives itself\nls:"},
};

static void write_grammar(const char *grammar)
{
    size_t name = strcspn(grammar, "\n");
    harness_write(harness_keep((struct span){grammar, name}),
                  harness_format("%s\n", grammar + name + 1));
}

TEST_EACH(the_command_answers, cases)
{
    if (cases[_i].grammar != NULL) {
        write_grammar(cases[_i].grammar);
    }
    struct outcome outcome = run(harness_format("exec </dev/null; %s", cases[_i].command));
    assert_contains(outcome.out, cases[_i].output);
    ck_assert_int_eq(outcome.status, cases[_i].status);
}

#define ROW(id, head) #id "\tw\t_\t_\t_\t_\t" #head "\tdep\t_\t_\n"

static const struct {
    const char *grammar, *message;
} malformed[] = {
    {"g.cfg\n# nothing", "g.cfg: the grammar has no rule"},
    {"g.cfg\nS -> 'a'\nS 'b'", "g.cfg:2: expected '->', not 'b'"},
    {"g.cfg\n\nS -> 'a", "g.cfg:2: a quote is not closed"},
    {"g.cfg\nS -> <N", "g.cfg:1: a mask or a filter is not closed"},
    {"g.cfg\nS -> 'a'\nS -> <N++z>", "g.cfg:2: bad mask <N++z>: one of its codes is empty"},
    {"g.cfg\n%start Nuon\nNoun -> 'a'", "g.cfg:1: nothing defines Nuon; did you mean Noun?"},
    {"g.cfg\nS -> 'a' [0.5]", "g.cfg:1: rules take no probabilities"},
    {"g.cfg\nS -> 'a' T -> 'b'", "g.cfg:1: expected the end of the rule, not '->'"},
    {"g.cfg\n%start S T", "g.cfg:1: this grammar can have only one start symbol"},
    {"g.dep\nV: a\nV(V)", "g.dep:2: a rule needs one '#' for its head, and this has 0"},
    {"g.dep\nV(#\nV: a", "g.dep:1: expected a category, '#' or ')' before the end"},
    {"g.dep\nV(#)", "g.dep:1: the category V has no words"},
    {"g.dep\nV: a\nV(D #)\nD: b", "g.dep:2: the category D has no rule"},
    {"g.rcg\nS(X Y) -> A(Y, X)", "g.rcg:1: the rule is not ordered: X is before Y"},
    {"g.rcg\nS(X X) -> A(X)", "g.rcg:1: the rule is not simple: X is twice on the left"},
    {"g.rcg\nS(X) -> A(X) B(X)", "g.rcg:1: the rule is not simple: X is twice on the right"},
    {"g.rcg\nS(X Y) -> A(X)", "g.rcg:1: the rule is not simple: Y is not on the right"},
    {"g.rcg\nS(X) -> A(X)\nA('a', 'b')", "g.rcg:2: A has 2 arguments here, and 1 before"},
    {"g.rcg\nS('a', 'b')", "g.rcg:1: the start predicate S must have one argument"},
    {"g.tag\n(S 'a')\n(S 'b'\n(S 'c')", "g.tag:2: expected a terminal, a label, '(' or ')'"},
    {"g.tag\n(S 'a' T*)", "g.tag:1: the foot T* must have the root's label"},
    {"g.tag\n(S S* S*)", "g.tag:1: the foot S* is this tree's second"},
    {"g.tag\n(S (NP 'a'))\n(S NP)", "g.tag:2: nothing defines NP"},
    {"g.conllu\n1 w _ _ _ _ 0 root _ _", "g.conllu:1: expected 10 columns"},
    {"g.conllu\n" ROW(1, 0) ROW(3, 1), "g.conllu:2: expected the ID 2, not '3'"},
    {"g.conllu\n" ROW(1, 0) ROW(2, _), "g.conllu:2: the HEAD '_' is not a word's number"},
    {"g.conllu\n" ROW(1, 0) ROW(2, 3), "g.conllu:2: word 2 has a HEAD that is past the end"},
    {"g.conllu\n" ROW(1, 0) ROW(2, 0), "g.conllu:2: word 2 is a second root"},
    {"g.conllu\n" ROW(1, 0) ROW(2, 3) ROW(3, 2), "g.conllu:2: word 2 depends on itself"},
};

TEST_EACH(a_malformed_grammar_gives_its_line_and_the_cause, malformed)
{
    const char *grammar = malformed[_i].grammar;
    write_grammar(grammar);
    struct outcome outcome =
        harness_run("lacis parse %.*s </dev/null", (int)strcspn(grammar, "\n"), grammar);
    assert_contains(outcome.err, malformed[_i].message);
    ck_assert_int_eq(outcome.status, 2);
}

#define DOTS "g.cfg\nS -> A '.' | B | 'a/b' '<' | 'I' | 'i'\nA -> 'etc'\nB -> 'etc.'"

static const struct {
    const char *grammar, *flags, *text, *counts, *warning;
} as_in_nltk[] = {
    {DOTS, "", "etc .\netc.\nI", "1\n2\n2\n", ""},
    {DOTS, "-a breadth-first", "etc .\netc.", "1\n2\n", ""},
    {DOTS, "--words", "etc .\netc.\nI\na/b\t<", "1\n1\n1\n1\n", ""},
    {DOTS, "--words -a breadth-first", "etc .\netc.\nI\na/b <", "1\n1\n1\n1\n", ""},
    {"g.cfg\nS -> 'go' | 'go' there", "", "go", "1\n",
     "warning: g.cfg:1: nothing defines there; if it is a word, put it between quotes"},
    {"g.cfg\nS -> 'go' | 'go' X", "-a glr", "go", "1\n", "nothing defines X"},
    {"g.cfg\nS -> 'go' | 'go' X", "-a top-down", "go", "1\n", "nothing defines X"},
    {"g.cfg\nS -> 'go' | 'go' X", "-a cky", "go", "1\n", "nothing defines X"},
    {"g.cfg\nS -> 'go' | 'go' X", "-a breadth-first", "go", "1\n", "nothing defines X"},
};

TEST_EACH(spaces_count_and_a_name_may_have_no_rule, as_in_nltk)
{
    write_grammar(as_in_nltk[_i].grammar);
    harness_write("text", as_in_nltk[_i].text);
    struct outcome outcome = harness_run("lacis parse g.cfg text --count %s", as_in_nltk[_i].flags);
    ck_assert_str_eq(outcome.out, as_in_nltk[_i].counts);
    assert_contains(outcome.err, as_in_nltk[_i].warning);
    ck_assert_int_eq(outcome.status, 0);
}
