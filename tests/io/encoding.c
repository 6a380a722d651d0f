#include "io/encoding.h"

#include "harness.h"
#include "io/decoder.h"

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static const struct span spellings[] = {
    BYTES("été à 1 €\n"),
    BYTES("\xEF\xBB\xBFété à 1 €\n"),
    BYTES("\xE9t\xE9 \xE0 1 \x80\n"),
    BYTES("\xFF\xFE\xE9\0t\0\xE9\0 \0\xE0\0 \0001\0 \0\xAC\x20\n\0"),
    BYTES("\xE9\0t\0\xE9\0 \0\xE0\0 \0001\0 \0\xAC\x20\n\0"),
    BYTES("\xFE\xFF\0\xE9\0t\0\xE9\0 \0\xE0\0 \0001\0 \x20\xAC\0\n"),
    BYTES("e\xCC\x81te\xCC\x81 a\xCC\x80 1 €\n"),
};

TEST_EACH(every_usual_encoding_gives_the_same_text, spellings)
{
    struct buffer storage = {0};
    struct span text;
    struct error error;
    ck_assert(encoding_decode(spellings[_i], "f", &(struct decoding){.compose = true}, &storage,
                              &text, &error));
    assert_span(text, "été à 1 €\n");
    buffer_free(&storage);
}

TEST(mixed_encodings_are_refused_with_the_line)
{
    struct buffer storage = {0};
    struct span text;
    struct error error;
    ck_assert(!encoding_decode(SPAN("été\n\xE9t\xE9"), "f", &(struct decoding){0}, &storage, &text,
                               &error));
    assert_contains(error.message, "f:2: not UTF-8");
}

TEST(utf16_carries_characters_beyond_sixteen_bits)
{
    struct buffer bytes = {0};
    struct buffer storage = {0};
    encoding_add_utf16(&bytes,
                       SPAN("\xEF\xBB\xBF"
                            "a😀"),
                       ENCODING_UTF16BE);
    ck_assert_uint_eq(bytes.size, 8);
    struct span text;
    struct error error;
    ck_assert(
        encoding_decode(buffer_span(&bytes), "f", &(struct decoding){0}, &storage, &text, &error));
    assert_span(text, "a😀");
    buffer_free(&bytes);
    buffer_free(&storage);
}

#define MIXED "un caf\xC3\xA9\nun caf\xE9\n"

static const struct {
    const char *named, *declared;
    struct span bytes;
    const char *document, *other; /* the reading of any other file, where it differs */
} readings[] = {
    {"ISO-8859-1", NULL, BYTES("caf\xC3\xA9"), "cafÃ©", "café"},
    {"ISO-8859-1", NULL, BYTES("CHANT\xC9\xA0!"), "CHANTÉ\u00A0!", NULL},
    {"ISO-8859-1", NULL, BYTES("CHANT\xC9\xA0!\n\xE9t\xE9"), "CHANTÉ\u00A0!\nété", NULL},
    {NULL, NULL, BYTES("CHANT\xC9\xA0!\n\xE9t\xE9"), "CHANTÉ\u00A0!\nété", NULL},
    {"ISO-8859-1", "utf-8", BYTES("caf\xC3\xA9"), "café", NULL},
    {"ISO-8859-1", NULL, BYTES("\xEF\xBB\xBF\xC9\xA0"), "ɠ", NULL},
    {NULL, "GBK", BYTES("\xC3\xA9"), "茅", "é"},
    {NULL, "UTF-16", BYTES("caf\xC3\xA9"), "café", NULL},
    {"ISO-2022-JP", NULL, BYTES("\x1B$BG-\x1B(B chat"), "猫 chat", NULL},
    {"UTF-16LE", NULL, BYTES("chat"), "档瑡", "chat"},
    {"UTF-16", NULL, BYTES("c\0h\0a\0t\0"), "chat", NULL},
    {"windows-1252", NULL, BYTES(MIXED MIXED), "un café\nun café\nun café\nun café\n", NULL},
    {"windows-1252", NULL, BYTES("\xC3\xA9t\xC3\xA9 \xE9t\xE9"), "été été", NULL},
    {NULL, NULL, BYTES("\xE9t\xE9\n\xC3\xA9t\xC3\xA9"), "été\nété", NULL},
    {NULL, NULL, BYTES("\xFF\xFE\0\0\xE9\0\0\0"), "é", NULL},
    {NULL, NULL, BYTES("\0\0\0\xE9\0\0\0t"), "ét", NULL},
    {NULL, NULL, BYTES("le chat\x01 dort"), "le chat\x01 dort", NULL},
    {NULL, NULL, BYTES("le caf\xE9\x01 fume."), "le café\x01 fume.", NULL},
};

/* The first block tells the encoding, and the others are as small as can be. */
static const char *decode_document(struct decoder *decoder, struct span bytes, size_t first)
{
    struct buffer block = {0};
    struct buffer text = {0};
    struct error error = {0};
    for (size_t at = 0, size = first; at < bytes.size; at += size, size = 1) {
        buffer_add(&block, span_slice(bytes, at, at + size));
        ck_assert_msg(decoder_run(decoder, &block, at + size == bytes.size, &text, &error), "%s",
                      error.message);
    }
    const char *result = harness_keep(buffer_span(&text));
    decoder_free(decoder);
    buffer_free(&block);
    buffer_free(&text);
    return result;
}

TEST_EACH(a_named_encoding_is_obeyed_and_garbles_no_utf8_beside_it, readings)
{
    struct decoding decoding = {.encoding = readings[_i].named};
    struct decoder decoder = {
        .name = "f", .decoding = &decoding, .document = true, .declared = readings[_i].declared};
    struct span bytes = readings[_i].bytes;
    ck_assert_str_eq(decode_document(&decoder, bytes, bytes.size), readings[_i].document);
    struct buffer storage = {0};
    struct span text;
    struct error error;
    ck_assert(encoding_decode(bytes, "f", &decoding, &storage, &text, &error));
    assert_span(text, readings[_i].other != NULL ? readings[_i].other : readings[_i].document);
    buffer_free(&storage);
}

TEST(the_good_part_may_be_longer_than_a_block)
{
    struct decoder decoder = {
        .name = "f", .decoding = &(struct decoding){.encoding = "latin1"}, .document = true};
    ck_assert_str_eq(decode_document(&decoder, SPAN("a\n\xC3\xA9\n" MIXED), 1),
                     "a\né\nun café\nun café\n");
}

static const char *const scripts[] = {
    "Кошкаспала",
    "Η γάτα κοιμάται",
    "猫在沙发上睡觉。它很累。",
    "ねこがソファーで寝ている。",
    "고양이가 소파에서 잔다",
    "القطةنائمة",
    "बिल्ली सो रही है",
    "แมวนอนหลับ",
    "le chat 😀 dort",
};

TEST_EACH(utf16_without_a_mark_is_told_in_any_script, scripts)
{
    for (enum encoding order = ENCODING_UTF16LE; order <= ENCODING_UTF16BE; order++) {
        struct buffer bytes = {0};
        encoding_add_utf16(&bytes, span_of(scripts[_i]), order);
        struct decoder decoder = {.name = "f", .decoding = &(struct decoding){0}, .document = true};
        ck_assert_str_eq(decode_document(&decoder, buffer_span(&bytes), bytes.size - 6),
                         scripts[_i]);
        buffer_free(&bytes);
    }
}
