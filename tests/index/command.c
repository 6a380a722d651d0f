/* `lacis index`, and what a search makes of an index that is old, damaged or moved. */
#include "support/fixture.h"

#include "index/store/format.h"

static const char *succeed(const char *command)
{
    struct outcome outcome = harness_run("%s", command);
    ck_assert_msg(outcome.status == 0 && outcome.err[0] == '\0', "%s: %s", command, outcome.err);
    return outcome.out;
}

static void make_corpus(void)
{
    fixture_language();
    harness_write("corpus/a.txt", "Le chat dort. Le chien auquel l’été\r\nplaît.\n");
    harness_write("corpus/b.xml", "<TEI><text><p>le <hi>chat</hi><note>le chien</note> dort</p>"
                                  "<l>et le chien</l></text></TEI>");
    harness_write("corpus/c.jsonl", "{\"text\": \"le\\nchat\", \"id\": 1}\n");
    ck_assert_str_eq(succeed("lacis index -l lang corpus -o c.lacis"),
                     "c.lacis: 3 documents prepared, 0 unchanged\n");
}

static const char *const searches[] = {
    "find -e '<DET> <N>' %s",
    "find -e chat --format html %s",
    "find -e '<N>' --context sentence %s",
    "count -e '<N>' --by lemma %s",
    "tag -e '<DET> <N>' %s -o out && cat out/* && rm -r out",
    "find -e le %s --shard 2/2 -o 2 && lacis find -e le %s --shard 1/2 -o 1 && lacis merge 1 2",
};

TEST_EACH(an_index_stands_for_its_documents_and_knows_its_language, searches)
{
    make_corpus();
    const char *outputs[2];
    for (int i = 0; i < 2; i++) {
        struct buffer command = {0};
        buffer_add_string(&command, "export LACIS_LANG=nowhere; lacis ");
        for (struct span rest = span_of(searches[_i]); rest.size > 0;) {
            size_t at = span_find(rest, SPAN("%s"));
            buffer_add(&command, span_slice(rest, 0, at));
            buffer_add_string(&command, at == rest.size ? ""
                                        : i == 0        ? "-l lang corpus"
                                                        : "c.lacis");
            rest = span_from(rest, MIN(at + 2, rest.size));
        }
        outputs[i] = succeed(buffer_string(&command));
        buffer_free(&command);
    }
    assert_contains(outputs[0], "ch");
    ck_assert_str_eq(outputs[1], outputs[0]);
}

static const struct {
    const char *change, *message, *update;
} changes[] = {
    {"echo chat >>corpus/a.txt", "corpus/a.txt has changed", "1 document prepared, 2 unchanged"},
    {"sed -i.old s/chat/chas/ corpus/a.txt; rm corpus/*.old; touch -t 203001010000 corpus/a.txt",
     "corpus/a.txt has changed", "1 document prepared, 2 unchanged"},
    {"echo chat >corpus/aa.txt", "aa.txt is new", "1 document prepared, 3 unchanged"},
    {"echo chat >corpus/z.txt", "z.txt is new", "1 document prepared, 3 unchanged"},
    {"rm corpus/b.xml", "corpus/b.xml is gone", "0 documents prepared, 2 unchanged"},
    {"echo 'plaît,.N' >>lang/Dela/words.dic", "words.dic has changed", "3 documents prepared"},
    {"echo Îî >>lang/Alphabet.txt", "Alphabet.txt has changed", "3 documents prepared"},
    {"head -c 2000 c.lacis >d; mv d c.lacis", "damaged or cut short", "3 documents prepared"},
};

TEST_EACH(an_old_index_is_refused_until_it_is_updated, changes)
{
    make_corpus();
    succeed(changes[_i].change);
    struct outcome outcome = harness_run("lacis find -e '<N>' c.lacis");
    ck_assert_int_eq(outcome.status, 2);
    ck_assert_str_eq(outcome.out, "");
    assert_contains(outcome.err, changes[_i].message);
    assert_contains(succeed("lacis index -l lang corpus -o c.lacis"), changes[_i].update);
    ck_assert_str_eq(succeed("lacis find -e '<N>' c.lacis"),
                     succeed("lacis find -l lang -e '<N>' corpus"));
}

TEST(an_index_that_is_up_to_date_is_left_alone)
{
    make_corpus();
    succeed("ln c.lacis same");
    assert_contains(succeed("lacis index -l lang corpus -o c.lacis"),
                    "0 documents prepared, 3 unchanged");
    succeed("test c.lacis -ef same");
}

TEST(an_index_may_be_moved_with_its_documents_or_without_them)
{
    make_corpus();
    const char *expected = succeed("lacis find -e chat c.lacis");
    succeed("mkdir far && cp -r corpus c.lacis far && echo chat >>corpus/a.txt");
    ck_assert_str_eq(
        succeed("touch -t 203001010000 far/corpus/*; cd lang; lacis find -e chat ../far/c.lacis"),
        expected);
    struct outcome outcome = harness_run("rm -r corpus; lacis find -e chat c.lacis");
    ck_assert_str_eq(outcome.out, expected);
    assert_contains(outcome.err, "cannot be checked");
}

TEST(no_changed_byte_changes_an_answer_in_silence)
{
    make_corpus();
    const char *expected = succeed("lacis find -e '<DET> <N>' c.lacis");
    struct span whole = harness_read_bytes("c.lacis");
    size_t refused = 0;
    for (size_t at = strlen(INDEX_MAGIC); at < whole.size; at += at + 50 < whole.size ? 211 : 7) {
        char *bytes = memory_copy(whole.data, whole.size);
        bytes[at] ^= 4;
        harness_write_bytes("c.lacis", (struct span){bytes, whole.size});
        free(bytes);
        struct outcome outcome = harness_run("lacis find -e '<DET> <N>' c.lacis");
        if (outcome.status == 0) {
            ck_assert_str_eq(outcome.out, expected);
        } else {
            assert_contains(outcome.err, at == strlen(INDEX_MAGIC) ? "of version 5" : "damaged");
            refused++;
        }
    }
    ck_assert_uint_gt(refused, 10);
}

TEST(other_dictionaries_have_the_text_prepared_again)
{
    make_corpus();
    harness_write("more.dic", "chat dort,.X\n");
    struct outcome outcome = harness_run("lacis find -d more.dic -e '<X>' c.lacis");
    assert_contains(outcome.err, "prepared again");
    ck_assert_str_eq(outcome.out, succeed("lacis find -l lang -d more.dic -e '<X>' corpus"));
}

TEST(a_dictionary_graph_sees_each_document_whole)
{
    make_corpus();
    fixture_graph("names.grf", "<PRE>|<E>/,.Name");
    succeed("lacis index -l lang -d names.grf corpus -o c.lacis");
    ck_assert_str_eq(succeed("lacis find -e '<Name> <N>' c.lacis"),
                     succeed("lacis find -l lang -d names.grf -e '<Name> <N>' corpus"));
}

TEST(an_index_keeps_the_way_its_documents_were_read)
{
    make_corpus();
    succeed("lacis index -l lang --within l corpus/b.xml -o l.lacis");
    ck_assert_str_eq(succeed("lacis count -e '<N>' l.lacis"),
                     succeed("lacis count -e '<N>' --within l l.lacis"));
    ck_assert_str_eq(succeed("lacis count -e '<N>' l.lacis"), "1\tchien\n");
    assert_contains(harness_run("lacis count -e '<N>' --within p l.lacis").err,
                    "not read with this --within");
}

TEST(an_unreadable_document_is_reported_by_each_search)
{
    make_corpus();
    harness_write("corpus/bad.xml", "<p>chat</q>");
    ck_assert_int_eq(harness_run("lacis index -l lang corpus -o c.lacis").status, 2);
    struct outcome stored = harness_run("lacis find -e chat c.lacis");
    struct outcome raw = harness_run("lacis find -l lang -e chat corpus");
    ck_assert_int_eq(stored.status, 2);
    ck_assert_str_eq(stored.out, raw.out);
    ck_assert_str_eq(stored.err, raw.err);
}

TEST(an_index_is_no_document_and_no_result_replaces_either)
{
    make_corpus();
    const char *expected = succeed("lacis find -l lang -e chat corpus");
    succeed("lacis index -l lang corpus -o corpus/in.lacis");
    ck_assert_str_eq(succeed("lacis find -l lang -e chat corpus"), expected);
    ck_assert_str_eq(succeed("lacis find -e chat corpus/in.lacis"), expected);
    assert_contains(harness_run("lacis find -e chat c.lacis -o c.lacis").err, "would replace");
    assert_contains(harness_run("lacis tag -e chat c.lacis -o corpus/a.txt").err, "would replace");
    assert_contains(harness_run("lacis index c.lacis -o d.lacis").err, "already an index");
    assert_contains(harness_run("lacis index corpus").err, "give -o");
    assert_contains(harness_run("lacis find c.lacis corpus").err, "an index, where a grammar");
}
