/* What a transition reads and writes: one line of the last part of a .fst2. */
#ifndef LACIS_GRAMMAR_LABEL_H
#define LACIS_GRAMMAR_LABEL_H

#include "base/span.h"

enum label_kind {
    /* These read a token, or a run of tokens. */
    LABEL_TOKEN, /* itself, under the case rule */
    LABEL_MASK,  /* <lemma.codes> */
    LABEL_ANY,   /* <TOKEN> */
    LABEL_WORD,  /* <WORD>, <MOT> */
    LABEL_LETTER,
    LABEL_LOWER,
    LABEL_UPPER,
    LABEL_FIRST,
    LABEL_NUMBER,
    LABEL_DIC,
    LABEL_SIMPLE_DIC,
    LABEL_COMPOUND_DIC,
    LABEL_TAG_DIC,
    /* These read at most a space. */
    LABEL_EPSILON,
    LABEL_SPACE,    /* " " */
    LABEL_NO_SPACE, /* # */
    LABEL_TEXT_START,
    LABEL_TEXT_END,
    LABEL_LEFT_CONTEXT,    /* $* */
    LABEL_MORPHOLOGY,      /* $< */
    LABEL_MORPHOLOGY_END,  /* $> */
    LABEL_CAPTURE,         /* $|name( */
    LABEL_CAPTURE_END,     /* $|name) */
    LABEL_VARIABLE,        /* $name( */
    LABEL_VARIABLE_END,    /* $name) */
    LABEL_CONTEXT,         /* $[ */
    LABEL_NEGATED_CONTEXT, /* $![ */
    LABEL_CONTEXT_END,     /* $] */
};

struct label {
    struct span line; /* "%input<<filter>>_flags_/output", or "@…" to respect case */
    uint32_t input_end, filter_end;
    enum label_kind kind;
    bool negated; /* <!…> */
};

/* `line` has at least two bytes, and must outlive the label. */
struct label label_parse(struct span line);

static inline bool label_reads(const struct label *label)
{
    return label->kind < LABEL_EPSILON;
}

static inline bool label_respects_case(const struct label *label)
{
    return label->line.data[0] == '@';
}

static inline struct span label_input(const struct label *label)
{
    return span_slice(label->line, 1, label->input_end);
}

/* "<<…>>" with its flags, or nothing. */
static inline struct span label_filter(const struct label *label)
{
    return span_slice(label->line, label->input_end, label->filter_end);
}

static inline struct span label_output(const struct label *label)
{
    return span_from(label->line, label->filter_end + (label->filter_end < label->line.size));
}

/* What stands inside the angle brackets of a mask, after any "!"; or a variable's name. */
struct span label_name(const struct label *label);

#endif
