#include "lexicon/sort_entries.h"

#include "lexicon/entry.h"

/* The entry of the last line written, which the next line may join. */
struct factoring {
    bool open;
    struct entry entry;
    struct buffer inflections;
    struct arena arena;
};

static bool has_traits_of(struct span codes, struct span others, struct arena *arena)
{
    struct span traits = codes_traits(others);
    for (struct span trait; codes_next(&traits, "+", &trait);) {
        if (!codes_have_trait(codes, arena_unescape(arena, trait))) {
            return false;
        }
    }
    return true;
}

static bool covers(struct span inflections, struct span wanted)
{
    for (struct span inflection; codes_next(&inflections, ":", &inflection);) {
        if (inflection_includes(inflection, wanted)) {
            return true;
        }
    }
    return false;
}

/* If `line` can join the last line of `out`, adds its inflections there. */
static bool join(struct factoring *last, struct span line, struct buffer *out)
{
    struct entry entry;
    if (entry_parse(line, &last->arena, &entry) != NULL) {
        last->open = false;
        return false;
    }
    struct span inflections = codes_inflections(entry.codes);
    if (!last->open || !span_equals(entry.form, last->entry.form) ||
        !span_equals(entry.lemma, last->entry.lemma) ||
        !has_traits_of(entry.codes, last->entry.codes, &last->arena) ||
        !has_traits_of(last->entry.codes, entry.codes, &last->arena)) {
        /* What followed a comment would be lost in it. */
        last->open = entry.codes.data + entry.codes.size == line.data + line.size;
        last->entry = entry;
        last->inflections.size = 0;
        buffer_add(&last->inflections, inflections);
        return false;
    }
    out->size--;
    for (struct span code; codes_next(&inflections, ":", &code);) {
        if (!covers(buffer_span(&last->inflections), code)) {
            buffer_format(&last->inflections, ":%.*s", SPAN_ARGUMENTS(code));
            buffer_format(out, ":%.*s", SPAN_ARGUMENTS(code));
        }
    }
    buffer_add_byte(out, '\n');
    return true;
}

size_t sort_entries(struct span text, const struct sort_order *order, enum repeats repeats,
                    struct buffer *out)
{
    VECTOR(struct span) rows = {0};
    struct lines lines = {.rest = text};
    for (struct span line; lines_next(&lines, &line);) {
        if (line.size > 0) {
            vector_push(&rows, line);
        }
    }
    sort_order_apply(order, rows.items, rows.count);
    struct factoring last = {0};
    size_t written = 0;
    for (size_t i = 0; i < rows.count; i++) {
        struct span line = rows.items[i];
        if ((repeats != REPEATS_KEPT && i > 0 && span_equals(line, rows.items[i - 1])) ||
            (repeats == REPEATS_FACTORED && join(&last, line, out))) {
            continue;
        }
        buffer_add(out, line);
        buffer_add_byte(out, '\n');
        written++;
    }
    buffer_free(&last.inflections);
    arena_free(&last.arena);
    vector_free(&rows);
    return written;
}
