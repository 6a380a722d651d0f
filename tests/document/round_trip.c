/* Whatever the format and the flags, taking away what `tag` added gives the input back. The
 * documents are random, and long enough to be read in several blocks. */
#include "document/json.h"
#include "document/xml/tag.h"
#include "support/fixture.h"

enum { SEEDS = 48, LONG_DOCUMENT = 70000, SHORT_DOCUMENT = 3000, DEEPEST = 5 };

static uint64_t state;

static size_t below(size_t count)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(state >> 33) % count;
}

#define PICK(...)                                                                                  \
    ((const char *[]){__VA_ARGS__})[below(sizeof(const char *[]){__VA_ARGS__} / sizeof(char *))]

static const char *word(void)
{
    return PICK("le", "le", "chat", "chat", "l'", "été", "ete", "ch-", "at", "auquel", ".", ",",
                "Il", "eſt", "{", "😀", "ch\u00AD");
}

static void add_content(struct buffer *out, bool html, size_t depth)
{
    for (size_t count = below(6); count > 0; count--) {
        size_t kind = below(depth < DEEPEST ? 10 : 7);
        if (kind < 6) {
            buffer_format(out, "%s%s", word(), PICK(" ", " ", " ", "", "\n  ", "\r\n"));
        } else if (kind == 6) {
            buffer_add_string(out, html ? PICK("<br>", "&eacutet&#233;", " < ", "</i>", "<LI>",
                                               "<script>le<chat</script>", "<!-- le -->")
                                        : PICK("<lb/>", "<lb break='no'/>", "<pb break=\"yes\"/>",
                                               "ch&#97;t", "&amp;", "<?a le?>", "<!-- le -->"));
        } else {
            const char *name = html ? PICK("i", "b", "p", "td", "rt", "del")
                                    : PICK("hi", "x", "l", "note", "fw", "choice", "sic", "corr",
                                           "del", "add", "w", "w", "pc");
            buffer_format(out, "<%s%s>", name,
                          PICK("", " pos='NOUN' lemma='a,b'", " pos='DET'", " force='weak' n='>'"));
            add_content(out, html, depth + 1);
            if (!html || below(4) > 0) {
                buffer_format(out, "</%s>", name);
            }
        }
    }
}

static void add_text(struct buffer *out)
{
    buffer_format(out, "%s%s", word(), PICK(" ", " ", "", "\n", " & < "));
}

static void add_xml(struct buffer *out)
{
    buffer_add_string(out, "<p>le ");
    add_content(out, false, 0);
    buffer_add_string(out, " chat</p>\n");
}

static void add_html(struct buffer *out)
{
    buffer_add_string(out, "<p>le ");
    add_content(out, true, 0);
}

static void add_sentence(struct buffer *out)
{
    const char *end = PICK("\n", "\r\n");
    buffer_format(out, "# text = le chat%s", end);
    for (size_t id = 1, count = 1 + below(9), range = 0; id <= count; id++) {
        if (id > range && id < count && below(5) == 0) {
            range = id + 1;
            buffer_format(out, "%zu-%zu\t%s\t_\t_\t_\t_\t_\t_\t_\t_%s", id, range, word(), end);
        }
        buffer_format(out, "%zu\t%s\t%s\t%s\t_\t_\t0\t_\t_\t%s%s", id, word(), word(),
                      PICK("NOUN", "DET", "PUNCT", "_"), PICK("_", "_", "SpaceAfter=No", "A=b"),
                      end);
    }
    buffer_add_string(out, end);
}

static void add_record(struct buffer *out)
{
    buffer_format(out, "{\"a\": {\"b\": \"le %s\"}, \"text\": \"", word());
    for (size_t count = below(12); count > 0; count--) {
        buffer_format(out, "%s%s", word(), PICK(" ", " ", "", "\\n", "\\u00e9t\\u00e9 ", "\\\""));
    }
    buffer_add_string(out, PICK("\"}\n", "\" }\r\n", "\", \"n\": [1]}\n\n"));
}

/* Each of these gives the size of what was added at the start of `rest`, and what it stands for. */
static size_t added_tag(struct span rest, struct span before, const char **was)
{
    (void)before;
    *was = "";
    bool ours = span_starts_with(rest, "<np") || span_starts_with(rest, "</np>") ||
                span_starts_with(rest, "<noun>") || span_starts_with(rest, "</noun>");
    return ours ? xml_tag_size(rest) : 0;
}

static size_t added_to_text(struct span rest, struct span before, const char **was)
{
    static const char *const added[][2] = {
        {DECLARATION "<text>", ""}, {"</text>\n", ""}, {"&amp;", "&"}, {"&lt;", "<"}};
    for (size_t i = 0; i < COUNT_OF(added); i++) {
        if (span_starts_with(rest, added[i][0])) {
            *was = added[i][1];
            return strlen(added[i][0]);
        }
    }
    return added_tag(rest, before, was);
}

static size_t added_to_misc(struct span rest, struct span before, const char **was)
{
    *was = span_ends_with(before, "\t") ? "_" : "";
    return span_starts_with(rest, "Lacis=") || span_starts_with(rest, "|Lacis=")
               ? span_find_unescaped(rest, "\r\n")
               : 0;
}

static size_t added_field(struct span rest, struct span before, const char **was)
{
    (void)before;
    *was = "";
    if (!span_starts_with(rest, ",\"lacis\":")) {
        return 0;
    }
    struct span value = span_from(rest, strlen(",\"lacis\":"));
    size_t size = 0;
    json_check(span_slice(value, 0, span_find_byte(value, '\n')), &size);
    return rest.size - value.size + size;
}

static const struct format {
    const char *name, *start, *end, *sign;
    void (*add)(struct buffer *out);
    size_t (*added)(struct span rest, struct span before, const char **was);
    const char *flags[5];
} formats[] = {
    {"t.txt", "", "", "<np>", add_text, added_to_text, {"", "", "", "", ""}},
    {"t.xml",
     "<TEI>",
     "</TEI>",
     "<np>",
     add_xml,
     added_tag,
     {"--annotations", "--reading original", "--inline l,p", "--skip 'x,note[@pos]'",
      "--within p,sic"}},
    {"t.xml",
     "<TEI>",
     "</TEI>",
     "<np>",
     add_xml,
     added_tag,
     {"--annotations", "--reading original", "--inline note", "--skip hi", "--within l,hi,note,x"}},
    {"t.html",
     "",
     "",
     "<np>",
     add_html,
     added_tag,
     {"", "--reading original", "--inline td", "--skip b", "--within p"}},
    {"t.conllu", "", "", "B-np", add_sentence, added_to_misc, {"--annotations", "", "", "", ""}},
    {"t.jsonl", "", "", "\"np\"", add_record, added_field, {"", "--field a.b,text", "", "", ""}},
};

TEST_ROUNDS(taking_away_what_was_added_gives_the_input_back, SEEDS)
{
    const struct format *format = &formats[(size_t)_i % COUNT_OF(formats)];
    state = (uint64_t)_i;
    struct buffer input = {0};
    buffer_add_string(&input, format->start);
    while (input.size < ((size_t)_i < COUNT_OF(formats) ? LONG_DOCUMENT : SHORT_DOCUMENT)) {
        format->add(&input);
    }
    buffer_add_string(&input, format->end);
    struct buffer flags = {0};
    for (size_t i = 0; i < COUNT_OF(format->flags); i++) {
        buffer_format(&flags, " %s", below(2) == 0 ? format->flags[i] : "");
    }
    buffer_add_string(&flags, PICK("", " --ignore-accents", " --match shortest"));
    buffer_add_string(
        &flags, strstr(buffer_string(&flags), "--annot") == NULL ? PICK("", " --dehyphenate") : "");

    fixture_language();
    fixture_graph("g.grf", "le+<DET>+<N>/<np>|<TOKEN>/<noun>|<E>/</noun></np>");
    harness_write(format->name, buffer_string(&input));
    struct outcome outcome =
        harness_run("lacis tag -l lang g.grf %s%s", format->name, buffer_string(&flags));
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert(strstr(outcome.out, format->sign) != NULL);

    struct buffer back = {0};
    for (struct span rest = span_of(outcome.out); rest.size > 0;) {
        const char *was = NULL;
        size_t size = format->added(rest, buffer_span(&back), &was);
        buffer_add(&back, size > 0 ? span_of(was) : span_slice(rest, 0, 1));
        rest = span_from(rest, MAX(size, 1));
    }
    ck_assert_msg(span_equals(buffer_span(&back), buffer_span(&input)), "%s%s", format->name,
                  buffer_string(&flags));
    if (format->add == add_xml) {
        harness_write("result.xml", outcome.out);
        ck_assert_int_eq(harness_run("lacis find -l lang -e le result.xml --within np").status, 0);
    }
    buffer_free(&input);
    buffer_free(&flags);
    buffer_free(&back);
}
