/* Writes CoNLL-U or JSON Lines back. Their text can hold no tags, so each new element is told
 * beside it: in the MISC column of its words, or in a field added to its record. */
#ifndef LACIS_EMIT_TAGGED_STANDOFF_H
#define LACIS_EMIT_TAGGED_STANDOFF_H

#include "document/conllu_line.h"
#include "document/options.h"
#include "document/xml/tag.h"
#include "emit/tagged/fragment.h"

#include "document/passage.h"

struct standoff_element {
    uint64_t from, to;
    size_t tag, tag_size; /* its start tag, in `tags` */
    bool begun;           /* it has been written on a word */
};

/* Start from `{.out = …, .source = …}`. */
struct standoff {
    struct buffer *out;
    const struct source_options *source;
    enum source_format format;
    const char *owed; /* what must part the last document from the next */

    struct passage held; /* from the start of the first line that is not written */
    size_t searched;     /* how much of it has no line end */
    VECTOR(struct standoff_element) elements; /* by their starts */
    size_t first;                             /* of those that are not done with */
    struct buffer tags, text, value;

    struct conllu_layout layout;
    uint64_t range_from, range_to; /* the form of the last range, if it was what was searched */
};

void standoff_start(struct standoff *standoff, enum source_format format);
/* Each element of the fragment. */
void standoff_add(struct standoff *standoff, const struct fragment *fragment);
/* Writes the lines that end by `offset`, as in a sink's `pass`. */
bool standoff_pass(struct standoff *standoff, const struct passage *passage, uint64_t offset,
                   struct error *error);
bool standoff_end(struct standoff *standoff, struct error *error);
void standoff_free(struct standoff *standoff);

#endif
