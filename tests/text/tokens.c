#include "text/tokens.h"
#include "harness.h"
#include "lexicon/entry.h"
#include "text/normalise.h"

/* The tokens with a bar after each, taken `enough` bytes at a time. */
static const char *cut(struct span text, bool by_character, size_t enough)
{
    struct alphabet *alphabet = alphabet_unicode();
    struct vocabulary vocabulary = {0};
    struct tokeniser tokeniser = {alphabet, &vocabulary, by_character, entry_is_tag, false};
    id_vector types = {0};
    while (text.size > 0) {
        text = span_from(text, tokenise_some(&tokeniser, text, enough, &types, NULL));
    }
    struct buffer out = {0};
    for (size_t i = 0; i < types.count; i++) {
        struct span token = vocabulary_text(&vocabulary, types.items[i]);
        ck_assert_uint_eq(vocabulary_add(&vocabulary, token), types.items[i]);
        buffer_add(&out, token);
        buffer_add_byte(&out, '|');
    }
    const char *kept = harness_keep(buffer_span(&out));
    buffer_free(&out);
    vector_free(&types);
    vocabulary_free(&vocabulary);
    alphabet_free(alphabet);
    return kept;
}

static const struct {
    const char *text;
    bool by_character;
    const char *tokens;
} cuts[] = {
    {"", false, ""},
    {"L'été 12", false, "L|'|été| |1|2|"},
    {"a \r\n\t b\n", false, "a| |b| |"},
    {"abcdefgh abcdefghi abcdefgh.", false, "abcdefgh| |abcdefghi| |abcdefgh|.|"},
    {"a{S}{x y,.N}{STOP}{z}", false, "a|{S}|{x y,.N}|{STOP}|{|z|}|"},
    {"{a\\}b,.N}", false, "{a\\}b,.N}|"},
    {"a😀b…", false, "a|😀|b|…|"},
    {"été{S}", true, "é|t|é|{S}|"},
};

TEST_EACH(a_text_is_cut_into_tokens, cuts)
{
    ck_assert_str_eq(cut(span_of(cuts[_i].text), cuts[_i].by_character, SIZE_MAX), cuts[_i].tokens);
}

TEST(tokens_do_not_depend_on_where_blocks_end)
{
    struct buffer text = {0};
    struct buffer expected = {0};
    for (int i = 0; i < 3000; i++) {
        buffer_add_string(&text, "déjà  {a b,.N}");
        buffer_add_string(&expected, "déjà| |{a b,.N}|");
        for (int letter = 0; letter < (i == 7 ? 9000 : 1 + i % 11); letter++) {
            buffer_add_string(&text, "é");
            buffer_add_string(&expected, "é");
        }
        buffer_add_string(&text, ",");
        buffer_add_string(&expected, "|,|");
    }
    ck_assert(span_is(buffer_span(&expected), cut(buffer_span(&text), false, SIZE_MAX)));
    ck_assert(span_is(buffer_span(&expected), cut(buffer_span(&text), false, 1)));
    buffer_free(&text);
    buffer_free(&expected);
}

static const struct {
    enum spacing spacing;
    const char *text, *normal;
} normal_forms[] = {
    {SPACING_RUNS, "a \t b \r\n\n c\xC2\xA0", "a b\nc "},
    {SPACING_ONE_LINE, "a\r\nb", "a b"},
    {SPACING_LINE_ENDS, "a  \r\n\rb", "a  \n\nb"},
    {SPACING_UNTOUCHED, "a  \r\n", "a  \r\n"},
    {SPACING_RUNS, "{x} {S} {œ  x,.N} {", "[x] {S} {œ  x,.N} ["},
    {SPACING_RUNS, "œ x xx xxx", "oe y z zy"},
};

static void normalise(const struct normaliser *normaliser, struct span text, struct buffer *out)
{
    struct normal_scan scan = {text, 0, text.size};
    size_t copied = 0;
    for (struct normal_edit edit; normalise_next(normaliser, &scan, &edit); copied = edit.to) {
        buffer_add(out, span_slice(text, copied, edit.from));
        buffer_add(out, edit.text);
    }
    buffer_add(out, span_from(text, copied));
}

TEST_EACH(tags_come_before_the_longest_rule_and_white_space, normal_forms)
{
    struct normaliser *normaliser =
        normaliser_new(&(struct normal_options){normal_forms[_i].spacing, false, entry_is_tag});
    harness_write("Norm.txt", _i == 5 ? "œ\toe\r\nx\ty\nno tab\nxx\tz\nx\tw\n" : "œ\toe");
    struct error error;
    ck_assert(normaliser_read_rules(normaliser, "Norm.txt", &(struct decoding){0}, &error));
    struct buffer out = {0};
    normalise(normaliser, span_of(normal_forms[_i].text), &out);
    assert_span(buffer_span(&out), normal_forms[_i].normal);
    buffer_free(&out);
    normaliser_free(normaliser);
}

/* A short text is cut character by character, and a long one with vector instructions. */
TEST_ROUNDS(a_long_text_is_cut_as_its_parts_are, 2)
{
    static const char *const parts[] = {"a", "Zz", "é", "ж", "漢", "𐐀", "😀", "…",   "×",
                                        " ", "\n", "1", "'", "@",  "[", "`", "{S}", "{"};
    struct buffer text = {0};
    struct buffer expected = {0};
    uint64_t state = 1;
    for (int line = 0; line < 400; line++) {
        size_t start = text.size;
        while (text.size - start < 100) {
            state = hash_combine(state, 1);
            buffer_add_string(&text, parts[(state >> 32) % (COUNT_OF(parts) - (line % 4 ? 2 : 0))]);
        }
        buffer_add_byte(&text, '.');
        buffer_add_string(&expected, cut(span_from(buffer_span(&text), start), _i == 1, SIZE_MAX));
    }
    ck_assert(span_is(buffer_span(&expected), cut(buffer_span(&text), _i == 1, SIZE_MAX)));
    buffer_free(&text);
    buffer_free(&expected);
}
