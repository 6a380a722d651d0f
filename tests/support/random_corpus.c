#include "support/random_corpus.h"

#include "support/graphs.h"

#define PICK(seed, items) (items)[random_corpus_pick(seed, COUNT_OF(items))]

size_t random_corpus_pick(uint64_t *seed, size_t count)
{
    *seed = hash_combine(*seed, 1);
    return (size_t)(*seed >> 32) % count;
}

const char *random_corpus_text(uint64_t *seed, bool xml, size_t words)
{
    static const char *const plain[] = {
        "le ",      "le ",    "chat ", "chat", "chien ",   " ",  "\r\n",
        ". Le ",    "cœur ",  "l’",    "et ",  "auquel ",  "* ", "e\u0301te\u0301 ",
        "{S}",      "dort, ", "12 ",   "( ",   "{a b,.N}", ") ", "pomme de terre ",
        "inconnu ", "ptit ",  "* "};
    static const char *const marked[] = {
        "</p>\n<p>",        "<hi>le</hi> ",
        "&#233;",           "<lb/>",
        "<![CDATA[chat]]>", "ch<hi>a</hi>t ",
        "<!-- le chat -->", "le<note>le <hi>chat</hi> dort</note> "};
    struct buffer text = {0};
    buffer_add_string(&text, xml ? "<?xml version='1.0'?><TEI><text><p>" : "");
    for (size_t i = 0; i < words; i++) {
        bool markup = xml && random_corpus_pick(seed, 6) == 0;
        buffer_add_string(&text, markup ? PICK(seed, marked) : PICK(seed, plain));
        if (random_corpus_pick(seed, 200) == 0) {
            buffer_add_string(&text, " rarissime ");
        }
    }
    buffer_add_string(&text, xml ? "</p></text></TEI>\n" : "");
    const char *kept = harness_keep(buffer_span(&text));
    buffer_free(&text);
    return kept;
}

struct palette {
    const char *const *labels;
    size_t label_count;
    const char *opening, *closing;
};

/* One to four boxes between two outputs. Some loop, some may be skipped, and one graph in three
 * reads from a star to the next, so that where it starts decides all that it does. */
static void write_graph(uint64_t *seed, const char *path, struct palette palette)
{
    struct buffer boxes = {0};
    size_t count = 1 + random_corpus_pick(seed, 4);
    buffer_format(&boxes, "<E>%s -> 3\n", palette.opening);
    if (random_corpus_pick(seed, 3) == 0) {
        buffer_add_string(&boxes, "* -> 4\n<MOT>+<NB>+,+(+)+'+. -> 4 5\n* -> 6\n");
    } else {
        for (size_t box = 3; box < 3 + count; box++) {
            buffer_format(&boxes, "%s -> %zu",
                          palette.labels[random_corpus_pick(seed, palette.label_count)], box + 1);
            size_t other = random_corpus_pick(seed, 6);
            if (other == 0 || (other == 1 && box + 1 < 3 + count)) {
                buffer_format(&boxes, " %zu", other == 0 ? box : box + 2);
            }
            buffer_add_byte(&boxes, '\n');
        }
    }
    buffer_format(&boxes, "<E>%s -> 1", palette.closing);
    graphs_write(path, buffer_string(&boxes));
    buffer_free(&boxes);
}

void random_corpus_preprocessing(uint64_t *seed)
{
    static const char *const labels[] = {"le",  "chat+chien", "<MOT>", "<MIN>",
                                         ".+,", "<NB>+(",     "'"};
    static const char *const outputs[] = {"", "/x", "/le ", "/ chat", "/. "};
    write_graph(seed, "lang/Graphs/Preprocessing/Sentence/Sentence.grf",
                (struct palette){labels, COUNT_OF(labels), "", "/{S}"});
    const char *opening = PICK(seed, outputs);
    write_graph(seed, "lang/Graphs/Preprocessing/Replace/Replace.grf",
                (struct palette){labels, 2, opening, PICK(seed, outputs)});
}

static const char *const labels[] = {
    "le",     "chat+chien", "<MOT>",     "<N>",    "<DET>",    "<TOKEN>",      "<dormir>",
    "<NB>",   "{S}+.",      "rarissime", "<CDIC>", "<lequel>", "<N><<terre>>", "<MOT><<issime$>>",
    "<!DIC>", "<PRE>+et",   "rarissime", "<X>+<N>"};

void random_corpus_grammar(uint64_t *seed)
{
    write_graph(seed, "g.grf", (struct palette){labels, COUNT_OF(labels) - 1, "/<m>", "/</m>"});
}

void random_corpus_cascade(uint64_t *seed)
{
    struct buffer list = {0};
    size_t count = 1 + random_corpus_pick(seed, 3);
    for (size_t step = 0; step < count; step++) {
        write_graph(seed, harness_format("g%zu.grf", step),
                    (struct palette){labels, COUNT_OF(labels), "/{", "/,.X}"});
        buffer_format(&list, "\"g%zu.grf\" Merge Enabled 1\n", step);
    }
    /* At each round, a tag takes in the word before it. */
    graphs_write("spread.grf", "<E>/{ -> 3\nle+chat+et -> 4\n<X>+dort -> 5\n<E>/,.X} -> 1");
    buffer_add_string(&list,
                      random_corpus_pick(seed, 2) == 0 ? "\"spread.grf\" Merge Enabled *\n" : "");
    harness_write("g.csc", buffer_string(&list));
    buffer_free(&list);
}

void random_corpus_compare(const char *found, const char *expected)
{
    size_t at = 0;
    for (size_t i = 0; found[i] == expected[i] && found[i] != '\0'; i++) {
        at = found[i] == '\n' ? i + 1 : at;
    }
    ck_assert_msg(strcmp(found, expected) == 0, "found %.80s\nin place of %.80s", found + at,
                  expected + at);
}
