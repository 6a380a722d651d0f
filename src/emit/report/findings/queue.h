/* A vector that is filled at its end and used up from its start. */
#ifndef LACIS_EMIT_REPORT_FINDINGS_QUEUE_H
#define LACIS_EMIT_REPORT_FINDINGS_QUEUE_H

#include "base/vector.h"

#include <string.h>

static inline void queue_drop_items(void *items, size_t *count, size_t dropped, size_t size)
{
    if (dropped > 0) {
        *count -= dropped;
        memmove(items, (char *)items + dropped * size, *count * size);
    }
}

/* Forgets the first `dropped` items. */
#define queue_drop(vector, dropped)                                                                \
    queue_drop_items((vector)->items, &(vector)->count, (dropped), vector_item_size(vector))

#endif
