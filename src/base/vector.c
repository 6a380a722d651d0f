#include "base/vector.h"

#include <string.h>

enum { SHORT_SORT = 32 };

void *vector_grow(void *items, size_t *capacity, size_t wanted, size_t size)
{
    *capacity = MAX(wanted, MAX(*capacity * 2, 8));
    return memory_resize(items, *capacity, size);
}

void *vector_extend(void *items, size_t *count, size_t *capacity, size_t wanted, size_t size,
                    int fill)
{
    char *bytes = vector_room(items, capacity, wanted, size);
    if (wanted > *count) {
        memset(bytes + *count * size, fill, (wanted - *count) * size);
        *count = wanted;
    }
    return bytes;
}

static void insertion_sort(uint32_t *ids, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        uint32_t id = ids[i];
        size_t at = i;
        for (; at > 0 && ids[at - 1] > id; at--) {
            ids[at] = ids[at - 1];
        }
        ids[at] = id;
    }
}

/* One stable pass, by the byte at `shift`. */
static void distribute(const uint32_t *from, uint32_t *to, size_t count, unsigned shift)
{
    size_t next[UINT8_MAX + 2] = {0};
    for (size_t i = 0; i < count; i++) {
        next[(from[i] >> shift & UINT8_MAX) + 1]++;
    }
    for (size_t byte = 1; byte <= UINT8_MAX; byte++) {
        next[byte] += next[byte - 1];
    }
    for (size_t i = 0; i < count; i++) {
        to[next[from[i] >> shift & UINT8_MAX]++] = from[i];
    }
}

static void radix_sort(id_vector *ids)
{
    uint32_t *spare = memory_zeroed(ids->count, sizeof *spare);
    for (unsigned shift = 0; shift < 32; shift += 16) {
        distribute(ids->items, spare, ids->count, shift);
        distribute(spare, ids->items, ids->count, shift + 8);
    }
    free(spare);
}

void id_vector_make_set(id_vector *ids)
{
    size_t sorted = 1;
    while (sorted < ids->count && ids->items[sorted - 1] < ids->items[sorted]) {
        sorted++;
    }
    if (sorted >= ids->count) {
        return;
    }
    if (ids->count <= SHORT_SORT) {
        insertion_sort(ids->items, ids->count);
    } else {
        radix_sort(ids);
    }
    size_t kept = 1;
    for (size_t i = 1; i < ids->count; i++) {
        if (ids->items[i] != ids->items[kept - 1]) {
            ids->items[kept++] = ids->items[i];
        }
    }
    ids->count = kept;
}
