#include "parse/print/print.h"
#include "text/escape.h"

/* A phrase of a dependency tree, and the word that heads it. */
struct dependency_arc {
    uint32_t label;
    uint32_t governor; /* another arc, or NONE */
    uint32_t id, word; /* the word's number from 1, and its node */
};

struct arcs {
    VECTOR(struct dependency_arc) arcs;
    id_vector by_word;
};

static struct arcs arcs_of(const struct forest *forest, const id_vector *tree)
{
    struct arcs arcs = {0};
    vector_reserve(&arcs.arcs, tree->count);
    uint32_t current = NONE;
    for (size_t i = 0; i < tree->count; i++) {
        uint32_t node = tree->items[i];
        if (node == TREE_CLOSE) {
            current = arcs.arcs.items[current].governor;
        } else if (forest->nodes.items[node].kind == FOREST_PHRASE) {
            vector_push(&arcs.arcs,
                        (struct dependency_arc){forest->nodes.items[node].label, current, 0, 0});
            current = (uint32_t)arcs.arcs.count - 1;
        } else {
            vector_push(&arcs.by_word, current);
            arcs.arcs.items[current].id = (uint32_t)arcs.by_word.count;
            arcs.arcs.items[current].word = node;
        }
    }
    return arcs;
}

static uint32_t head_of(const struct arcs *arcs, const struct dependency_arc *arc)
{
    return arc->governor != NONE ? arcs->arcs.items[arc->governor].id : 0;
}

static void print_rows(struct printer *printer, const struct arcs *arcs)
{
    const struct sentence *sentence = printer->sentence;
    buffer_add_string(printer->out, "# text = ");
    escape_add(printer->out, buffer_span(&sentence->text), ESCAPE_SCREEN);
    buffer_add_byte(printer->out, '\n');
    for (size_t i = 0; i < arcs->by_word.count; i++) {
        const struct dependency_arc *arc = &arcs->arcs.items[arcs->by_word.items[i]];
        const struct forest_node *word = &printer->forest->nodes.items[arc->word];
        bool glued =
            word->end < sentence_length(sentence) && !sentence_has_space(sentence, word->end);
        buffer_format(printer->out, "%u\t", arc->id);
        escape_add(printer->out, sentence_text(sentence, word->start, word->end), ESCAPE_SCREEN);
        buffer_format(printer->out, "\t_\t_\t%.*s\t_\t%u\t%s\t_\t%s\n",
                      SPAN_ARGUMENTS(printer->legend->names.items[arc->label]), head_of(arcs, arc),
                      arc->governor != NONE ? "dep" : "root", glued ? "SpaceAfter=No" : "_");
    }
}

static size_t after_columns(struct span line, size_t count)
{
    size_t at = 0;
    for (; count > 0; count--) {
        at += span_find_byte(span_from(line, at), '\t') + 1;
    }
    return at;
}

static void rewrite_rows(struct printer *printer, const struct arcs *arcs, struct span source)
{
    enum { BEFORE_HEAD = 6, THROUGH_RELATION = 8 };
    struct lines lines = {.rest = source};
    for (struct span line; lines_next(&lines, &line);) {
        line = span_trim(line);
        uint64_t id = 0;
        if (span_to_number(span_slice(line, 0, span_find_byte(line, '\t')), &id) && id > 0 &&
            id <= arcs->by_word.count) {
            const struct dependency_arc *arc = &arcs->arcs.items[arcs->by_word.items[id - 1]];
            buffer_add(printer->out, span_slice(line, 0, after_columns(line, BEFORE_HEAD)));
            buffer_format(printer->out, "%u\t%.*s\t", head_of(arcs, arc),
                          SPAN_ARGUMENTS(printer->legend->names.items[arc->label]));
            line = span_from(line, after_columns(line, THROUGH_RELATION));
        }
        buffer_add(printer->out, line);
        buffer_add_byte(printer->out, '\n');
    }
}

void print_conllu(struct printer *printer, const id_vector *tree, struct span source)
{
    struct arcs arcs = arcs_of(printer->forest, tree);
    if (source.size > 0) {
        rewrite_rows(printer, &arcs, source);
    } else {
        print_rows(printer, &arcs);
    }
    buffer_add_byte(printer->out, '\n');
    vector_free(&arcs.arcs);
    vector_free(&arcs.by_word);
}
