/* Links the parts of an added element that had to be split, as TEI does: by xml:id, next and prev.
 *
 * Whether an element has several parts is known only when its match is written, so the attributes
 * are put in afterwards. Zeroed links are empty. */
#ifndef LACIS_EMIT_TAGGED_LINKS_H
#define LACIS_EMIT_TAGGED_LINKS_H

#include "base/buffer.h"

struct linked_part {
    uint32_t element; /* its rank in the match */
    size_t start;     /* of the start tag in the output, */
    size_t bracket;   /* and of its ">" */
    size_t content;
    bool divisible; /* it may have the attribute "part" */
};

struct links {
    VECTOR(struct linked_part) parts; /* in the order of the output */
    /* Working memory. */
    id_vector totals, ranks;
    struct buffer tail;
};

/* Whether any of the `element_count` elements has several parts. */
bool links_count(struct links *links, uint32_t element_count);
/* After links_count. No other match of the document may have the same `seed`. */
void links_write(struct links *links, uint64_t seed, struct buffer *out);
void links_free(struct links *links);

#endif
