#include "match/chart/bindings.h"

struct binding_list bindings_list(const struct bindings *bindings, uint32_t set)
{
    if (set == BINDINGS_EMPTY) {
        return (struct binding_list){NULL, 0};
    }
    struct span bytes = interner_text(&bindings->sets, set - 1);
    return (struct binding_list){(const struct binding *)(const void *)bytes.data,
                                 bytes.size / sizeof(struct binding)};
}

const struct binding *bindings_get(const struct bindings *bindings, uint32_t set, uint32_t slot)
{
    struct binding_list list = bindings_list(bindings, set);
    for (size_t i = 0; i < list.count; i++) {
        if (list.items[i].slot == slot) {
            return &list.items[i];
        }
    }
    return NULL;
}

uint32_t bindings_with(struct bindings *bindings, uint32_t set, struct binding binding)
{
    struct binding_list list = bindings_list(bindings, set);
    bindings->building.count = 0;
    size_t at = 0;
    for (; at < list.count && list.items[at].slot < binding.slot; at++) {
        vector_push(&bindings->building, list.items[at]);
    }
    if (binding.first != NONE) {
        vector_push(&bindings->building, binding);
    }
    for (; at < list.count; at++) {
        if (list.items[at].slot != binding.slot) {
            vector_push(&bindings->building, list.items[at]);
        }
    }
    struct span bytes = {(const char *)bindings->building.items,
                         bindings->building.count * sizeof binding};
    return bytes.size == 0 ? BINDINGS_EMPTY : interner_add(&bindings->sets, bytes) + 1;
}

int32_t bindings_weight(const struct bindings *bindings, uint32_t set)
{
    const struct binding *weight = bindings_get(bindings, set, SLOT_WEIGHT);
    return weight != NULL ? (int32_t)weight->first : -1;
}

uint32_t bindings_with_weight(struct bindings *bindings, uint32_t set, int32_t weight)
{
    if (bindings_weight(bindings, set) == weight) {
        return set;
    }
    return bindings_with(bindings, set,
                         (struct binding){SLOT_WEIGHT, weight < 0 ? NONE : (uint32_t)weight, 0});
}

void bindings_free(struct bindings *bindings)
{
    interner_free(&bindings->sets);
    vector_free(&bindings->building);
}
