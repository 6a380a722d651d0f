/* lacis find and the chain of Unitex's tools reach the matcher by different roads: one in memory
 * and word by word, the other through files and with the whole text's dictionary. Both must give
 * the same matches on any text that is already spelt plainly. */
#include "support/fixture.h"
#include "support/graphs.h"
#include "support/random_corpus.h"

#define PICK(seed, items) (items)[random_corpus_pick(seed, COUNT_OF(items))]

enum { ROUNDS = 12, GRAMMARS = 6, WORDS = 150 };

/* "parce" stands nowhere but in its compound: elsewhere the two roads differ on purpose. */
static void write_text(uint64_t *seed)
{
    static const char *const words[] = {"le ",
                                        "le ",
                                        "Le ",
                                        "l'",
                                        "chat ",
                                        "CHAT ",
                                        "chien ",
                                        "dort ",
                                        "et ",
                                        "auquel ",
                                        "parce que ",
                                        ". ",
                                        ", ",
                                        "12 ",
                                        "\r\n",
                                        "  ",
                                        "zut ",
                                        "Zoé ",
                                        "rechat ",
                                        "{a,b.N} ",
                                        "pomme de terre ",
                                        "{S}",
                                        "été-",
                                        "pomme ",
                                        "Pomme de\nterre "};
    struct buffer text = {0};
    for (size_t i = 0; i < WORDS; i++) {
        buffer_add_string(&text, PICK(seed, words));
    }
    harness_write("t.txt", buffer_string(&text));
    buffer_free(&text);
}

/* Three priorities, and a dictionary graph that sees the first two. */
static void write_dictionaries(void)
{
    harness_write("lang/Dela/words.dic",
                  harness_format("%sparce que,.CONJ\npomme,.N:fs\nde,.PREP\nterre,.N:fs\n"
                                 "été,être.V:Kms\nChat,.N+Name\n",
                                 harness_read("lang/Dela/words.dic")));
    harness_write("lang/Dela/first-.dic", "chien,.A:ms\n");
    fixture_graph("lang/Dela/names+.grf", "<PRE>|<E>/,.N+Name");
    harness_write("lang/system_dic.def", "words.bin\nnames+.fst2\nfirst-.bin\n");
    harness_write("lang/Config", "MORPHOLOGICAL\\ DICTIONARY=words.bin\n");
}

static void write_graph(uint64_t *seed, const char *path, bool calls)
{
    static const char *const labels[] = {
        "le",       "chat+chien", "\\\"Le\\\"", "<MOT>",   "<!MIN>",   "<PRE>+et",
        "<NB>",     "<N>",        "<N>",        "<DET>",   "<N+Name>", "<A>+<V:K>",
        "<le>",     "<!N>",       "<DIC>",      "<!DIC>",  "<CDIC>",   "<SDIC>",
        "<lequel>", "<N><<rre>>", "<TOKEN>",    "{S}+.+'", "<N:f>/f",  "<DIC>/d"};
    static const char *const wrappings[][3] = {{"<E>", "<E>", "<E>"},  {"<E>", "<E>", "<E>"},
                                               {"<E>", "<E>", "<E>"},  {"$v(", "$v)", "<E>/=$v$"},
                                               {"<E>", "$*", "<MOT>"}, {"$[", "$]", "<MOT>"},
                                               {"$![", "$]", "<MOT>"}};
    struct buffer boxes = {0};
    size_t box = 2;
    for (size_t left = 1 + random_corpus_pick(seed, 2); left > 0; left--, box += 4) {
        const char *const *wrapping =
            wrappings[random_corpus_pick(seed, calls ? COUNT_OF(wrappings) : 1)];
        const char *label =
            calls && random_corpus_pick(seed, 5) == 0 ? ":sub+:letters" : PICK(seed, labels);
        buffer_format(&boxes, "%s -> %zu\n%s -> %zu", wrapping[0], box + 1, label, box + 2);
        if (random_corpus_pick(seed, 6) == 0 && strcmp(label, "<TOKEN>") != 0) {
            buffer_format(&boxes, " %zu", box + 1);
        }
        buffer_format(&boxes, "\n%s -> %zu\n%s -> %zu\n", wrapping[1], box + 3, wrapping[2],
                      box + 4);
    }
    buffer_add_string(&boxes, "<E>/] -> 1");
    graphs_write(path, buffer_string(&boxes));
    buffer_free(&boxes);
}

static void run_chain(const char *tools)
{
    struct outcome outcome = harness_run(
        "set -e; A=-alang/Alphabet.txt; u() { lacis-unitex \"$@\" -qutf8-no-bom; }; %s", tools);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
}

TEST_ROUNDS(find_and_the_unitex_chain_agree_on_random_texts_and_grammars, ROUNDS)
{
    static const char *const policies[][2] = {{"longest", "-L"}, {"shortest", "-S"}, {"all", "-A"}};
    uint64_t seed = (uint64_t)_i;
    fixture_language();
    write_dictionaries();
    write_text(&seed);
    fixture_graph("letters.grf", "$<|re|<N>/$n$|$>|<E>/$n.LEMMA$");
    run_chain("mkdir t_snt; D=lang/Dela; P=lang/Graphs/Preprocessing; "
              "u Compress $D/words.dic; u Compress $D/first-.dic; "
              "for g in $D/names+ $P/Sentence/Sentence $P/Replace/Replace; do "
              "u Grf2Fst2 $g.grf $A; done; u Normalize t.txt; "
              "u Fst2Txt -tt.snt $P/Sentence/Sentence.fst2 $A -M; "
              "u Fst2Txt -tt.snt $P/Replace/Replace.fst2 $A -R; u Tokenize t.snt $A; "
              "u Dico -tt.snt $A $D/words.bin $D/names+.fst2 $D/first-.bin");
    size_t matches = 0;
    for (size_t i = 0; i < GRAMMARS; i++) {
        const char *const *policy = policies[i % COUNT_OF(policies)];
        write_graph(&seed, "g.grf", true);
        write_graph(&seed, "sub.grf", false);
        run_chain(harness_format(
            "u Grf2Fst2 g.grf $A; u Locate -tt.snt g.fst2 $A -mlang/Dela/words.bin -M %s",
            policy[1]));
        /* The chain's text has {S} and other spaces, so matches are told by their outputs. */
        const char *chain =
            harness_run("sed 1d t_snt/concord.ind | cut -d ' ' -f 3- | tr -d '\\r' | uniq").out;
        const char *found =
            harness_run("lacis find -l lang --merge --match %s g.grf t.txt | cut -f 8 | uniq",
                        policy[0])
                .out;
        ck_assert_msg(strcmp(found, chain) == 0,
                      "%s, grammar %zu:\n%s\nfind:\n%.600s\nchain:\n%.600s", policy[0], i,
                      harness_read("g.grf"), found, chain);
        matches += span_count_byte(span_of(found), '\n');
    }
    ck_assert_uint_gt(matches, GRAMMARS);
}
