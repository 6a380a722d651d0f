/* What the steps of a path read and write. There is no text, so a mask stands for itself, and a
 * variable holds the labels between its bounds. */
#ifndef LACIS_COMPILE_LIST_ITEMS_H
#define LACIS_COMPILE_LIST_ITEMS_H

#include "base/interner.h"
#include "compile/list/paths.h"
#include "grammar/template.h"

struct path_item {
    const struct label *label; /* NULL for a call, or a step that has no label */
    struct span input;         /* of a call, the graph's name; empty for <E> and for a mark */
    struct span output;        /* without its weight; a test is left as it is written */
    bool is_call;
    bool in_block; /* between $< and $> */
    bool spaced;   /* a text would have a space before it */
};

struct path_variable {
    struct buffer value;
    bool open, of_outputs;
};

/* Zeroed items are empty. */
struct path_items {
    VECTOR(struct path_item) list; /* one for each step */
    bool spaced_values;            /* put the spaces in the variables too */
    struct interner names;
    VECTOR(struct path_variable) variables;
    part_vector parts;
    struct buffer text;
    struct arena arena;
};

/* The items last until the next call. */
void path_items_read(struct path_items *items, const struct path_walk *walk);
void path_items_free(struct path_items *items);

#endif
