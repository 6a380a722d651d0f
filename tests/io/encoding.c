#include "io/encoding.h"

#include "harness.h"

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
