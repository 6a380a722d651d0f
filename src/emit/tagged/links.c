#include "emit/tagged/links.h"

#include <inttypes.h>

bool links_count(struct links *links, uint32_t element_count)
{
    links->totals.count = links->ranks.count = 0;
    vector_lengthen(&links->totals, element_count, 0);
    vector_lengthen(&links->ranks, element_count, 0);
    bool split = false;
    for (size_t i = 0; i < links->parts.count; i++) {
        split |= ++links->totals.items[links->parts.items[i].element] > 1;
    }
    return split;
}

static void add_link(struct buffer *out, const char *start, uint64_t seed, uint32_t element,
                     uint32_t rank)
{
    buffer_format(out, " %sm%016" PRIx64 ".%" PRIu32 ".%" PRIu32 "\"", start, seed, element, rank);
}

static void add_attributes(struct links *links, const struct linked_part *part, uint64_t seed,
                           struct buffer *out)
{
    uint32_t total = links->totals.items[part->element];
    uint32_t rank = ++links->ranks.items[part->element];
    if (total == 1) {
        return;
    }
    if (part->divisible) {
        buffer_format(out, " part=\"%c\"", rank == 1 ? 'I' : rank == total ? 'F' : 'M');
    }
    add_link(out, "xml:id=\"", seed, part->element, rank);
    if (rank > 1) {
        add_link(out, "prev=\"#", seed, part->element, rank - 1);
    }
    if (rank < total) {
        add_link(out, "next=\"#", seed, part->element, rank + 1);
    }
}

void links_write(struct links *links, uint64_t seed, struct buffer *out)
{
    size_t base = links->parts.items[0].bracket;
    links->tail.size = 0;
    buffer_add(&links->tail, span_from(buffer_span(out), base));
    out->size = base;
    size_t copied = 0;
    for (size_t i = 0; i < links->parts.count; i++) {
        const struct linked_part *part = &links->parts.items[i];
        buffer_add(out, span_slice(buffer_span(&links->tail), copied, part->bracket - base));
        copied = part->bracket - base;
        add_attributes(links, part, seed, out);
    }
    buffer_add(out, span_from(buffer_span(&links->tail), copied));
}

void links_free(struct links *links)
{
    vector_free(&links->parts);
    vector_free(&links->totals);
    vector_free(&links->ranks);
    buffer_free(&links->tail);
}
