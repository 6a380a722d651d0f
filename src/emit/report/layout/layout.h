/* The formats of a concordance. Each writes a match without regard to the one before it, so that
 * the written matches can be sorted. */
#ifndef LACIS_EMIT_REPORT_LAYOUT_LAYOUT_H
#define LACIS_EMIT_REPORT_LAYOUT_LAYOUT_H

#include "emit/report/report.h"

/* What a format has at hand. */
struct layout_state {
    const struct report_options *options;
    struct buffer file;           /* the name of the current document, escaped */
    struct buffer files;          /* what `add_document` has gathered */
    struct buffer parts;          /* and `add_part` */
    struct interner descriptions; /* the distinct values of all the keys, as JSON arrays */
    struct buffer flat, scratch;
};

struct layout {
    enum escape_style style;
    void (*add_match)(struct layout_state *state, const struct occurrence *occurrence,
                      struct buffer *out);
    /* These may be NULL. Only the documents that have a match are added, after their last. */
    void (*add_head)(struct layout_state *state, struct buffer *out);
    void (*add_document)(struct layout_state *state, uint64_t number, uint64_t characters);
    void (*add_part)(struct layout_state *state, const struct corpus_part *part);
    void (*add_tail)(struct layout_state *state, struct buffer *out);
};

extern const struct layout layout_text, layout_tsv, layout_csv, layout_jsonl, layout_xml,
    layout_html;

/* As a JSON object. */
void layout_add_variables(const struct match *output, struct buffer *out);

/* Adds `text` on one line. */
static inline void layout_add_flat(struct layout_state *state, struct span text,
                                   enum escape_style style, struct buffer *out)
{
    escape_add(out, escape_flatten(text, &state->flat), style);
}

/* The matcher gives one empty output for a match that has none. */
static inline size_t layout_count_outputs(const struct occurrence *occurrence)
{
    const struct match *first = occurrence->outputs[0];
    bool none =
        occurrence->output_count == 1 && first->text.size == 0 && first->variable_count == 0;
    return none ? 0 : occurrence->output_count;
}

#endif
