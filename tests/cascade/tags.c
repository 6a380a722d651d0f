#include "cascade/tags.h"
#include "cascade/list.h"
#include "harness.h"

static const struct {
    const char *output, *token;
} outputs[] = {
    {"a, b. {S}", "a, b. {S}"},
    {"{M. A, B,.N+Pers:ms:fs}", "{M\\. A\\, B,.N+Pers:ms:fs}"},
    {"{{a,x.N+b} c,.P}.", "{\\{a\\,x\\.N\\+b\\} c,.P}."},
    {"{{{a,.X},.Y},.Z}", "{\\{\\{a\\,\\.X\\}\\,\\.Y\\},.Z}"},
    {"{{\\{a\\,\\.X\\},.Y},.Z}", "{\\{\\{a\\,\\.X\\}\\,\\.Y\\},.Z}"},
    {"{a{S}b,.P}", "{a\\{S\\}b,.P}"},
    {"{a\\b,.P++q}", "{a\\\\b,.P+q}"},
    {"} {a,.P} {b", "} {a,.P} {b"},
};

TEST_EACH(an_outermost_tag_becomes_one_token, outputs)
{
    struct buffer out = {0};
    tags_add_protected(&out, span_of(outputs[_i].output));
    assert_span(buffer_span(&out), outputs[_i].token);
    buffer_free(&out);
}

TEST(a_list_gives_its_enabled_graphs)
{
    struct cascade_list list = {0};
    struct error error;
    ck_assert(cascade_list_parse(&list,
                                 SPAN("# names\r\n\"a\\b #1.fst2\" Merge Enabled * 0\r\n\r\n"
                                      "\"c.fst2\" M Disabled 1 0\r\n"
                                      "\"d.fst2\"\tREPLACE Enabled 1 @ # again\r\n\"e.grf\" R"),
                                 "x.csc", &error));
    ck_assert_uint_eq(list.steps.count, 3);
    const struct cascade_step *steps = list.steps.items;
    ck_assert_str_eq(steps[0].path, "a/b #1.fst2");
    ck_assert(steps[0].repeated && !steps[0].generic && steps[0].outputs == OUTPUTS_MERGE);
    ck_assert(!steps[1].repeated && steps[1].generic && steps[1].outputs == OUTPUTS_REPLACE);
    ck_assert_str_eq(steps[2].path, "e.grf");
    cascade_list_free(&list);
}

static const struct {
    const char *text, *message;
} lists[] = {
    {"\na.fst2 M", "x.csc:2: expected the path"},
    {"\"a.fst2 M", "x.csc:1: expected the path"},
    {"\"a.fst2\"", "x.csc:1: expected Merge or Replace"},
    {"\"a.fst2\" M Disable", "not 'Disable'"},
};

TEST_EACH(a_malformed_line_is_named, lists)
{
    struct cascade_list list = {0};
    struct error error;
    ck_assert(!cascade_list_parse(&list, span_of(lists[_i].text), "x.csc", &error));
    assert_contains(error.message, lists[_i].message);
    cascade_list_free(&list);
}

TEST(a_list_from_another_machine_finds_its_graphs)
{
    harness_write("fr/Cassys/x.csc", "\"C:\\Me\\Graphs\\n\\a.fst2\" M\n\"n\\b.fst2\" M\n");
    harness_write("fr/Graphs/n/a.fst2", "");
    harness_write("fr/Graphs/n/b.grf", "");
    struct cascade_list list = {0};
    struct error error;
    ck_assert(cascade_list_read(&list, "fr/Cassys/x.csc", &(struct decoding){0}, &error));
    ck_assert(cascade_list_find_graphs(&list, "fr/Cassys/x.csc", NULL, &error));
    ck_assert_str_eq(list.steps.items[0].path, "fr/Cassys/../Graphs/n/a.fst2");
    ck_assert_str_eq(list.steps.items[1].path, "fr/Cassys/../Graphs/n/b.grf");
    cascade_list_add(&list, SPAN("c.fst2"), (struct cascade_step){0});
    ck_assert(!cascade_list_find_graphs(&list, "fr/Cassys/x.csc", NULL, &error));
    assert_contains(error.message, "the graph c.fst2 is neither");
    cascade_list_free(&list);
}
