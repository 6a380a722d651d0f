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

static inline uint32_t add_hashed(struct interner *interner, struct span text, uint64_t hash)
{
    struct table_probe probe = table_probe(&interner->index, hash);
    uint32_t id = search(interner, &probe, text);
    if (id == NONE) {
        id = interner_count(interner);
        vector_push(&interner->strings, arena_copy(&interner->arena, text));
        table_insert(&interner->index, &probe, id);
    }
    return id;
}

uint32_t interner_add(struct interner *interner, struct span text)
{
    return add_hashed(interner, text, span_hash(text));
}

enum { FETCHED_AT_ONCE = 32 };

/* A look-up goes from a slot to a span to its bytes, and each step may miss the cache. */
static void add_some(struct interner *interner, const struct span *texts, size_t count,
                     uint32_t *ids)
{
    const struct table *index = &interner->index;
    uint64_t hashes[FETCHED_AT_ONCE];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = span_hash(texts[i]);
        if (index->slots != NULL) {
            __builtin_prefetch(&index->slots[table_probe(index, hashes[i]).slot]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        ids[i] = table_get(index, hashes[i]);
        if (ids[i] != NONE) {
            __builtin_prefetch(&interner->strings.items[ids[i]]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (ids[i] != NONE) {
            __builtin_prefetch(interner_text(interner, ids[i]).data);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (ids[i] == NONE || !span_equals(interner_text(interner, ids[i]), texts[i])) {
            ids[i] = add_hashed(interner, texts[i], hashes[i]);
        }
    }
}

void interner_add_all(struct interner *interner, const struct span *texts, size_t count,
                      uint32_t *ids)
{
    for (size_t done = 0; done < count; done += FETCHED_AT_ONCE) {
        add_some(interner, texts + done, MIN(count - done, FETCHED_AT_ONCE), ids + done);
    }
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
