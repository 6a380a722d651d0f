#include "harness.h"
#include "support/cascade_graphs.h"

static struct outcome cassys(const char *text, const char *flags)
{
    write_graphs();
    harness_write("t.snt", text);
    harness_write("t_snt/dlf", "");
    harness_write("Alphabet.txt", "Aa\nBb\nCc\nEe\nÈè\nJj\nNn\nOo\nRr\nSs\nTt\n");
    return harness_run("lacis-unitex Tokenize t.snt -a Alphabet.txt && "
                       "lacis-unitex Cassys -t t.snt -a Alphabet.txt -qutf8-no-bom %s",
                       flags);
}

TEST(cassys_writes_tags_xml_offsets_and_an_index)
{
    harness_write("x.csc", "\"C:\\first.grf\" M Enabled 1 0\r\n\"drop.grf\" R Disabled 1 0\r\n"
                           "\"last.grf\" M Enabled 1 0\r\n\"person.grf\" M Enabled 1 0\r\n");
    ck_assert_int_eq(cassys("très\nJean Bart.", "-l x.csc -r ./ -O").status, 0);
    const char *tag = "{\\{Jean\\,\\.first\\} \\{Bart\\,\\.last\\},.person+kind=real+known:ms}";
    ck_assert_str_eq(harness_read("t_csc.raw"), harness_format("très\r\n%s.", tag));
    ck_assert_str_eq(harness_read("t_snt/concord.ind"),
                     harness_format("#M\r\n2.0.0 4.3.0 %s\r\n", tag));
    ck_assert_str_eq(harness_read("t_csc_raw_offsets.txt"),
                     harness_format("6 15 6 %zu\r\n", 6 + strlen(tag)));
    ck_assert_str_eq(harness_read("t_csc.txt"),
                     "très\r\n<csc><form><csc><form>Jean</form><code>first</code></csc> <csc><form>"
                     "Bart</form><code>last</code></csc></form><code>person</code><code>kind=real"
                     "</code><code>known</code><inflect>ms</inflect></csc>.");
}

static const struct {
    const char *text, *flags, *raw;
} runs[] = {
    {"a très b Jean", "-s drop.grf -m R -s first.grf -m M", "a  b {Jean,.first}"},
    {"a-b\nc", "-s glue.grf -m R -s glued.grf -m M -C -L", "{aob,x.1st}\nc"},
    {"{Bart,.first} et Bart", "-l again.csc", "{Bart,.first} et Bart"},
    {"et Bart {Bart,.first}", "-l again.csc", "et {Bart,.first+again} {Bart,.first}"},
};

TEST_EACH(cassys_applies_its_graphs_in_turn, runs)
{
    harness_write("again.csc", "\"whole.fst2\" M Enabled 1 @");
    ck_assert_int_eq(cassys(runs[_i].text, runs[_i].flags).status, 0);
    ck_assert_str_eq(harness_read("t_csc.raw"), runs[_i].raw);
}

static const struct {
    const char *flags, *message;
} faults[] = {
    {"", "--transducers_list"},
    {"-s first.grf", "first.grf needs a --transducer_policy"},
    {"-s first.grf -m X", "not 'X'"},
    {"-s first.grf -m M -s none.fst2 -m M", "none.fst2: no such graph"},
    {"-s first.grf -m M -u", "--dump_token_graph"},
    {"-s first.grf -m M -C --html", "--concord_argument"},
    {"-s first.grf -m M -L --nonsense", "--locate_argument"},
};

TEST_EACH(cassys_names_the_fault_and_writes_nothing, faults)
{
    struct outcome outcome = cassys("Jean", faults[_i].flags);
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, faults[_i].message);
    ck_assert_int_ne(harness_run("test -e t_csc.txt").status, 0);
}

TEST(lacis_tag_takes_a_cascade_and_keeps_the_text)
{
    write_graphs();
    harness_write("fr/Alphabet.txt", "Aa\nBb\nEe\nJj\nNn\nRr\nTt\n");
    harness_write("x.csc", "\"first.fst2\" M\n\"braces.fst2\" M\n");
    harness_write("t.txt", "Jean  } \\ & Bart\n");
    struct outcome outcome = harness_run("lacis tag --lang fr x.csc t.txt");
    assert_contains(outcome.out, "<all><first>Jean</first>  } \\ &amp; Bart</all>\n");
}
