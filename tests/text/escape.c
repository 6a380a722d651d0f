#include "text/escape.h"

#include "base/utf8.h"
#include "emit/report/width.h"
#include "harness.h"

static const struct {
    enum escape_style style;
    const char *text, *expected;
} escapes[] = {
    {ESCAPE_TSV, "été\t\\\r\n\"😀", "été\\t\\\\\\r\\n\"😀"},
    {ESCAPE_TSV, "\033[2J \xC2\x9B \xE9t\xE9", "\\x1B[2J \\xC2\\x9B \\xE9t\\xE9"},
    {ESCAPE_CSV, "a,\"b\"", "\"a,\"\"b\"\"\""},
    {ESCAPE_CSV, "=1+1", "\"'=1+1\""},
    {ESCAPE_CSV, " -il", "\"' -il\""},
    {ESCAPE_CSV, "\t@A1", "\"'␉@A1\""},
    {ESCAPE_JSON, "</script>\"\\\n\001", "\"\\u003C/script>\\\"\\\\\\n\\u0001\""},
    {ESCAPE_JSON, "\xE9 \xED\xA0\x80 \xE2\x80\xA8", "\"\\\\xE9 \\\\xED\\\\xA0\\\\x80 \\u2028\""},
    {ESCAPE_XML, "<a b=\"&\">\r\n", "&lt;a b=&quot;&amp;&quot;&gt;&#13;&#10;"},
    {ESCAPE_XML, "\001 \xEF\xBF\xBF \xC2\x85 \xC3", "␁ � &#x0085; \\xC3"},
    {ESCAPE_SCREEN, "\033]0;x\a \xC2\x9B \x7F \xE2\x80\xAE\xE2\x80\xAC’", "␛]0;x␇ � ␡ ��’"},
};

TEST_EACH(special_characters_stay_text, escapes)
{
    struct buffer out = {0};
    escape_add(&out, span_of(escapes[_i].text), escapes[_i].style);
    assert_span(buffer_span(&out), escapes[_i].expected);
    buffer_free(&out);
}

TEST(any_two_bytes_become_clean_utf8_and_come_back_from_tsv)
{
    struct buffer out = {0};
    struct buffer back = {0};
    size_t wrong = 0;
    for (unsigned pair = 0; pair <= UINT16_MAX; pair++) {
        struct span text = {(const char[]){(char)(pair >> 8), (char)(pair & 0xFF)}, 2};
        for (int style = ESCAPE_SCREEN; style >= ESCAPE_TSV; style--) {
            out.size = 0;
            escape_add(&out, text, (enum escape_style)style);
            wrong += utf8_valid_size(buffer_span(&out)) != out.size;
            for (size_t at = 0; at < out.size;) {
                uint32_t character = utf8_next(buffer_span(&out), &at);
                wrong += character < ' ' || (character >= 0x7F && character <= 0x9F);
            }
        }
        back.size = 0;
        wrong +=
            !escape_undo_tsv(&back, buffer_span(&out)) || !span_equals(buffer_span(&back), text);
    }
    ck_assert_uint_eq(wrong, 0);
    buffer_free(&out);
    buffer_free(&back);
}

TEST(white_space_flattens_to_one_space)
{
    struct buffer storage = {0};
    assert_span(escape_flatten(SPAN("\r\n a\t\tb  c\n"), &storage), " a b c ");
    assert_span(escape_flatten(SPAN("a  b"), &storage), "a b");
    buffer_free(&storage);
}

TEST(width_counts_columns_and_keeps_an_accent_with_its_letter)
{
    ck_assert_uint_eq(width_of(SPAN("é猫😀e\xCC\x81")), 6);
    size_t room = 2;
    assert_span(width_take_end(SPAN("e\xCC\x81猫"), &room), "猫");
    room = 2;
    assert_span(width_take_start(SPAN("e\xCC\x81猫"), &room), "e\xCC\x81");
    ck_assert_uint_eq(room, 1);
}

/* A long text is looked at sixteen bytes at a time, and a short one byte by byte. */
TEST(a_character_is_escaped_alike_wherever_it_stands)
{
    static const char *const odd[] = {"\t",   "\\",       "\"",   "<",    ">", "&",
                                      "\x7F", "\xC2\x85", "\xC3", "\xA9", "é", "’"};
    static const char padding[] = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
    static const enum escape_style styles[] = {ESCAPE_TSV, ESCAPE_XML};
    struct buffer alone = {0};
    struct buffer found = {0};
    for (size_t i = 0; i < COUNT_OF(odd) * COUNT_OF(styles); i++) {
        alone.size = 0;
        escape_add(&alone, span_of(odd[i / 2]), styles[i % 2]);
        for (int before = 0; before < 36; before++) {
            int after = before * 7 % 20;
            found.size = 0;
            escape_add(
                &found,
                span_of(harness_format("%.*s%s%.*s", before, padding, odd[i / 2], after, padding)),
                styles[i % 2]);
            ck_assert_str_eq(buffer_string(&found),
                             harness_format("%.*s%s%.*s", before, padding, buffer_string(&alone),
                                            after, padding));
        }
    }
    for (int before = 1; before < 36; before++) {
        assert_span(escape_flatten(span_of(harness_format("%.*s  b", before, padding)), &found),
                    harness_format("%.*s b", before, padding));
    }
    buffer_free(&alone);
    buffer_free(&found);
}
