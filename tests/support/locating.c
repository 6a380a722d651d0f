#include "support/locating.h"

#include "base/interner.h"

static const char simple_words[] =
    "le,.DET:ms\nla,le.DET:fs\nles,le.DET:mp:fp\nde,.PREP\n"
    "chat,.N+Anl:ms\nchats,chat.N+Anl:mp\nchatte,chat.N+Anl:fs\n"
    "pomme,.N:fs\nterre,.N:fs\nporte,.N:fs\nporte,porter.V:P3s\n"
    "noir,.A:ms\nnoir,.N:ms\nfait,faire.V+type=plein:P3s\nété,.N:ms\n";
static const char compounds[] = "pomme de terre,.N+NDN:fs\npomme de terre cuite,.N+Plat:fs\n";

static struct span next_field(struct span *rest, char separator)
{
    struct span field = span_take_field(rest, separator);
    *rest = span_trim(*rest);
    return span_trim(field);
}

static uint64_t number_of(struct span digits)
{
    uint64_t number = 0;
    if (!span_to_number(digits, &number)) { /* Check logs each assertion that holds, slowly */
        ck_abort_msg("not a number: %.*s", SPAN_ARGUMENTS(digits));
    }
    return number;
}

/* Adds the line of one state. Returns the highest state that the graph names. */
static uint64_t add_state(struct buffer *out, struct span graph, uint64_t state,
                          struct interner *labels)
{
    size_t start = out->size;
    uint64_t highest = 0;
    buffer_add(out, SPAN(": "));
    while (graph.size > 0) {
        struct span item = next_field(&graph, ';');
        if (span_find_byte(item, ' ') == item.size) {
            if (number_of(span_slice(item, 0, item.size - 1)) == state) {
                out->data[start] = 't';
            }
            continue;
        }
        uint64_t from = number_of(next_field(&item, ' '));
        struct span label = next_field(&item, ' ');
        highest = MAX(highest, number_of(item));
        if (from == state && span_starts_with(label, ":") && label.size > 1) {
            buffer_format(out, "-%.*s %.*s ", SPAN_ARGUMENTS(span_from(label, 1)),
                          SPAN_ARGUMENTS(item));
        } else if (from == state) {
            buffer_format(out, "%u %.*s ", interner_add(labels, label), SPAN_ARGUMENTS(item));
        }
    }
    buffer_add_byte(out, '\n');
    return highest;
}

static void add_label(struct buffer *out, struct span label)
{
    buffer_add_string(out, span_starts_with(label, "@") ? "" : "%");
    for (size_t space; (space = span_find(label, SPAN("␣"))) < label.size;) {
        buffer_format(out, "%.*s ", SPAN_ARGUMENTS(span_slice(label, 0, space)));
        label = span_from(label, space + strlen("␣"));
    }
    buffer_format(out, "%.*s\n", SPAN_ARGUMENTS(label));
}

void locating_prepare(const char *grammar, const char *text)
{
    struct buffer out = {0};
    struct interner labels = {0};
    interner_add(&labels, SPAN("<E>"));
    struct lines lines = {.rest = span_of(grammar)};
    for (struct span graph; lines_next(&lines, &graph);) {
        buffer_format(&out, "-%zu G%zu\n", lines.number, lines.number);
        for (uint64_t state = 0; add_state(&out, graph, state, &labels) > state;) {
            state++;
        }
        buffer_add_string(&out, "f \n");
    }
    for (uint32_t i = 0; i < interner_count(&labels); i++) {
        add_label(&out, interner_text(&labels, i));
    }
    harness_write("g.fst2", harness_format("%010zu\n%sf\n", lines.number, buffer_string(&out)));
    buffer_free(&out);
    interner_free(&labels);
    harness_write("t.snt", text);
    harness_write("t_snt/dlf", simple_words);
    harness_write("t_snt/dlc", compounds);
    harness_write("t_snt/err", "zut\n");
    harness_write("m.dic", harness_format("%s%s", simple_words, compounds));
    struct outcome outcome =
        harness_run("lacis-unitex { Tokenize t.snt -qutf8 } { Compress m.dic -qutf8 }");
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
}

struct outcome locating_run(const char *flags)
{
    return harness_run("lacis-unitex Locate -t t.snt g.fst2 -qutf8 %s", flags);
}

const char *locating_matches(const char *flags)
{
    struct outcome outcome = locating_run(flags);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    struct buffer out = {0};
    struct lines lines = {.rest = harness_read_bytes("t_snt/concord.ind")};
    for (struct span line; lines_next(&lines, &line);) {
        size_t gap = span_find(line, SPAN(".0.0 "));
        if (gap < line.size) {
            struct span rest = span_from(line, gap + strlen(".0.0 "));
            buffer_format(&out, "%s%.*s-%.*s", out.size > 0 ? "|" : "",
                          SPAN_ARGUMENTS(span_slice(line, 0, gap)),
                          SPAN_ARGUMENTS(span_slice(rest, 0, span_find_byte(rest, '.'))));
            buffer_add(&out, span_from(rest, span_find_byte(rest, ' ')));
        }
    }
    const char *matches = harness_keep(buffer_span(&out));
    buffer_free(&out);
    return matches;
}

void locating_check(const struct locate_case *given)
{
    locating_prepare(given->grammar, given->text);
    ck_assert_str_eq(locating_matches(given->flags), given->matches);
}

const char *repeated(const char *text, size_t count)
{
    struct buffer out = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_add_string(&out, text);
    }
    const char *kept = harness_keep(buffer_span(&out));
    buffer_free(&out);
    return kept;
}
