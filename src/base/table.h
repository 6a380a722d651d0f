/* The hash table: 64-bit keys to 32-bit values. A zeroed table is empty.
 *
 * Where the whole key fits in 64 bits, use table_get and table_put. Otherwise the key is a hash,
 * the value is an index into the caller's own array, and a probe visits each value filed under it:
 *
 *     struct table_probe probe = table_probe(table, hash);
 *     for (uint32_t id; (id = table_next(table, &probe)) != NONE;)
 *         if (same(items[id], wanted)) return id;
 *     table_insert(table, &probe, new_id);
 */
#ifndef LACIS_BASE_TABLE_H
#define LACIS_BASE_TABLE_H

#include "base/span.h"

struct table_slot {
    uint64_t key;
    uint32_t value;
    uint32_t generation; /* the slot is in use when this equals the table's */
};

struct table {
    struct table_slot *slots;
    size_t count, capacity;
    uint32_t generation;
    unsigned shift;
};

struct table_probe {
    uint64_t key;
    size_t slot;
};

#define HASH_MULTIPLIER 0x9E3779B97F4A7C15U

static inline uint64_t hash_combine(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * HASH_MULTIPLIER;
    return hash ^ hash >> 29;
}

static inline uint64_t table_pair(uint32_t high, uint32_t low)
{
    return high * (UINT64_C(1) << 32) | low;
}

static inline struct table_probe table_probe(const struct table *table, uint64_t key)
{
    return (struct table_probe){key, (size_t)((key ^ key >> 31) * HASH_MULTIPLIER >> table->shift)};
}

static inline uint32_t table_next(const struct table *table, struct table_probe *probe)
{
    if (table->slots == NULL) {
        return NONE;
    }
    for (;;) {
        const struct table_slot *slot = &table->slots[probe->slot];
        if (slot->generation != table->generation) {
            return NONE;
        }
        probe->slot = (probe->slot + 1) & (table->capacity - 1);
        if (slot->key == probe->key) {
            return slot->value;
        }
    }
}

/* The first value under `key`, or NONE. */
static inline uint32_t table_get(const struct table *table, uint64_t key)
{
    struct table_probe probe = table_probe(table, key);
    return table_next(table, &probe);
}

/* Adds a value other than NONE, without looking for others under the same key. */
void table_put(struct table *table, uint64_t key, uint32_t value);

/* As table_put, for a probe that has just returned NONE. */
static inline void table_insert(struct table *table, const struct table_probe *probe,
                                uint32_t value)
{
    if (table->slots == NULL || table->count * 2 >= table->capacity) {
        table_put(table, probe->key, value);
        return;
    }
    table->slots[probe->slot] = (struct table_slot){probe->key, value, table->generation};
    table->count++;
}

/* Sets the only value under `key`, and returns the one that it had, or NONE. */
uint32_t table_replace(struct table *table, uint64_t key, uint32_t value);
void table_reserve(struct table *table, size_t count);
/* Empties the table in constant time. */
void table_clear(struct table *table);
void table_free(struct table *table);

static inline size_t table_bytes(const struct table *table)
{
    return table->capacity * sizeof(struct table_slot);
}

#endif
