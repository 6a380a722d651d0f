/* The expansion of affixes, against libhunspell. */
#include "lexicon/hunspell/paradigm.h"

#include "harness.h"

#ifdef HAVE_HUNSPELL
#include <hunspell.h>

struct expanded {
    struct affix_file affixes;
    struct stem_list stems;
    struct paradigm paradigm;
    struct interner words;
    Hunhandle *hunspell;
};

static void open_both(struct expanded *expanded, const char *base)
{
    const char *affixes = harness_format("%s.aff", base);
    const char *stems = harness_format("%s.dic", base);
    struct error error = {0};
    struct warnings quiet = {0};
    ck_assert_msg(affix_file_read(&expanded->affixes, affixes, &quiet, &error) &&
                      stem_list_read(&expanded->stems, stems, &expanded->affixes, &quiet, &error),
                  "%s", error.message);
    expanded->hunspell = Hunspell_create(affixes, stems);
}

static void close_both(struct expanded *expanded)
{
    Hunspell_destroy(expanded->hunspell);
    interner_free(&expanded->words);
    paradigm_free(&expanded->paradigm);
    stem_list_free(&expanded->stems);
    affix_file_free(&expanded->affixes);
}

static void add_words_of(struct expanded *expanded, const struct stem *stem)
{
    paradigm_expand(&expanded->paradigm, &expanded->affixes, stem);
    for (size_t i = 0; i < expanded->paradigm.words.count; i++) {
        interner_add(&expanded->words, expanded->paradigm.words.items[i].form);
    }
}

/* Written over three letters, so that every short word can be tried. */
static const struct {
    const char *affixes, *stems;
} small[] = {
    /* Conditions, stripping, and affixes that do not cross. */
    {"PFX P Y 2\nPFX P 0 c [^c]\nPFX P a bb a.[bé]\nPFX Q N 1\nPFX Q 0 é .\n"
     "SFX S Y 3\nSFX S b éé [^é]b\nSFX S 0 c [aé]\nSFX S ab c ab\nSFX T N 1\nSFX T 0 bb .\n",
     "aab/PQST\nab/PS\nca/PS\néb/ST\nacé/PS\n"},
    /* Two suffixes, and affixes that bring one another. */
    {"PFX P Y 1\nPFX P 0 c/U .\nPFX Q Y 1\nPFX Q 0 é .\nSFX S Y 1\nSFX S 0 b/TQ .\n"
     "SFX T Y 1\nSFX T b éa b\nSFX U Y 1\nSFX U 0 cc .\n",
     "a/PS\nbb/S\né/P\n"},
    {"FLAG long\nNEEDAFFIX ()\nFULLSTRIP\nPFX Pa Y 2\nPFX Pa 0 c .\nPFX Pa 0 é/() .\n"
     "SFX Sa Y 2\nSFX Sa 0 b/()Sb .\nSFX Sa aa bc aa\nSFX Sb Y 1\nSFX Sb 0 a .\n",
     "aa/()PaSa\nba/Sa\n"},
    {"FLAG num\nCIRCUMFIX 7\nONLYINCOMPOUND 300\nPFX 1 Y 1\nPFX 1 0 cc/7 .\n"
     "SFX 20 Y 3\nSFX 20 0 b .\nSFX 20 0 é/1,7 .\nSFX 20 0 c/300 .\n",
     "a/20\nbb/20,300\n"},
    {"AF 2\nAF PS # 1\nAF S # 2\nPFX P Y 1\nPFX P 0 c .\nSFX S Y 1\nSFX S 0 é/2 .\n",
     "aa/1\nb/2\n"},
    {"FLAG UTF-8\nSFX é Y 1\nSFX é 0 b .\nSFX è Y 1\nSFX è 0 c .\n", "a/é\nb/èé\n"},
};

TEST_EACH(the_words_are_exactly_those_that_hunspell_accepts, small)
{
    static const char *const letters[] = {"", "a", "b", "c", "é"};
    enum { WORDS = 5 * 5 * 5 * 5 * 5 * 5 }; /* of up to six letters */
    harness_write("small.aff", harness_format("SET UTF-8\n%s", small[_i].affixes));
    harness_write("small.dic", harness_format("9\n%s", small[_i].stems));
    struct expanded expanded = {0};
    open_both(&expanded, "small");
    for (size_t i = 0; i < expanded.stems.stems.count; i++) {
        add_words_of(&expanded, &expanded.stems.stems.items[i]);
    }
    ck_assert_uint_gt(interner_count(&expanded.words), expanded.stems.stems.count);
    struct buffer word = {0};
    for (size_t number = 1; number < WORDS; number++) {
        word.size = 0;
        for (size_t rest = number; rest > 0; rest /= COUNT_OF(letters)) {
            buffer_add_string(&word, letters[rest % COUNT_OF(letters)]);
        }
        bool made = interner_find(&expanded.words, buffer_span(&word)) != NONE;
        if (made != (Hunspell_spell(expanded.hunspell, buffer_string(&word)) != 0)) {
            ck_abort_msg("%s is %s", word.data, made ? "ours alone" : "Hunspell's alone");
        }
    }
    buffer_free(&word);
    close_both(&expanded);
}

/* Whatever Hunspell makes of the stem with any suffix of the file, we have made too. */
static void try_every_suffix(struct expanded *expanded, const struct stem *stem)
{
    struct buffer word = {0};
    for (size_t flag = 0; flag < expanded->affixes.classes.count; flag++) {
        const affix_vector *suffixes = &expanded->affixes.classes.items[flag].suffixes;
        for (size_t i = 0; i < suffixes->count; i++) {
            const struct affix *suffix = &suffixes->items[i];
            size_t kept = stem->text.size - suffix->strip.size;
            if (suffix->strip.size > stem->text.size ||
                !span_equals(span_from(stem->text, kept), suffix->strip)) {
                continue;
            }
            word.size = 0;
            buffer_add(&word, span_slice(stem->text, 0, kept));
            buffer_add(&word, suffix->text);
            if (interner_find(&expanded->words, buffer_span(&word)) != NONE) {
                continue;
            }
            char **found = NULL;
            int count = Hunspell_stem(expanded->hunspell, &found, buffer_string(&word));
            for (int rank = 0; rank < count; rank++) {
                ck_assert_msg(!span_is(stem->text, found[rank]), "%s is missing", word.data);
            }
            Hunspell_free_list(expanded->hunspell, &found, count);
        }
    }
    buffer_free(&word);
}

TEST(a_sample_of_the_french_dictionary_agrees_with_hunspell)
{
    enum { STEP = 397 };
    struct expanded expanded = {0};
    open_both(&expanded,
              harness_keep(span_trim(harness_read_bytes(harness_built("dicollecte.stamp")))));
    const struct stem *stems = expanded.stems.stems.items;
    for (size_t i = STEP; i + 8 < expanded.stems.stems.count; i += STEP) {
        /* Homonyms follow one another. */
        for (size_t near = i - 8; near <= i + 8; near++) {
            if (span_equals(stems[near].text, stems[i].text)) {
                add_words_of(&expanded, &stems[near]);
            }
        }
        /* Hunspell also tries a capital as a small letter. */
        if (stems[i].text.data[0] >= 'a') {
            try_every_suffix(&expanded, &stems[i]);
        }
    }
    ck_assert_uint_gt(interner_count(&expanded.words), 5000);
    for (uint32_t i = 0; i < interner_count(&expanded.words); i++) {
        if (Hunspell_spell(expanded.hunspell, interner_text(&expanded.words, i).data) == 0) {
            ck_abort_msg("%s is ours alone", interner_text(&expanded.words, i).data);
        }
    }
    close_both(&expanded);
}
#endif
