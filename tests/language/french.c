/* The default French and the example grammars, as the build makes them. */
#include "harness.h"
#include "lexicon/entry.h"

static const char *const entries[] = {
    "plaçons,placer.V:P1p:Y1p",
    "mangions,manger.V:I1p:S1p",
    "achèterai,acheter.V:F1s",
    "jettent,jeter.V:P3p:S3p",
    "enverra,envoyer.V:F3s",
    "vînmes,venir.V:J1p",
    "bâtissait,bâtir.V:I3s",
    "naquit,naître.V:J3s",
    "connu,connaître.V:Kms",
    "chevaux,cheval.N+Anl:mp",
    "eaux,eau.N:fp",
    "cous,cou.N:mp",
    "coeurs,cœur.N:mp",
    "inquiète,inquiet.A:fs",
    "meilleure,meilleur.A+Ante:fs",
    "parce qu',parce que.CONJS",
    "hui,.X",
    "pommes de terre,pomme de terre.N:fp",
};

TEST_EACH(lemmas_inflect_by_their_class, entries)
{
    assert_contains(harness_read(harness_built("share/lacis/fr/Dela/french.dic")),
                    harness_format("\n%s\n", entries[_i]));
}

static const struct {
    const char *word, *entries;
} readings[] = {
    {"varlopes", "varlopes,varloper.V+t:P2s:S2s\nvarlopes,varlope.N:fp\n"},
    {"sœurs", "soeurs,soeur.N+Hum:fp\n"},
    {"parut", "parut,paraître.V+i+Cop:J3s\n"},
    {"élevées", "élevées,élever.V+t+ti+se:Kfp\nélevées,élevé.A:fp\n"},
    {"kilogrammes", "kilogrammes,kilogramme.N:mp\n"},
    {"celles", "celles,celui.PRO+Pdem:fp\n"},
    {"est", "est,être.V+i+Aux+Cop:P3s\n"},
    {"son", "son,.DET+Dposs:ms:fs\n"},
    {"à moins qu'", "à moins qu',à moins que.CONJS\n"},
};

TEST_EACH(the_full_lexicon_says_each_thing_once, readings)
{
    ck_assert_str_eq(harness_run("lacis lookup \"%s\"", readings[_i].word).out,
                     readings[_i].entries);
}

TEST(the_rare_readings_can_be_had_back)
{
    assert_contains(
        harness_run("lacis lookup -d '%s' son", harness_built("share/lacis/fr/Dela/rare.dic")).out,
        "son,.N:ms\n");
}

static bool has_codes(struct span codes, struct span traits, struct span inflection)
{
    for (struct span trait; codes_next(&traits, "+", &trait);) {
        if (!codes_have_trait(codes, trait)) {
            return false;
        }
    }
    struct span inflections = codes_inflections(codes);
    bool found = inflection.size == 0;
    for (struct span own; !found && codes_next(&inflections, ":", &own);) {
        found = span_equals(own, inflection);
    }
    return found;
}

/* The lines of one form follow one another in `all`. */
static bool has_reading(struct span all, const struct entry *listed, struct span inflection)
{
    struct arena arena = {0};
    struct entry entry;
    bool found = false;
    struct lines lines = {.rest = all};
    for (struct span line; !found && lines_next(&lines, &line) &&
                           entry_parse(line, &arena, &entry) == NULL &&
                           span_equals(entry.form, listed->form);) {
        found = span_equals(entry.lemma, listed->lemma) &&
                has_codes(entry.codes, codes_traits(listed->codes), inflection);
    }
    arena_free(&arena);
    return found;
}

TEST(the_full_lexicon_keeps_every_reading_of_our_lists)
{
    const char *listed = harness_built("share/lacis/fr/Dela/french.dic");
    harness_run("lacis-unitex Uncompress -q utf8-no-bom '%s' -o all.dic && "
                "awk -F , 'NR == FNR { listed[$1]; next } $1 in listed' '%s' all.dic >some.dic",
                harness_built("share/lacis/fr/Dela/french.bin"), listed);
    struct interner forms = {0};
    VECTOR(struct span) starts = {0};
    struct lines lines = {.rest = harness_read_bytes("some.dic")};
    struct span line;
    for (struct span rest = lines.rest; lines_next(&lines, &line); rest = lines.rest) {
        if (interner_add(&forms, span_take_field(&line, ',')) == starts.count) {
            vector_push(&starts, rest);
        }
    }
    struct arena arena = {0};
    for (lines = (struct lines){.rest = harness_read_bytes(listed)}; lines_next(&lines, &line);) {
        struct entry entry;
        uint32_t form =
            entry_parse(line, &arena, &entry) == NULL ? interner_find(&forms, entry.form) : NONE;
        struct span inflections = codes_inflections(entry.codes);
        struct span inflection = {0};
        do {
            codes_next(&inflections, ":", &inflection);
            if (form >= starts.count || !has_reading(starts.items[form], &entry, inflection)) {
                ck_abort_msg("lost: %.*s", SPAN_ARGUMENTS(line));
            }
        } while (inflections.size > 0);
    }
    ck_assert_uint_gt(lines.number, 10000);
    arena_free(&arena);
    interner_free(&forms);
    vector_free(&starts);
}

TEST(a_folder_warns_of_its_dictionaries_only_when_a_mask_opens_them)
{
    harness_write("small/Alphabet.txt", "Aa\n");
    harness_write("small/Dela/warning.txt", "few words here\n");
    harness_write("text", "a");
    ck_assert_str_eq(harness_run("lacis find -l small -e a text").err, "");
    assert_contains(harness_run("lacis find -l small -e '<DIC>' text").err,
                    "warning: few words here\n");
}

TEST(the_example_grammars_read_elided_words_as_the_dela_lists_them)
{
    harness_write("dela/Alphabet.txt", harness_read(harness_source("corpora/fr/Alphabet.txt")));
    harness_write("dela.dic", "l,le.DET:ms:fs\nhomme,.N:ms\na,avoir.V:P3s\nquitté,quitter.V:Kms\n"
                              "église,.N:fs\npas,.ADV\n");
    harness_write("text", "L'homme n'a pas quitté l'église");
    ck_assert_str_eq(harness_run("lacis tag -l dela -d dela.dic -f text '%s' text",
                                 harness_built("fst2/verbs.fst2"))
                         .out,
                     "<subject>L'homme</subject> <verb lemma=\"quitter\">n'a pas quitté</verb> "
                     "<object>l'église</object>");
}

TEST(the_lexicon_has_every_word_of_the_sample_and_the_tables)
{
    struct outcome unknown =
        harness_run("{ cat '%s'; tail -qn +2 '%s' '%s' | cut -f 1,2; echo zorglub; } | "
                    "lacis tag -e '<!DIC>' | grep -o '<match[^/]*'",
                    harness_source("corpora/phare.txt"), harness_source("fst2/verbs.tsv"),
                    harness_source("fst2/idioms.tsv"));
    ck_assert_str_eq(unknown.out, "<match>zorglub<\n");
}

static const struct {
    const char *grammar, *text, *tagged;
} sentences[] = {
    {"dates", "le 1er mai 1900, en mars", "le <date>1er mai 1900</date>, en mars"},
    {"noun-phrases", "voici l'autre jeune chat noir", "voici <np>l'autre jeune chat noir</np>"},
    {"noun-phrases", "Il voit M. Morel. Jeanne dort.",
     "Il voit <np>M. Morel</np>. <np>Jeanne</np> dort."},
    {"idioms", "Ne vendez surtout pas la mèche",
     "Ne <idiom gloss=\"tell a secret\">vendez surtout pas la mèche</idiom>"},
    {"verbs", "J'obéis au roi",
     "<subject>J'</subject><verb lemma=\"obéir\">obéis</verb> <oblique>au roi</oblique>"},
    {"verbs", "Elle a arrivé", "Elle a arrivé"},
};

TEST_EACH(the_example_grammars_tag, sentences)
{
    harness_write("text", sentences[_i].text);
    const char *grammar = harness_built(harness_format("fst2/%s.fst2", sentences[_i].grammar));
    ck_assert_str_eq(harness_run("lacis tag --format text '%s' text", grammar).out,
                     sentences[_i].tagged);
}

TEST(the_demo_shows_tagged_xml_and_a_concordance)
{
    struct outcome demo = harness_run("'%s' '%s' '%s'", harness_source("examples/demo"),
                                      harness_built("."), harness_source("."));
    ck_assert_int_eq(demo.status, 0);
    assert_contains(demo.out, "<object>la gare</object>");
    assert_contains(demo.out, "<idiom gloss=\"leave\">mis les voiles</idiom>");
    assert_contains(demo.out, "broyer du noir");
    assert_contains(demo.out, "<oblique>au marin</oblique></clause>");
}
