#include "support/fixture.h"

static void write_graph(const char *path, const char *boxes, bool in_parallel)
{
    struct buffer body = {0};
    struct buffer first = {0};
    size_t count = 2;
    for (struct span rest = span_of(boxes); rest.size > 0; count++) {
        size_t bar = span_find_byte(rest, '|');
        buffer_add_byte(&body, '"');
        buffer_add_escaped(&body, span_slice(rest, 0, bar), "\"");
        rest = span_from(rest, MIN(bar + 1, rest.size));
        buffer_format(&body, "\" 0 0 1 %zu \n", in_parallel || rest.size == 0 ? 1 : count + 1);
        if (in_parallel || count == 2) {
            buffer_format(&first, "%zu ", count);
        }
    }
    harness_write(path, harness_format("#Unigraph\n#\n%zu\n\"<E>\" 0 0 %zu %s\n\"\" 0 0 0 \n%s",
                                       count, in_parallel ? count - 2 : 1, buffer_string(&first),
                                       buffer_string(&body)));
    buffer_free(&body);
    buffer_free(&first);
}

void fixture_graph(const char *path, const char *boxes)
{
    write_graph(path, boxes, false);
}

void fixture_language(void)
{
    struct buffer alphabet = {0};
    for (int letter = 'a'; letter <= 'z'; letter++) {
        buffer_format(&alphabet, "%c%c\n", letter - 'a' + 'A', letter);
    }
    buffer_add_string(&alphabet, "Éé\nÈè\nÀà\nŒœ\n");
    harness_write("lang/Alphabet.txt", buffer_string(&alphabet));
    buffer_free(&alphabet);
    harness_write("lang/system_dic.def", "words.dic\r\n");
    harness_write("lang/Dela/words.dic",
                  "le,.DET:ms\nl,le.DET:ms\nchat,.N:ms\nchien,.N:ms\nété,.N:ms\n"
                  "coeur,.N:ms\npomme de terre,.N:fs\nà,.PREP\nlequel,.PRO\n"
                  "dort,dormir.V:P3s\net,.CONJ\n");
    fixture_graph("lang/Graphs/Preprocessing/Sentence/Sentence.grf", ".|<E>/{S}|<PRE>");
    write_graph("lang/Graphs/Preprocessing/Replace/Replace.grf", "auquel/à lequel|ptit/petit",
                true);
}

const char *fixture_tag(const char *arguments)
{
    struct outcome outcome = harness_run("lacis tag --lang lang %s", arguments);
    ck_assert_msg(outcome.status < 2, "%s", outcome.err);
    struct span out = span_of(outcome.out);
    ck_assert_msg(span_starts_with(out, DECLARATION "<text>") && span_ends_with(out, "</text>\n"),
                  "%s", outcome.out);
    return harness_keep(
        span_slice(out, strlen(DECLARATION "<text>"), out.size - strlen("</text>\n")));
}
