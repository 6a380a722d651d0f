/* The namespace of added elements, and what lacis tag writes under --tei. */
#include "support/fixture.h"

#define XMLNS "xmlns=\"http://www.tei-c.org/ns/1.0\""
#define NP "<E>/<np>|<DET>|<N>|<E>/</np>"
#define NAME "<E>/<persName>|<DET>|<N>|<E>/</persName>"

static struct outcome tag(const char *graph, const char *flags, const char *document)
{
    fixture_language();
    fixture_graph("g.grf", graph);
    harness_write("t.xml", document);
    return harness_run("lacis tag -l lang g.grf t.xml %s", flags);
}

static const struct {
    const char *graph, *flags, *document, *tagged;
} namespaces[] = {
    {NP, "", "<t:p xmlns:t='u'>le chat</t:p>", "<t:p xmlns:t='u'><t:np>le chat</t:np></t:p>"},
    {NP, "", "<t:p xmlns:t='u'><hi xmlns='v'>et le</hi> chat</t:p>",
     "<t:p xmlns:t='u'><hi xmlns='v'>et <np>le</np></hi><t:np> chat</t:np></t:p>"},
    {"chat/<a xmlns='v'><b/>|<E>/</a>", "", "<t:p xmlns:t='u'>chat</t:p>",
     "<t:p xmlns:t='u'><a xmlns='v'><b/>chat</a></t:p>"},
    {"chat/<x:a xmlns:x='v'><b/>|<E>/</x:a>", "", "<t:p xmlns:t='u'>chat</t:p>",
     "<t:p xmlns:t='u'><x:a xmlns:x='v'><t:b/>chat</x:a></t:p>"},
    {"chat/un <b>félin</b>", "--replace", "<t:p xmlns:t='u'>chat</t:p>",
     "<t:p xmlns:t='u'>un <t:b>félin</t:b></t:p>"},
};

TEST_EACH(an_added_element_takes_the_namespace_of_its_place, namespaces)
{
    ck_assert_str_eq(tag(namespaces[_i].graph, namespaces[_i].flags, namespaces[_i].document).out,
                     namespaces[_i].tagged);
}

static const struct {
    const char *graph, *flags, *body, *tagged;
} cases[] = {
    {NP, "", "<p>le chat</p>", "<p><seg type=\"np\">le chat</seg></p>"},
    {NAME, "", "<p>le chat</p>", "<p><persName>le chat</persName></p>"},
    {"chat", "", "<p>chat</p>", "<p><seg type=\"match\">chat</seg></p>"},
    {"chat/<mwe type='VID' id='a;b' n='1' xml:lang='fr'>|<E>/</mwe>", "", "<p>chat</p>",
     "<p><seg type=\"mwe\" subtype='VID' xml:lang='fr' n=\"id=a\\;b; n=1\">chat</seg></p>"},
    {"chat/<date when='1900-02-28' to='1900-02-29' type='a b'>|<E>/</date>", "", "<p>chat</p>",
     "<p><date when='1900-02-28' n=\"to=1900-02-29; type=a b\">chat</date></p>"},
    {"chat/<person><name>|<E>/</name></person>", "", "<p>chat</p>",
     "<p><seg type=\"person\"><name>chat</name></seg></p>"},
    {"chat/<w><name>|<E>/</name></w>", "", "<p>chat</p>",
     "<p><w><seg type=\"name\">chat</seg></w></p>"},
    {"chat/<lb/><x/>", "", "<p>chat</p>", "<p><lb/><seg type=\"x\"/>chat</p>"},
    {"chat/<name>|<E>/</name>", "", "<p><w>chat</w></p>", "<p><name><w>chat</w></name></p>"},
    {NP, "", "<figure><figDesc>le chat</figDesc></figure>",
     "<figure><figDesc><rs type=\"np\">le chat</rs></figDesc></figure>"},
    {"chat/un <b>félin</b>", "--replace", "<p>chat</p>", "<p>un <seg type=\"b\">félin</seg></p>"},
};

TEST_EACH(only_what_tei_allows_is_written, cases)
{
    ck_assert_str_eq(tag(cases[_i].graph, harness_format("--tei %s", cases[_i].flags),
                         harness_format("<TEI " XMLNS ">%s</TEI>", cases[_i].body))
                         .out,
                     harness_format("<TEI " XMLNS ">%s</TEI>", cases[_i].tagged));
}

static const struct {
    const char *graph, *body, *tagged;
} splits[] = {
    {NP, "<hi>et le</hi> chat",
     "<hi>et <seg type=\"np\" part=\"I\" xml:id=\"1\" next=\"#2\">le</seg></hi>"
     "<seg type=\"np\" part=\"F\" xml:id=\"2\" prev=\"#1\"> chat</seg>"},
    {NAME, "le <bibl>chat</bibl>",
     "<persName xml:id=\"1\" next=\"#2\">le </persName>"
     "<bibl><seg type=\"persName\" part=\"F\" xml:id=\"2\" prev=\"#1\">chat</seg></bibl>"},
};

TEST_EACH(the_parts_of_a_split_element_are_linked, splits)
{
    tag(splits[_i].graph, "--tei -o out.xml",
        harness_format("<TEI " XMLNS "><p>%s</p></TEI>", splits[_i].body));
    ck_assert_str_eq(harness_run("sed 's/m[0-9a-f]\\{16\\}\\.0\\.//g' out.xml").out,
                     harness_format("<TEI " XMLNS "><p>%s</p></TEI>", splits[_i].tagged));
}

TEST(an_element_with_nowhere_to_stand_is_reported)
{
    const char *document = "<TEI " XMLNS "><p><code>et le chat dort</code></p></TEI>";
    struct outcome outcome = tag(NP, "--tei", document);
    ck_assert_str_eq(outcome.out, document);
    assert_contains(outcome.err, "t.xml: 1 of the new elements");
}

TEST(plain_text_gets_a_frame)
{
    fixture_language();
    harness_write("t.txt", "chat & \f");
    const char *one = harness_run("lacis tag -l lang --tei -e chat t.txt").out;
    assert_contains(one, DECLARATION "<TEI " XMLNS " n=\"t.txt\"><teiHeader>");
    assert_contains(one, "\"preserve\"><seg type=\"match\">chat</seg> &amp; "
                         "<g type=\"char\" n=\"12\"/></ab></body></text></TEI>\n");
    harness_write("u.xml", "<?xml version='1.0'?><TEI " XMLNS "><p>chat</p></TEI>");
    const char *two = harness_run("lacis tag -l lang --tei -e chat t.txt u.xml").out;
    assert_contains(two, DECLARATION "<teiCorpus " XMLNS "><teiHeader>");
    assert_contains(two, "</TEI>\n<TEI " XMLNS "><p><seg type=\"match\">chat</seg></p></TEI>\n"
                         "</teiCorpus>\n");
}

TEST(what_cannot_be_valid_is_refused)
{
    assert_contains(tag(NP, "--tei", "<html><p>le chat</p></html>").err, "t.xml: --tei needs TEI");
    assert_contains(tag(NP, "--tei -f text", "<TEI/>").err, "--format text");
    harness_write("u.xml", "<TEI " XMLNS "><p xml:id='a'/></TEI>");
    struct outcome twice = tag(NP, "u.xml --tei", "<TEI " XMLNS "><p xml:id='a'>chat</p></TEI>");
    ck_assert_int_eq(twice.status, 2);
    assert_contains(twice.err, "u.xml: the xml:id 'a'");
}
