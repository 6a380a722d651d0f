/* The output of a match as XML: what the grammar wrote is markup, and the rest is text. */
#ifndef LACIS_EMIT_TAGGED_FRAGMENT_H
#define LACIS_EMIT_TAGGED_FRAGMENT_H

#include "match/match.h"

enum fragment_kind { FRAGMENT_START, FRAGMENT_END, FRAGMENT_EMPTY };

struct fragment_tag {
    enum fragment_kind kind;
    uint32_t partner;  /* the other tag of its element */
    uint64_t position; /* in the document */
    struct span text;
};

/* A zeroed fragment is ready. Each reading replaces the last. */
struct fragment {
    struct buffer xml;
    VECTOR(struct fragment_tag) tags;
    bool has_text; /* other than white space, outside the tags */
    /* Working memory. */
    VECTOR(size_t) piece_ends;
    id_vector open;
};

/* Whether the pieces make well-formed content. If they are `spread` among the text, each tag must
 * also stand at one position. */
bool fragment_read(struct fragment *fragment, const struct match *match, bool spread);
/* The tags to write round the text of a span: those of the output, or else <match output="…"> and
 * </match>. An output with text of its own would change the document's, so it too is wrapped. */
void fragment_take_tags(struct fragment *fragment, const struct match *match, uint64_t start,
                        uint64_t end);
void fragment_free(struct fragment *fragment);

#endif
