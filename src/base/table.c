#include "base/table.h"

#include "base/memory.h"

#include <stdlib.h>

enum { SMALLEST_BITS = 6, SHRINKABLE = 1 << 14, SPARSE = 64 };

static void place(struct table *table, uint64_t key, uint32_t value)
{
    size_t at = table_probe(table, key).slot;
    while (table->slots[at].generation == table->generation) {
        at = (at + 1) & (table->capacity - 1);
    }
    table->slots[at] = (struct table_slot){key, value, table->generation};
    table->count++;
}

static void rebuild(struct table *table, size_t count)
{
    unsigned bits = SMALLEST_BITS;
    while (((size_t)1 << bits) < count * 2) {
        bits++;
    }
    struct table old = *table;
    *table = (struct table){.capacity = (size_t)1 << bits, .generation = 1, .shift = 64 - bits};
    /* Writing the zeros faults each page in once; reading them first would fault it twice. */
    table->slots = memory_resize(NULL, table->capacity, sizeof *table->slots);
    memset(table->slots, 0, table_bytes(table));
    for (size_t at = 0; old.slots != NULL && at < old.capacity; at++) {
        if (old.slots[at].generation == old.generation) {
            place(table, old.slots[at].key, old.slots[at].value);
        }
    }
    free(old.slots);
}

void table_reserve(struct table *table, size_t count)
{
    if (table->slots == NULL || count * 2 > table->capacity) {
        rebuild(table, count);
    }
}

void table_put(struct table *table, uint64_t key, uint32_t value)
{
    table_reserve(table, table->count + 1);
    place(table, key, value);
}

uint32_t table_replace(struct table *table, uint64_t key, uint32_t value)
{
    struct table_probe probe = table_probe(table, key);
    uint32_t old = table_next(table, &probe);
    if (old == NONE) {
        table_insert(table, &probe, value);
    } else {
        table->slots[(probe.slot - 1) & (table->capacity - 1)].value = value;
    }
    return old;
}

void table_clear(struct table *table)
{
    /* One large use must not leave all the small ones after it spread over cold memory. */
    bool oversized = table->capacity > SHRINKABLE && table->count * SPARSE < table->capacity;
    if (oversized || table->generation == UINT32_MAX) {
        table_free(table);
    } else if (table->count > 0) {
        table->generation++;
        table->count = 0;
    }
}

void table_free(struct table *table)
{
    free(table->slots);
    *table = (struct table){0};
}
