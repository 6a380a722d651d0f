/* A label's output, cut into text and the $…$ instructions between. */
#ifndef LACIS_GRAMMAR_TEMPLATE_H
#define LACIS_GRAMMAR_TEMPLATE_H

#include "base/error.h"
#include "base/span.h"
#include "base/vector.h"

enum part_kind {
    PART_TEXT,
    PART_WEIGHT,    /* ${3}$ */
    PART_MALFORMED, /* an error of the same rank as an undefined variable */
    PART_VALUE,     /* $a$ */
    PART_TO_LOWER,
    PART_TO_UPPER,
    PART_TO_FIRST_UPPER,
    /* Of a dictionary entry. */
    PART_INFLECTED,
    PART_LEMMA,
    PART_CODE,
    PART_CODE_GRAM,
    PART_CODE_SEM,
    PART_CODE_FLEX,
    PART_CODE_ATTR,
    /* Tests, which write nothing and may block the path. */
    PART_HAS_CODE, /* EQ= */
    PART_SET,
    PART_UNSET,
    PART_EQUAL,
    PART_EQUAL_ANY_CASE,
    PART_UNEQUAL,
    PART_UNEQUAL_ANY_CASE,
    PART_SUBSTRING,
    PART_NOT_SUBSTRING,
};

struct part {
    enum part_kind kind;
    uint32_t weight;
    struct span text;     /* the text itself, or the variable's name */
    struct span argument; /* after "=" or "SUBSTR.": a name, "#constant" or a code */
};

typedef VECTOR(struct part) part_vector;

/* Appends the parts of `output`, which they point into. */
bool template_parse(struct span output, part_vector *parts, struct error *error);

/* A debug build's output is "\1" OUTPUT "\2graph:box:line\3input\4". */
struct debug_output {
    struct span output, place;
};

struct debug_output template_split_debug(struct span output);

#endif
