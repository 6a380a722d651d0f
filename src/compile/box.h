/* The content of a box: lines of tokens parted by "+", then "/" and an output. */
#ifndef LACIS_COMPILE_BOX_H
#define LACIS_COMPILE_BOX_H

#include "compile/load.h"

enum { BOX_MOST_REPEATS = 1000 };

enum box_token_kind {
    BOX_PLAIN,
    BOX_EXACT, /* quoted: respects case */
    BOX_CALL,  /* the text follows the first colon */
    BOX_MARK,  /* a whole box such as "$a(" or "$[" */
};

struct box_token {
    struct span text;
    enum box_token_kind kind;
    bool ends_line;
};

/* A zeroed box is ready to parse into, again and again. Tokens point into the content. */
struct box {
    VECTOR(struct box_token) tokens;
    struct buffer output;
    uint32_t fewest, most; /* how many times the box is passed; `most` may be NONE */
    bool unclosed_quote;
};

/* `options->alphabet` must not be NULL. */
bool box_parse(struct box *box, struct span content, const struct compile_options *options,
               struct error *error);
/* Where the slash before the output stands, or the content's size. */
size_t box_input_size(struct span content);
void box_free(struct box *box);

#endif
