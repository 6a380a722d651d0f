/* Old spellings, OCR, and words cut at the end of a line. */
#include "support/fixture.h"

static const struct {
    const char *flags, *expression, *text, *found;
} spellings[] = {
    {"", "est", "eſt eﬆ", "eſt|eﬆ"},
    {"", "chat", "ch\u00AD\r\n  at ch\u00AD\n\nat", "ch\u00AD at"},
    {"", "chat", "ch-\nat", ""},
    {"--dehyphenate", "chat+chaton", "ch- \n at cha-\nton ch-at", "ch- at"},
    {"--dehyphenate", "<A>", "grand-\npère", "grand- père"},
    {"", "<N>", "ete Éte", ""},
    {"--ignore-accents", "<N>", "ete ÈTÉ chât pómme de terre", "ete|ÈTÉ|chât|pómme de terre"},
    {"--ignore-accents", "Été", "ete Ete", "Ete"},
    /* The dictionaries decide, whether the grammar needs them or not. */
    {"--input xml", "chat+chasteau", "<p>ch-<lb break='no'/>at chas-<lb break='no'/>teau</p>",
     "ch-at|chas-teau"},
    {"--input xml", "grand-père+dort-le+Jean-Paul",
     "<p>grand-<lb break='no'/>père dort-<lb break='no'/>le Jean-<lb break='no'/>Paul</p>",
     "grand-père|dort-le|Jean-Paul"},
    {"--input xml --dehyphenate", "chat", "<p>ch-\n<lb/>\nat</p>", "ch- at"},
};

TEST_EACH(a_word_is_found_however_it_was_printed, spellings)
{
    fixture_language();
    harness_write("more.dic", "grand-père,.A\n");
    harness_write("t.txt", spellings[_i].text);
    struct outcome outcome =
        harness_run("lacis find -l lang -d more.dic %s -e '%s' t.txt | cut -f6 | paste -sd'|'",
                    spellings[_i].flags, spellings[_i].expression);
    ck_assert_str_eq(outcome.out, harness_format("%s\n", spellings[_i].found));
}
