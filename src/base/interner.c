#include "base/interner.h"

static uint32_t search(const struct interner *interner, struct table_probe *probe, struct span text)
{
    for (;;) {
        uint32_t id = table_next(&interner->index, probe);
        if (id == NONE || span_equals(interner_text(interner, id), text)) {
            return id;
        }
    }
}

uint32_t interner_find(const struct interner *interner, struct span text)
{
    struct table_probe probe = table_probe(&interner->index, span_hash(text));
    return search(interner, &probe, text);
}

uint32_t interner_add(struct interner *interner, struct span text)
{
    struct table_probe probe = table_probe(&interner->index, span_hash(text));
    uint32_t id = search(interner, &probe, text);
    if (id == NONE) {
        id = interner_count(interner);
        vector_push(&interner->strings, arena_copy(&interner->arena, text));
        table_insert(&interner->index, &probe, id);
    }
    return id;
}

size_t interner_bytes(const struct interner *interner)
{
    return vector_bytes(&interner->strings) + table_bytes(&interner->index) + interner->arena.bytes;
}

void interner_clear(struct interner *interner)
{
    if (interner->strings.count > 0) {
        interner->strings.count = 0;
        table_clear(&interner->index);
        arena_reset(&interner->arena);
    }
}

void interner_free(struct interner *interner)
{
    vector_free(&interner->strings);
    table_free(&interner->index);
    arena_free(&interner->arena);
}

bool id_list_has(struct id_list list, uint32_t id)
{
    size_t low = 0;
    size_t high = list.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (list.items[middle] < id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < list.count && list.items[low] == id;
}
