/* XML in, the same XML out, with the new elements. */
#include "support/fixture.h"

static const struct {
    const char *flags, *document, *tagged;
} cases[] = {
    {"", "<p a='>'  b=\"le chat\">le chat<!-- le chat --></p>\n",
     "<p a='>'  b=\"le chat\"><np>le <n>chat</n></np><!-- le chat --></p>\n"},
    {"", "<t:p x:a='undeclared prefixes'>chat</t:p>", NULL},
    {"", "<d><p>le</p><p>chat</p></d>", NULL},
    {"", "<d><x>le</x> <x>chat</x></d>", NULL},
    {"", "<p>le <note>chat</note></p>", NULL},
    {"", "<TEI><teiHeader><p>le chat</p></teiHeader></TEI>", NULL},
    {"", "<p><hi>le</hi> <x>chat</x></p>", "<p><np><hi>le</hi> <x><n>chat</n></x></np></p>"},
    {"", "<p>le <hi>c</hi>hat</p>", "<p><np>le <n><hi>c</hi>hat</n></np></p>"},
    {"", "<p><hi>et le</hi> chat</p>", "<p><hi>et <np>le</np></hi><np> <n>chat</n></np></p>"},
    {"", "<p>le ch<i>at dort</i></p>",
     "<p><np>le <n>ch</n></np><i><np><n>at</n></np> dort</i></p>"},
    {"", "<p>le<lb/>ch<lb break='no'/>a<pb/>t</p>",
     "<p><np>le<lb/><n>ch<lb break='no'/>a<pb/>t</n></np></p>"},
    {"", "<p>le&#160;&#xE9;t&#233;&amp;</p>", "<p><np>le&#160;<n>&#xE9;t&#233;</n></np>&amp;</p>"},
    {"", "<!DOCTYPE p [<!-- ' --><!ENTITY c 'ch&a;t'><!ENTITY a 'a'>]><p>le &c;</p>",
     "<!DOCTYPE p [<!-- ' --><!ENTITY c 'ch&a;t'><!ENTITY a 'a'>]><p><np>le <n>&c;</n></np></p>"},
    {"", "<p>le <![CDATA[chat <]]></p>",
     "<p><np>le <![CDATA[]]><n><![CDATA[chat]]></n><![CDATA[]]></np><![CDATA[ <]]></p>"},
    {"", "<?xml version='1.0' encoding='UTF'?><p/>", "<?xml version='1.0' encoding='UTF-8'?><p/>"},
    {"", "<?xml version='1.0' encoding='ISO-8859-15'?><p>le c\xBDur</p>",
     "<?xml version='1.0' encoding='UTF-8'?><p><np>le <n>cœur</n></np></p>"},
    {"--within q", "<d>le chat<t:q xmlns:t='u:t'>le chat</t:q></d>",
     "<d>le chat<t:q xmlns:t='u:t'><t:np>le <t:n>chat</t:n></t:np></t:q></d>"},
    {"--skip a,b", "<p>le <b>x</b>chat <a>le &#99;hat</a></p>",
     "<p><np>le <b>x</b><n>chat</n></np> <a>le &#99;hat</a></p>"},
    {"--replace", "<p>et <i>le</i> ch&#97;t.</p>", "<p>et <i><np><n></n></np></i>.</p>"},
    {"--format text", "<p>&lt;<i>le</i> chat</p>", " <<np>le <n>chat</n></np> "},
};

TEST_EACH(a_document_comes_back_whole, cases)
{
    fixture_language();
    fixture_graph("g.grf", "<E>/<np>|<DET>|<N>/<n>|<E>/</n></np>");
    harness_write("t.xml", cases[_i].document);
    struct outcome outcome = harness_run("lacis tag -l lang g.grf t.xml %s", cases[_i].flags);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, cases[_i].tagged != NULL ? cases[_i].tagged : cases[_i].document);
}

TEST(a_paragraph_starts_and_ends_a_sentence)
{
    fixture_language();
    harness_write("t.xml", "<d><p> <i>le</i> chat</p><p>et dort</p></d>");
    ck_assert_str_eq(harness_run("lacis tag -l lang -e '{S} le + dort {S}' t.xml").out,
                     "<d><p> <i><match>le</match></i> chat</p><p>et <match>dort</match></p></d>");
}

TEST(malformed_xml_is_refused_with_its_line)
{
    fixture_language();
    harness_write("t.xml", "<d>\n<p>le chat</d>");
    struct outcome outcome = harness_run("lacis tag -l lang -e chat t.xml -o out.xml; ls");
    assert_contains(outcome.err, "t.xml:2: malformed XML");
    ck_assert_str_eq(outcome.out, "lang\nt.xml\n");
    assert_contains(fixture_tag("--input text -e chat t.xml"), "<match>chat</match>&lt;/d&gt;");
}

TEST(an_external_entity_is_never_read)
{
    fixture_language();
    harness_write("other.txt", "chat");
    harness_write("other.dtd", "<!ENTITY f 'chat'>");
    harness_write("t.xml", "<!DOCTYPE p SYSTEM 'other.dtd' [<!ENTITY e SYSTEM 'other.txt'>"
                           "<!ENTITY % d SYSTEM 'other.dtd'>%d;]><p>&e; &f; &eacute;t&eacute;</p>");
    struct outcome outcome = harness_run("lacis tag -l lang -e 'chat+été' t.xml");
    assert_contains(outcome.out, "<p>&e; &f; <match>&eacute;t&eacute;</match></p>");
    assert_contains(outcome.err, "&e; is defined outside the document");
}

static const struct {
    int levels, width, uses;
} bombs[] = {{10, 10, 1}, {1, 20000, 20000}};

TEST_EACH(an_entity_bomb_is_refused, bombs)
{
    fixture_language();
    struct buffer xml = {0};
    buffer_add_string(&xml, "<!DOCTYPE p [<!ENTITY e0 'chat '>");
    for (int level = 1; level <= bombs[_i].levels; level++) {
        buffer_format(&xml, "<!ENTITY e%d '", level);
        for (int i = 0; i < bombs[_i].width; i++) {
            buffer_format(&xml, bombs[_i].levels > 1 ? "&e%d;" : "chat%d", level - 1);
        }
        buffer_add_string(&xml, "'>");
    }
    buffer_add_string(&xml, "]><p>");
    for (int i = 0; i < bombs[_i].uses; i++) {
        buffer_format(&xml, "&e%d;", bombs[_i].levels);
    }
    buffer_add_string(&xml, "</p>");
    harness_write("t.xml", buffer_string(&xml));
    buffer_free(&xml);
    struct outcome outcome = harness_run("lacis tag -l lang -e chat t.xml");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "entity bomb");
}

static const struct {
    const char *prolog, *reference;
} entities[] = {
    {"<!DOCTYPE p SYSTEM 'xhtml.dtd'>", "&eacute;"},
    {"<!DOCTYPE p [<!ENTITY % iso SYSTEM 'iso.ent'>%iso;]>", "&eacute;"},
    {"<!DOCTYPE p [<!ENTITY e '&#233;'>]>", "&e;"},
    {"<!DOCTYPE p [<!ENTITY a \"<hi n='>'><![CDATA[é]]></hi><!-- > -->\"><!ENTITY e '&a;'>]>",
     "&e;"},
    /* libxml2 has something to print about this one. */
    {"<!DOCTYPE p [<!ENTITY lt 'a'>]>", "&#233;"},
};

TEST_EACH(any_number_of_ordinary_entities_is_read, entities)
{
    fixture_language();
    struct outcome outcome =
        harness_run("{ cat <<'END'\n%s<p>\nEND\nyes '%st%s' | head -n 12000; echo '</p>'; } | "
                    "lacis find -l lang --input xml -e été | wc -l",
                    entities[_i].prolog, entities[_i].reference, entities[_i].reference);
    ck_assert_str_eq(outcome.err, "");
    assert_span(span_trim(span_of(outcome.out)), "12000");
}
