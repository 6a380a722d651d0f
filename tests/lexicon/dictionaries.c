#include "harness.h"
#include "lexicon/compress.h"
#include "lexicon/lookup.h"

static const char *const lines[] = {
    "chat,.N:ms",           "chats,chat.N:mp", "chatte,chat.N:fs",
    "Chat,.N+Nom",          "est,être.V:P3s",  "est,.N:ms",
    "porte=clé,.N:ms",      "M\\.,monsieur.N", "a1,a2\\,5.X+u\\+v",
    "au revoir,salut.INTJ", "-,tiret.PONC",    "eaux de vie,eau-de-vie.N",
};

static const struct {
    const char *text, *entries;
} answers[] = {
    {"chats", "chats,chat.N:mp|"},
    {"CHAT", "Chat,.N+Nom|chat,.N:ms|"},
    {"chat", "chat,.N:ms|"},
    {"cha", ""},
    {"est", "est,.N:ms|est,être.V:P3s|"},
    {"Porte-CLÉ", "porte-clé,.N:ms|"},
    {"porte clé", "porte clé,.N:ms|"},
    {"M.", "M\\.,monsieur.N|"},
    {"a1", "a1,a2\\,5.X+u\\+v|"},
    {"au revoir", "au revoir,salut.INTJ|"},
    {"-", "-,tiret.PONC|"},
    {"eaux de vie", "eaux de vie,eau-de-vie.N|"},
};

struct sample {
    struct compressor compressor;
    struct compressed compressed;
    struct alphabet *alphabet;
};

static struct sample make_sample(int variant)
{
    struct sample sample = {.compressor.semitic = variant >= 3, .alphabet = alphabet_unicode()};
    for (size_t i = 0; i < COUNT_OF(lines) * 2; i++) {
        ck_assert_ptr_null(
            compressor_add_line(&sample.compressor, span_of(lines[i % COUNT_OF(lines)])));
    }
    struct error error;
    ck_assert(compressor_finish(&sample.compressor, (enum bin_format)(variant % 3),
                                &sample.compressed, &error));
    return sample;
}

static void free_sample(struct sample *sample)
{
    compressed_free(&sample->compressed);
    compressor_free(&sample->compressor);
    alphabet_free(sample->alphabet);
}

/* How many of the answers are right. */
static size_t score(const struct sample *sample, struct span bin, bool *complained)
{
    struct error error;
    struct dictionary *dictionary = dictionary_borrow("sample", bin, sample->compressed.inf.items,
                                                      sample->compressed.inf.count, &error);
    struct lookup lookup = {.alphabet = sample->alphabet};
    struct buffer out = {0};
    size_t right = 0;
    for (size_t i = 0; dictionary != NULL && i < COUNT_OF(answers); i++) {
        lookup.hits.count = lookup.entries.count = out.size = 0;
        lookup_forms(&lookup, dictionary, span_of(answers[i].text), false);
        for (size_t hit = 0; hit < lookup.hits.count; hit++) {
            lookup_expand(&lookup, dictionary, lookup.hits.items[hit]);
        }
        for (size_t entry = 0; entry < lookup.entries.count; entry++) {
            entry_add_line(&out, &lookup.entries.items[entry]);
            buffer_add_byte(&out, '|');
        }
        right += span_is(buffer_span(&out), answers[i].entries);
    }
    *complained = dictionary == NULL || !lookup_check(&lookup, &error);
    buffer_free(&out);
    lookup_free(&lookup);
    dictionary_free(dictionary);
    return right;
}

TEST_ROUNDS(every_format_gives_its_entries_back, 6)
{
    struct sample sample = make_sample(_i);
    bool complained = false;
    ck_assert_uint_eq(score(&sample, buffer_span(&sample.compressed.bin), &complained),
                      COUNT_OF(answers));
    ck_assert(!complained);
    free_sample(&sample);
}

TEST_ROUNDS(a_dictionary_cut_short_is_right_or_reported, 3)
{
    struct sample sample = make_sample(_i);
    for (size_t size = 0; size < sample.compressed.size; size++) {
        char *start = memory_copy(sample.compressed.bin.data, size);
        bool complained = false;
        size_t right = score(&sample, (struct span){start, size}, &complained);
        ck_assert(complained || right == COUNT_OF(answers));
        free(start);
    }
    free_sample(&sample);
}

static const char *const malformed[] = {"a",     ",b.N",    "a,b",       "a,.",      "a,.N+",
                                        "a,.N:", "a,.N:mm", "a,.N:m:ms", "a,.N+x+x", "a,.N\\"};

TEST_EACH(a_malformed_line_has_a_cause, malformed)
{
    struct compressor compressor = {0};
    ck_assert_ptr_nonnull(compressor_add_line(&compressor, span_of(malformed[_i])));
    compressor_free(&compressor);
}
