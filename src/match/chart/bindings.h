/* What a path has set so far: its weight, its left context and its variables.
 *
 * A set of bindings never changes, and equal sets have equal numbers, so the chart can share the
 * work of two paths that agree on them. A path that has set nothing has BINDINGS_EMPTY. */
#ifndef LACIS_MATCH_CHART_BINDINGS_H
#define LACIS_MATCH_CHART_BINDINGS_H

#include "base/interner.h"

enum { BINDINGS_EMPTY = 0 };

/* Each variable has one slot for each role. */
enum role { ROLE_START, ROLE_END, ROLE_ENTRY, ROLE_CAPTURE, ROLE_COUNT };
enum { SLOT_WEIGHT, SLOT_LEFT_CONTEXT, SLOT_FIRST_VARIABLE = ROLE_COUNT };

/* A bound is a token and an offset; a capture is a string and whether it is still open. */
struct binding {
    uint32_t slot, first, second;
};

struct binding_list {
    const struct binding *items;
    size_t count;
};

struct bindings {
    struct interner sets;
    VECTOR(struct binding) building;
};

static inline uint32_t bindings_slot(uint32_t variable, enum role role)
{
    return SLOT_FIRST_VARIABLE + variable * ROLE_COUNT + role;
}

static inline bool binding_has_role(const struct binding *binding, enum role role)
{
    return binding->slot >= SLOT_FIRST_VARIABLE && binding->slot % ROLE_COUNT == role;
}

/* In the order of their slots. The list lasts until the interner is cleared. */
struct binding_list bindings_list(const struct bindings *bindings, uint32_t set);
/* NULL when the slot is not set. */
const struct binding *bindings_get(const struct bindings *bindings, uint32_t set, uint32_t slot);
/* A `first` of NONE unsets the slot. */
uint32_t bindings_with(struct bindings *bindings, uint32_t set, struct binding binding);
/* -1 when there is none. */
int32_t bindings_weight(const struct bindings *bindings, uint32_t set);
uint32_t bindings_with_weight(struct bindings *bindings, uint32_t set, int32_t weight);
void bindings_free(struct bindings *bindings);

#endif
