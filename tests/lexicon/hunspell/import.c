/* lacis import. */
#include "harness.h"

#define AFFIXES                                                                                    \
    "FORBIDDENWORD !\nNEEDAFFIX ?\nPFX R Y 1\nPFX R 0 re .\nPFX L Y 1\nPFX L 0 l' . dp:le\n"       \
    "SFX S Y 2\nSFX S 0 0 . is:sg\nSFX S 0 s . is:pl\n"                                            \
    "SFX K Y 2\nSFX K er ed er is:past is:sg\nSFX K er eds er is:past is:pl\n"
#define TAGS                                                                                       \
    "[skip]\ndp:*\n[entries]\nN po:noun\nV po:verb*\nA:s is:past\nDET po:det\n[closed DET]\n"      \
    "[traits V]\nt po:verb?t\n[inflections N]\nm !g:f\nf g:[fe]\n"                                 \
    "[inflections N A V]\ns is:sg\np is:pl\n[lemmas]\nour or\n"

static const struct {
    const char *stems, *more, *flags, *entries;
} imports[] = {
    {"ami/SL? po:noun g:e", "", "", "ami,.N:ms:fs\namis,ami.N:mp:fp\n"},
    {"tagger/K? po:verb_t", "", "",
     "tagged,tagger.V+t:s\ntagged,.A:s\ntaggeds,tagger.V+t:p\ntaggeds,tagged.A:p\n"},
    {"do/R po:verb", "", "", "do,.V\nredo,.V\n"},
    {"mice\tpo:noun is:pl st:mouse", "", "", "mice,mouse.N:mp\n"},
    {"color po:noun", "", "", "color,colour.N:m\n"},
    {"ox/S? po:noun\noxs/!", "", "", "ox,.N:ms\n"},
    {"a\\/b c.d po:noun", "", "", "a/b c\\.d,.N:m\n"},
    {"œuf po:noun", "", "", "œuf,.N:m\noeuf,œuf.N:m\n"},
    {"garde/S? po:noun g:e", "garde,.N+Hum:ms", "--add more.dic",
     "garde,.N:fs\ngarde,.N+Hum:ms\ngardes,garde.N:mp:fp\n"},
    {"go po:verb_t", "go,.V", "--add more.dic", "go,.V+t\n"},
    {"la po:det po:noun", "la,le.DET:fs", "--add more.dic", "la,.N:m\nla,le.DET:fs\n"},
    {"la po:det po:noun", "/ a note\nla,.N", "--remove more.dic", "la,.DET\n"},
};

static void write_dictionary(const char *affixes, const char *stems, const char *tags)
{
    harness_write("h.aff", affixes);
    harness_write("h.dic", harness_format("2\n%s\n", stems));
    harness_write("tags.txt", tags);
}

TEST_EACH(fields_become_codes, imports)
{
    write_dictionary(AFFIXES, imports[_i].stems, TAGS);
    harness_write("more.dic", imports[_i].more);
    struct outcome outcome =
        harness_run("lacis import h.dic --tags tags.txt %s", imports[_i].flags);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_str_eq(outcome.out, imports[_i].entries);
}

TEST(the_name_of_the_result_chooses_its_format)
{
    write_dictionary(AFFIXES, "zorg/S? po:noun", TAGS);
    ck_assert_str_eq(harness_run("for made in made.dic made.bin; do lacis import h --tags tags.txt "
                                 "-o $made && lacis lookup -d $made zorgs; done")
                         .out,
                     "zorgs,zorg.N:mp\nzorgs,zorg.N:mp\n");
}

TEST(the_french_table_is_the_default)
{
    write_dictionary("", "zorg po:nom is:fem is:inv", "");
    ck_assert_str_eq(harness_run("lacis import h.aff").out, "zorg,.N:fs:fp\n");
}

TEST(both_files_are_in_the_encoding_that_set_names_and_may_use_aliases)
{
    write_dictionary("SET ISO8859-2\r\nAM 2\r\nAM po:noun\r\nAM is:pl\r\nSFX S Y 1\r\n"
                     "SFX S 0 \xb3 . 2\r\n",
                     "\xbf/S\t1", TAGS);
    ck_assert_str_eq(harness_run("lacis import h.dic --tags tags.txt").out, "ż,.N:m\nżł,ż.N:mp\n");
}

static const struct {
    const char *affixes, *stems, *tags, *flags;
    int status;
    const char *message;
} faults[] = {
    {"SFX S Y 2\nSFX S 0 s .\nTRY a\n", "a", TAGS, "", 2, "h.aff:3: there are fewer SFX lines"},
    {"SFX S Y 1\nSFX T 0 s .\n", "a", TAGS, "", 2, "h.aff:2: expected the flag S"},
    {"SFX S Y 1\nSFX S 0 s [ab\n", "a", TAGS, "", 2, "h.aff:2: a bracket"},
    {"SET klingon\n", "a", TAGS, "", 2, "h.aff:1: unknown encoding 'klingon'"},
    {"COMPLEXPREFIXES\n", "a", TAGS, "", 2, "COMPLEXPREFIXES is not supported"},
    {"AF 1\nAF S\n", "a/2", TAGS, "", 2, "h.dic:2: there is no AF line number 2"},
    {"", "cat", TAGS, "", 2, "gives no word an entry; the first is 'cat'"},
    {"", "a po:noun", "N po:noun", "", 2, "tags.txt:1: expected a heading"},
    {"", "a po:noun", "[entries]\nN\n", "", 2, "tags.txt:2: expected one DELA code"},
    {"", "a po:noun", "[traits]\n", "", 2, "tags.txt:1: [traits] needs categories"},
    {"", "a po:noun", TAGS "[inflections N]\nm po:*\n", "", 2, "repeats a character, in N:mm"},
    {"", "a po:noun", TAGS, "--add tags.txt", 2, "tags.txt:1: "},
    {"", "a po:noun", TAGS, "-o a.txt", 2, "must end in .dic or .bin"},
    {"", "a po:noun", TAGS, "-o h.dic", 2, "would replace this input"},
    {"", "a po:noun\nb po:new", TAGS, "", 0,
     "of 1 words, which are left out; the first is 'b po:new'"},
    {"COMPOUNDFLAG C\n", "a po:noun", TAGS, "", 0, "COMPOUND rules make are left out"},
};

TEST_EACH(what_is_wrong_or_left_out_is_said, faults)
{
    write_dictionary(faults[_i].affixes, faults[_i].stems, faults[_i].tags);
    struct outcome outcome = harness_run("lacis import h --tags tags.txt %s", faults[_i].flags);
    assert_contains(outcome.err, faults[_i].message);
    ck_assert_int_eq(outcome.status, faults[_i].status);
}
