/* A path as a line of Fst2List. */
#ifndef LACIS_UNITEX_GRAPH_PATH_LINES_H
#define LACIS_UNITEX_GRAPH_PATH_LINES_H

#include "compile/list/items.h"

struct delimiters {
    struct span left, right;
};

struct line_layout {
    bool outputs;
    bool alternate;  /* each output follows its input, rather than all the inputs */
    bool by_letters; /* inputs run together into one item, up to an output or a <mask> */
    struct span separator;
    struct delimiters items, loops;
};

/* Start from `{.layout = …}`. */
struct path_line {
    struct line_layout layout;
    struct buffer text;
    struct buffer outputs;
    struct buffer input, output; /* of the item in hand */
    size_t item_count;
};

void path_line_spell(struct path_line *line, const struct path_items *items, enum path_end end,
                     size_t loop_start);
void path_line_free(struct path_line *line);

#endif
